// As much of a cell broadcast centre as it takes to have a BSC send a warning (CBSP, TS 48.049).
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { BitWriter } from "../../library/broadcast/frames/bits.js";
import type { Content } from "../../library/broadcast/frames/cbs.js";
import { SECURITY_BYTES } from "../../library/broadcast/frames/fields.js";
import type { MessageKey } from "../../library/receiver/events.js";

export const MESSAGE = { writeReplace: 0x01, writeReplaceComplete: 0x02, restart: 0x13 };
const ELEMENT = {
  content: 0x01,
  newSerial: 0x03,
  cellList: 0x04,
  category: 0x05,
  repetitionPeriod: 0x06,
  broadcastsRequested: 0x07,
  codingScheme: 0x0c,
  messageId: 0x0e,
  emergency: 0x0f,
  warningType: 0x10,
  security: 0x11,
  channel: 0x12,
  pages: 0x13,
  warningPeriod: 0x17,
};
const PORT = 48049;
const HEADER_BYTES = 4;
const ALL_CELLS = 6;
const NORMAL_CATEGORY = 2;

function addressed({ messageId, serial }: MessageKey): BitWriter {
  const bits = new BitWriter().put(ELEMENT.messageId, 8).put(messageId, 16).put(ELEMENT.newSerial, 8).put(serial, 16);
  return bits.put(ELEMENT.cellList, 8).put(1, 16).put(ALL_CELLS, 8);
}

export class BroadcastCentre {
  readonly #socket: Socket;
  #received = Buffer.alloc(0);

  constructor(socket: Socket) {
    this.#socket = socket.on("data", (piece) => (this.#received = Buffer.concat([this.#received, piece])));
  }

  /** Undefined while the BSC does not listen. */
  static async connect(): Promise<BroadcastCentre | undefined> {
    const socket = connect(PORT, "127.0.0.1").unref();
    return once(socket, "connect").then(
      () => new BroadcastCentre(socket),
      () => undefined,
    );
  }

  /** How many messages of this type the BSC has sent. */
  count(type: number): number {
    const octets = this.#received;
    let count = 0;
    for (let at = 0; at + HEADER_BYTES <= octets.length; at += HEADER_BYTES + octets.readUIntBE(at + 1, 3))
      if (octets[at] === type) count++;
    return count;
  }

  /** The cell repeats it for 10 seconds. */
  sendPrimary(primary: MessageKey & { warningType: number }): void {
    const bits = addressed(primary).put(ELEMENT.emergency, 8).put(1, 8);
    bits.put(ELEMENT.warningType, 8).put(primary.warningType, 16);
    bits.put(ELEMENT.security, 8).raw(new Uint8Array(SECURITY_BYTES));
    this.#writeReplace(bits.put(ELEMENT.warningPeriod, 8).put(10, 8));
  }

  /** The cell sends it twice, with a period of 5 pages. */
  sendText(message: MessageKey & Content): void {
    const bits = addressed(message).put(ELEMENT.channel, 8).put(0, 8).put(ELEMENT.category, 8).put(NORMAL_CATEGORY, 8);
    bits.put(ELEMENT.repetitionPeriod, 8).put(5, 16).put(ELEMENT.broadcastsRequested, 8).put(2, 16);
    bits.put(ELEMENT.pages, 8).put(message.pages.length, 8).put(ELEMENT.codingScheme, 8).put(message.dcs, 8);
    for (const { used, content } of message.pages) bits.put(ELEMENT.content, 8).put(used, 8).raw(content);
    this.#writeReplace(bits);
  }

  #writeReplace(elements: BitWriter): void {
    const body = elements.finish();
    this.#socket.write(new BitWriter().put(MESSAGE.writeReplace, 8).put(body.length, 24).raw(body).finish());
  }
}
