// Reads a frame's bits, and the constructs of unaligned PER (ITU-T X.691). The position may run past the end; from
// there on every read gives 0. So a decoder reads on, and asks `isInBounds` once before it hands anything on.
import { Rejection } from "../abi";
import { bitAddressOf, bitsAt, isSet } from "../core/bytes";

export const NO_REJECTION = 0;
export const ADDITION_INDEX_BITS = 7;
@inline export const FIRST_ADDITION: u64 = 1 << 63;

/** The bits that a number from 0 to `largest` takes (11.5.6). */
@inline
export function widthOf(largest: u32): u32 {
  return 32 - clz(largest);
}

@unmanaged
export class BitReader {
  /** Bit addresses. */
  at: u32;
  end: u32;
  /** What was wrong with the frame, other than that it ended too soon; or NO_REJECTION. */
  fault: Rejection;

  start(address: usize, bytes: u32): void {
    this.at = bitAddressOf(address);
    this.end = bitAddressOf(address + bytes);
    this.fault = NO_REJECTION;
  }

  get isInBounds(): bool {
    return this.at <= this.end;
  }

  /** Whole octets between the position and the end. */
  get bytesLeft(): u32 {
    return this.isInBounds ? (this.end - this.at) >>> 3 : 0;
  }

  /** Gives up on the frame. A value read from past the end is no cause of its own. */
  fail(): void {
    if (this.isInBounds) this.fault = Rejection.InvalidValue;
    this.at = this.end + 1;
  }

  skip(width: u32): void {
    this.at += width;
  }

  /** A bit string of at most 25 bits. */
  read(width: u32): u32 {
    const at = this.at;
    this.at = at + width;
    return at + width <= this.end ? bitsAt(at, width) : 0;
  }

  /** A longer one. Of more than 64 bits, the first are lost. */
  read64(width: u32): u64 {
    let value: u64 = 0;
    for (; width > 24; width -= 24) value = (value << 24) | this.read(24);
    return (value << width) | this.read(width);
  }

  /** A BOOLEAN, an extension bit or a presence bit. That of an ENUMERATED {true} is all of it. */
  flag(): bool {
    const at = this.at++;
    return at < this.end && isSet(at);
  }

  /** An INTEGER, or the size of a list. A value above `upper` passes. */
  @inline integer(lower: i32, upper: i32): i32 {
    return lower + this.read(widthOf(upper - lower));
  }

  /** The size of a list. One above `upper` fails. */
  @inline count(lower: u32, upper: u32): u32 {
    const count = <u32>this.integer(lower, upper);
    if (count > upper) this.fail();
    return count;
  }

  /** The index of a CHOICE or an ENUMERATED with this many alternatives. */
  @inline index(alternatives: u32): u32 {
    return this.read(widthOf(alternatives - 1));
  }

  /** Which addition of an extensible CHOICE or ENUMERATED it is (11.6). Over 63, it is none that we know. */
  additionIndex(): u32 {
    return this.read(ADDITION_INDEX_BITS);
  }

  /** A normally small number (11.6) on which the rest of the frame depends. RRC has none over 63. */
  smallNumber(): u32 {
    const value = this.read(7);
    if (value > 63) this.fail();
    return value;
  }

  /** A length determinant (11.9): 0 and 7 bits, or 10 and 14. */
  length(): u32 {
    const first = this.read(8);
    if (first < 0x80) return first;
    // 11 starts fragments of 16K octets, which no frame can hold.
    if (first >= 0xc0) this.fail();
    return ((first & 0x3f) << 8) | this.read(8);
  }

  /** An OCTET STRING of no fixed size, or an open type. */
  skipOctets(): void {
    const bytes = this.length();
    this.skip(8 * bytes);
  }

  /** Which extension additions of a SEQUENCE follow (19.7): one bit for each, from FIRST_ADDITION down. */
  additions(): u64 {
    const count = this.smallNumber() + 1;
    return this.read64(count) << (64 - count);
  }

  skipAdditions(): void {
    for (let left = <u32>popcnt(this.additions()); left; left--) this.skipOctets();
  }

  /** Reads the length of an open type (11.2), and returns where it ends. */
  openType(): u32 {
    const bytes = this.length();
    return this.at + 8 * bytes;
  }

  /** Makes an open type's end the end of the frame, if that lies behind it. Returns the frame's, for `leave`. */
  enter(innerEnd: u32): u32 {
    const outerEnd = this.end;
    this.end = min(innerEnd, outerEnd);
    return outerEnd;
  }

  /** Goes on behind an open type, so that damage inside it does not cost what follows. */
  leave(innerEnd: u32, outerEnd: u32): void {
    if (this.at > innerEnd && innerEnd <= outerEnd) this.fault = Rejection.InvalidValue;
    this.at = innerEnd;
    this.end = outerEnd;
  }
}
