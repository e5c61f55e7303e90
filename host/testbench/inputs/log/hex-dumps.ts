// The hex dumps of Zephyr and ESP-IDF. Only the hex counts: the characters beside it have a dot for a line end.
import { MAX_LINE_CHARACTERS } from "../text/lines.js";
import type { Piece } from "./loggers.js";

const ROW_OCTETS = 16;
const HEX = String.raw`((?:[\da-f]{2} {1,2}){1,16}) {0,48}\|`;
/** Zephyr's modem_cmd_handler: a dump is one line of the modem, without its line end. */
const ZEPHYR_HEAD = /: (RECV|SENT DATA) *$/;
const ZEPHYR_ROW = new RegExp(`^ {0,99}${HEX}`);
/** A dump is one read, with its line ends. The tag tells the stream. */
const ESP_ROW = new RegExp(String.raw`^ *(\S.{0,40}?): 0x[\da-f]{1,16} {1,4}${HEX}`);
const SENT_TAG = /tx|sen[dt]|writ/i;
/** Flag, address and the control field of UIH (TS 27.010 5.2). */
const MULTIPLEXER_FRAME = /\bf9 +[\da-f][13579bdf] +[ef]f\b/;

function characters(hex: string): string {
  return Buffer.from(hex.replaceAll(" ", ""), "hex").toString("latin1");
}

export class HexDumps {
  /** The rows hold a multiplexer's frames, whose headers would end up in a text. None is read from then on. */
  isMultiplexed = false;
  /** Zephyr's dump whose rows are coming. */
  #open: Piece | undefined;

  /** What the line adds to a stream, or undefined if it is no part of a dump. `line` has lost its timestamp. */
  read(line: string): Piece[] | undefined {
    const [, head] = ZEPHYR_HEAD.exec(line) ?? [];
    if (head) {
      this.#open = { stream: { key: head, port: "", isExact: false, isSent: head !== "RECV" }, text: "" };
      return [];
    }
    const [, row] = (this.#open && ZEPHYR_ROW.exec(line)) ?? [];
    if (this.#open && row) {
      const text = characters(row);
      this.#open.text += text;
      return text.length < ROW_OCTETS ? this.close() : [];
    }
    const [, tag = "", hex] = ESP_ROW.exec(line) ?? [];
    if (!hex) return undefined;
    this.isMultiplexed ||= MULTIPLEXER_FRAME.test(hex);
    const stream = { key: tag, port: "", isExact: true, isSent: SENT_TAG.test(tag) };
    return this.isMultiplexed ? [] : [{ stream, text: characters(hex) }];
  }

  /** Whether Zephyr's dump goes on in this line. A full row may be its last, which only the next line shows. */
  goesOn(line: string): boolean {
    return this.#open !== undefined && this.#open.text.length < MAX_LINE_CHARACTERS && ZEPHYR_ROW.test(line);
  }

  close(): Piece[] {
    const piece = this.#open;
    this.#open = undefined;
    return piece?.text ? [{ ...piece, text: `${piece.text}\n` }] : [];
  }
}
