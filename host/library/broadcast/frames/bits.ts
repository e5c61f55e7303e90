import { PwsError } from "../../errors.js";
import { whole } from "../../receiver/controls.js";

const MAX_LENGTH = 16383;

/** Writes unaligned PER (ITU-T X.691), from the top bit of each octet. */
export class BitWriter {
  readonly #octets: number[] = [];
  #count = 0;

  /** How many bits there are so far. */
  get length(): number {
    return this.#count;
  }

  /** A number of up to 53 bits. `what` names it if it does not fit. */
  put(value: number, width: number, what = "a field"): this {
    whole(what, value, 2 ** width - 1);
    for (let bit = width - 1; bit >= 0; bit--) {
      if (this.#count % 8 === 0) this.#octets.push(0);
      if (Math.floor(value / 2 ** bit) % 2) this.#octets.push((this.#octets.pop() ?? 0) | (0x80 >> (this.#count % 8)));
      this.#count++;
    }
    return this;
  }

  /** One bit each: 0 for `false` and `undefined`, 1 for anything else. So it writes presence bits too. */
  flags(...values: unknown[]): this {
    for (const value of values) this.put(value === undefined || value === false ? 0 : 1, 1);
    return this;
  }

  /** The size of a list that has `least` to `most` entries. */
  count(size: number, least: number, most: number, what: string): this {
    if (size < least || size > most) throw new PwsError(`there must be ${least} to ${most} ${what}, not ${size}`);
    return this.put(size - least, Math.ceil(Math.log2(most - least + 1)));
  }

  /** Four bits for each decimal digit. */
  digits(text: string, what: string): this {
    if (!/^\d+$/.test(text)) throw new PwsError(`${what} must be digits, not ${JSON.stringify(text)}`);
    for (const digit of text) this.put(Number(digit), 4);
    return this;
  }

  hex(text: string, digits: number, what: string): this {
    if (text.length !== digits || /[^0-9a-f]/i.test(text))
      throw new PwsError(`${what} must be ${digits} hex digits, not ${JSON.stringify(text)}`);
    return this.put(parseInt(text, 16), 4 * digits);
  }

  /** Octets with no length. */
  raw(octets: Uint8Array): this {
    for (const octet of octets) this.put(octet, 8);
    return this;
  }

  /** An unconstrained OCTET STRING, or an open type: a length, then the octets. */
  octets(octets: Uint8Array): this {
    whole("the length of an octet string", octets.length, MAX_LENGTH);
    return (octets.length < 128 ? this.put(octets.length, 8) : this.put(0x8000 + octets.length, 16)).raw(octets);
  }

  /** The index of an extension of a choice or an enumeration, after its extension bit. */
  extension(index: number): this {
    return this.flags(true, false).put(index, 6, "an extension's index");
  }

  /** The additions of a sequence whose last slot, and no other, is present: a group of one octet string. */
  lastAddition(slots: number, octets: Uint8Array): this {
    this.put(slots - 1, 7).put(1, slots);
    return this.octets(new BitWriter().flags(true).octets(octets).finish());
  }

  /** Padded with zeros to whole octets. */
  finish(): Uint8Array {
    return Uint8Array.from(this.#octets);
  }
}
