// Joins the LAPDm frames of an APPLICATION INFORMATION message (TS 44.006 3.2 to 3.6). A warning takes three.
import type { SkipReason } from "../step.js";
import { isApplicationInformation } from "./gsm.js";
import type { Block, Frame } from "./layer.js";

const HEADER_BYTES = 3;
const SAPI = 0x1c;
const MORE = 0x02;
const SEQUENCE_NUMBERS = 8;
/** The control field of a UI frame, without its poll bit. */
const UNNUMBERED_INFORMATION = 0x03;
const POLL = 0x10;
/** The APDU's length stands after the message type and the flags. */
const APDU_AT = 4;
const MAX_MESSAGE_BYTES = 251;
const MAX_LINKS = 256;

interface Unfinished {
  bytes: Uint8Array;
  sequence: number;
}

export class LapdmJoiner {
  readonly #links = new Map<number, Unfinished>();

  /** Returns the message that this frame ends, why the frame is of no use, or undefined if it was stored. */
  add({ bytes: block, carrier, subslot }: Block): Frame | SkipReason | undefined {
    const [address = 0, control = 0, indicator = 0] = block;
    const isNumbered = (control & 1) === 0;
    const length = indicator >> 2;
    if (address & SAPI || !length || !(isNumbered || (control & ~POLL) === UNNUMBERED_INFORMATION))
      return "other-channel";

    const link = carrier * 256 + subslot;
    const sequence = (control >> 1) % SEQUENCE_NUMBERS;
    const earlier = isNumbered ? this.#links.get(link) : undefined;
    const part = block.subarray(HEADER_BYTES, HEADER_BYTES + length);
    // The network sends a frame again until it is acknowledged. A first one may as well be the next caller's.
    if (earlier?.sequence === sequence && !isApplicationInformation(part)) return undefined;
    if (earlier) this.#links.delete(link);
    const followsOn = earlier && sequence === (earlier.sequence + 1) % SEQUENCE_NUMBERS;
    if (!followsOn && !isApplicationInformation(part)) return earlier ? "damaged" : "other-channel";

    const bytes = Buffer.concat(followsOn ? [earlier.bytes, part] : [part]);
    if (part.length < length || bytes.length > MAX_MESSAGE_BYTES) return "damaged";
    if (!(indicator & MORE))
      return bytes.length === APDU_AT + (bytes[APDU_AT - 1] ?? NaN) ? { channel: "gsm.dcch", bytes } : "damaged";
    const [stalest] = this.#links.keys();
    if (stalest !== undefined && this.#links.size === MAX_LINKS) this.#links.delete(stalest);
    this.#links.set(link, { bytes, sequence });
    return undefined;
  }
}
