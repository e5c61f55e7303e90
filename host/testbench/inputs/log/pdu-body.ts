// The hex that follows +CBM, +CMGR or +CMGL in PDU mode (TS 27.005 4.1, 4.2).
import type { Step } from "../step.js";
import { type AtLine, type Body, withoutNoise } from "./body.js";
import { broadcast, GSM_PAGE_BYTES, PAGE_HEADER_BYTES, unreadable, warning, type Where } from "./findings.js";

/** Other lines that may come between a result code and the end of its PDU. */
const MAX_LINES_BETWEEN = 4;
const HEX_WORD = /^[\da-f]+$/i;

function wordsOf(text: string): string[] {
  return text.split(/[\s:,'"<>[\]|-]+/).flatMap((word) => word.replace(/^0x|(?<=0x[\da-f]{2})0x/gi, "") || []);
}

/** The digits of a text that is hex and nothing else, in one word or in groups of one size. */
function hexOnly(text: string): string {
  const words = wordsOf(text);
  const size = words[0]?.length ?? 0;
  const isEven = words.every(({ length }, index) => length === size || (index === words.length - 1 && length < size));
  const digits = words.join("");
  return isEven && HEX_WORD.test(digits) && (words.length === 1 || size <= 8) ? digits : "";
}

/** The hex of a PDU of just this length, if the text holds one beside whatever a logger put around it. */
export function pduIn(text: string, octets: number): string | undefined {
  if (text.length < 2 * octets) return undefined;
  const afterPrefix = text.split(/[:\]>] /).at(-1) ?? "";
  const candidates = [...wordsOf(text), hexOnly(text), hexOnly(afterPrefix)];
  return candidates.find((hex) => hex.length === 2 * octets && HEX_WORD.test(hex));
}

/** Only a PDU of its stated length is passed on: a cut one would alert with a text that nobody sent. */
export class PduBody implements Body {
  isClosed = false;
  readonly #code: string;
  readonly #length: number | undefined;
  readonly #start: Where;
  readonly #mayWrap: boolean;
  #digits = "";
  #linesBetween = 0;
  #whole: { bytes: Uint8Array; where: Where } | undefined;

  /** `mayWrap`: the log's line ends may be a terminal's, and not the modem's. */
  constructor(code: string, length: number | undefined, start: Where, mayWrap: boolean) {
    this.#code = code;
    this.#length = length !== undefined && length >= PAGE_HEADER_BYTES ? length : undefined;
    this.#start = start;
    this.#mayWrap = mayWrap;
  }

  add(line: AtLine): boolean {
    const text = withoutNoise(line.text).replace(/\sOK\s*$/, "");
    if (!/\w/.test(text)) return false;
    const part = hexOnly(text);
    const wrapped = this.#digits && this.#digits + part;
    const hex = this.#wholeIn(text) ?? (wrapped.length === 2 * (this.#length ?? GSM_PAGE_BYTES) ? wrapped : undefined);
    if (hex) {
      this.#whole = { bytes: Buffer.from(hex, "hex"), where: line };
      return (this.isClosed = true);
    }
    if (part.length >= 2 * PAGE_HEADER_BYTES && (this.#mayWrap || !line.isStray)) {
      this.#digits += part;
      this.isClosed = !this.#mayWrap || this.#digits.length > 2 * (this.#length ?? GSM_PAGE_BYTES);
      return true;
    }
    if (line.isStray && !this.#mayWrap) return false;
    this.isClosed = ++this.#linesBetween > MAX_LINES_BETWEEN || (this.#digits !== "" && !line.isStray);
    return false;
  }

  mayEndWith(unended: string): boolean {
    return unended.length === 2 * (this.#length ?? NaN);
  }

  finish(): Step[] {
    if (!this.#whole) {
      const fault = this.#digits ? `${this.#digits.length >> 1} octets of hex follow` : "no line of hex follows";
      return unreadable(
        `${this.#code} announces ${this.#length ?? "a PDU of unknown"} octets, but ${fault}`,
        this.#start,
      );
    }
    const { bytes, where } = this.#whole;
    if (bytes.length === this.#length) return broadcast(bytes, where);
    return [warning(`+CBM does not give the PDU's length, ${bytes.length} octets`, where), ...broadcast(bytes, where)];
  }

  #wholeIn(text: string): string | undefined {
    const length = this.#length;
    const stated = length === undefined ? undefined : pduIn(text, length);
    // Some modems count the digits, or leave out the header. A whole page lacks nothing that those lengths state.
    const isMiscounted = length === undefined || length < GSM_PAGE_BYTES || length === 2 * GSM_PAGE_BYTES;
    // An SMS is longer than its stated length, by the address of its service centre.
    return stated ?? (isMiscounted && this.#code === "+CBM" ? pduIn(text, GSM_PAGE_BYTES) : undefined);
  }
}
