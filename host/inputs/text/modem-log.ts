// Cell broadcasts in a log of AT traffic (TS 27.005 3.4.1; TS 27.007 8.70).
import { fromHex } from "../../hex.js";
import type { ChannelName } from "../../receiver/names.js";
import { STEPPED_BACK } from "../clock.js";
import { fitted, type SkipReason, type Step } from "../step.js";
import type { Line } from "./lines.js";
import { LogClock } from "./timestamps.js";

const GSM_PAGE_BYTES = 88;
/** A page's header; less hex than this is a stray word or number. */
const MIN_PDU_BYTES = 6;
/** Other lines that may come between `+CBM:` and its PDU. */
const MAX_LINES_BETWEEN = 4;

/** Line ends as loggers spell them within a line. */
const SPELT_LINE_END = /<CR>|<LF>|\\r|\\n|\^M/i;
// eslint-disable-next-line no-control-regex -- line noise is control characters
const NOISE = /[\x00-\x08\x0e-\x1f\x7f\ufffd]/g;
const INDICATION = /\+(CBM|CPNERU)\s*:/gi;
const RESULT_CODE = /\+[a-z]\w+\s*:/i;
/** These are followed by a line of hex that is not ours. */
const SMS_RESULT_CODE = /\+(CMT|CDS|CMGR|CMGL)\s*:/i;
const HEX_WORD = /^[\da-f]+$/i;
const AT_TRAFFIC = [
  /(^|[\s\]>:'"])AT[+^$#%!&*][a-z]|\+C[a-z]{2,}\d?\s*:/i,
  // These are also words of prose, so only a timestamp or a mark of direction may come before them.
  /^([^a-z]*|.*[\]>]\s*)\b(AT([EIVZ]\d?)?|OK|ERROR|RDY)\s*$/i,
];

/** Whether a line shows its file to be a modem log. */
export function isAtTraffic(text: string): boolean {
  return AT_TRAFFIC.some((pattern) => pattern.test(text));
}

function wordsOf(text: string): string[] {
  return text.split(/[\s:,'"<>[\]|-]+/).flatMap((word) => word.replace(/^0x|(?<=0x[\da-f]{2})0x/gi, "") || []);
}

/** The hex digits that a line holds of a PDU of `digits`, without whatever a logger put around them. */
function hexIn(text: string, digits: number, prefixWords: number): string {
  const words = wordsOf(text);
  // A word of the very length is the PDU, even if the logger's prefix looks like hex.
  const whole = words.findLast((word) => word.length === digits && HEX_WORD.test(word));
  if (whole) return whole;
  const unprefixed = words.slice(prefixWords).join("");
  if (unprefixed.length === digits && HEX_WORD.test(unprefixed)) return unprefixed;
  const last = words.at(-1) ?? "";
  // A terminal may wrap a line within an octet.
  if (last.length % 2) return HEX_WORD.test(last) ? last : "";
  return words.slice(words.findLastIndex((word) => word.length % 2 || !HEX_WORD.test(word)) + 1).join("");
}

/** TS 25.324 10.2: message type 1, and at octet 6 the count of pages of 83 octets. */
function channelOf(pdu: Uint8Array): ChannelName {
  const [type, , , , , , pages = 0] = pdu;
  const isBmc = pdu.length > GSM_PAGE_BYTES + 1 && type === 1 && pages >= 1 && pages <= 15;
  return isBmc ? "umts.bmc" : "gsm.cbs";
}

/** A `+CBM:` whose PDU has not all come. */
interface Announced {
  /** Undefined if it could not be read. */
  length: number | undefined;
  place: number;
  /** Hex digits. A terminal may have wrapped the PDU over several lines. */
  received: string;
  linesBetween: number;
  /** How many words stood before `+CBM:`. A logger puts as many before the PDU, and they may look like hex. */
  prefixWords: number;
}

/** Turns the lines of one log into steps. No line is an error: a log is whatever the wire carried. */
export class ModemLog {
  readonly #clock = new LogClock();
  #announced: Announced | undefined;

  *line({ text, number: place }: Line): Generator<Step> {
    const { now: before, hasSteppedBack } = this.#clock;
    const rest = this.#clock.strip(text.replace(NOISE, ""));
    if (this.#clock.hasSteppedBack && !hasSteppedBack) yield { step: "warning", message: STEPPED_BACK, place };
    if (this.#clock.now > before) yield { step: "time", at: this.#clock.now, place };
    for (const part of rest.split(SPELT_LINE_END)) {
      // A lost line end can leave an indication at the end of another line.
      const [first = "", ...indications] = part.split(INDICATION);
      yield* this.#otherText(first, place);
      for (let i = 0; i < indications.length; i += 2) {
        const [name = "", parameters = ""] = indications.slice(i, i + 2);
        yield* this.end();
        yield* name.toUpperCase() === "CBM"
          ? this.#cbm(parameters, wordsOf(first).length, place)
          : this.#primary(parameters, place);
      }
    }
  }

  /** Gives up on an unfinished PDU. A cut page is not passed on: its whole repeat would count as a duplicate. */
  *end(): Generator<Step> {
    if (!this.#announced) return;
    const { length, place, received } = this.#announced;
    this.#announced = undefined;
    const fault = received.length ? `only ${received.length >> 1} octets of hex follow` : "no line of hex follows";
    yield* this.#skip("damaged", `+CBM announces ${length ?? "a PDU of unknown"} octets, but ${fault}`, place);
  }

  *#cbm(parameters: string, prefixWords: number, place: number): Generator<Step> {
    if (/^(\s*"?\d{1,5}"?\s*,){4}\s*\d{1,2}\s*['"]?\s*$/.test(parameters))
      return yield* this.#skip("text-mode", "+CBM in text mode is not read: record with AT+CMGF=0", place);
    const [, length, rest = ""] = /^\s*,?(\d{1,4})\b(.*)/.exec(parameters) ?? [];
    this.#announced = { length: Number(length) || undefined, place, received: "", linesBetween: 0, prefixWords };
    yield* this.#otherText(rest, place);
  }

  /** The three values are those of a GSM primary notification, which has the serial first. */
  *#primary(parameters: string, place: number): Generator<Step> {
    const values = /^"?([\da-f]{4})"?,"?([\da-f]{4})"?,"?([\da-f]{4})\b/i.exec(parameters.replace(/\s/g, ""));
    if (!values) return yield* this.#skip("damaged", "+CPNERU does not have three values of four hex digits", place);
    yield* this.#frame(fromHex(`${values[2]}${values[1]}${values[3]}`), place);
  }

  *#otherText(text: string, place: number): Generator<Step> {
    const announced = this.#announced;
    if (!announced || !/\w/.test(text)) return;
    if (SMS_RESULT_CODE.test(text)) return yield* this.end();
    const digits = 2 * (announced.length ?? GSM_PAGE_BYTES);
    const hex = RESULT_CODE.test(text) ? "" : hexIn(text, digits, announced.prefixWords);
    const pdu = hex.length >= digits ? hex : announced.received + hex;
    // The remains of two lines that add up to more than was announced are not one PDU.
    if (pdu.length > digits && (pdu !== hex || pdu.length % 2)) return yield* this.end();
    // Some modems count the digits, and a whole page needs no length.
    if (pdu.length >= digits || (announced.length === 2 * GSM_PAGE_BYTES && pdu.length === announced.length)) {
      this.#announced = undefined;
      const bytes = fromHex(pdu);
      if (bytes.length !== announced.length)
        yield { step: "warning", message: `+CBM does not give the PDU's length, ${bytes.length} octets`, place };
      yield* this.#frame(bytes, place);
    } else if (hex.length >= 2 * MIN_PDU_BYTES && announced.linesBetween === 0) announced.received = pdu;
    else if (announced.received.length || ++announced.linesBetween > MAX_LINES_BETWEEN) yield* this.end();
  }

  #frame(bytes: Uint8Array, place: number): Step[] {
    return fitted({ step: "frame", channel: channelOf(bytes), bytes, at: this.#clock.now, place });
  }

  #skip(reason: SkipReason, message: string, place: number): Step[] {
    return [
      { step: "warning", message, place },
      { step: "skip", reason, at: this.#clock.now, place },
    ];
  }
}
