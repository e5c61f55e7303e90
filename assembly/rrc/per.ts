// Unaligned PER (ITU-T X.691). The position may run past the end; from there on every read gives 0.
// So a decoder reads on, and its caller asks `isWhole` once before anything is stored.
import { Rejection } from "../abi";
import { bitsAt, octetAt } from "../core/bytes";
import { INPUT } from "../core/input";

export namespace reader {
  /** Bit addresses in linear memory. */
  export let at: u32 = 0;
  export let end: u32 = 0;
  /** The first Rejection of this frame other than running past the end, or 0. */
  export let fault: i32 = 0;
}

export const FIRST_BIT = <u32>INPUT << 3;

@inline
export function startReading(bytes: u32): void {
  reader.at = FIRST_BIT;
  reader.end = FIRST_BIT + (bytes << 3);
  reader.fault = 0;
}

/** Octets in the input buffer. */
@inline
export function inputBytes(): u32 {
  return (reader.end - FIRST_BIT) >>> 3;
}

@inline
export function isWhole(): bool {
  return reader.at <= reader.end;
}

/** Gives up on the frame. A value read from past the end is no cause of its own. */
export function failInvalid(): void {
  if (isWhole()) reader.fault = Rejection.InvalidValue;
  reader.at = reader.end + 1;
}

@inline
export function skip(bits: u32): void {
  reader.at += bits;
}

/** 0 to 25 bits. */
export function read(bits: u32): u32 {
  const at = reader.at;
  reader.at = at + bits;
  return at + bits > reader.end ? 0 : (bitsAt(at) >>> 1) >>> (31 - bits);
}

/** The bits behind a leading 1 bit that tells how many they are. Of more than 63, the first are lost. */
export function readMarked(bits: u32): u64 {
  let value: u64 = 1;
  while (bits) {
    const part = min<u32>(bits, 24);
    value = (value << part) | read(part);
    bits -= part;
  }
  return value;
}

/** A length determinant (X.691 11.9). */
export function readLength(): u32 {
  const at = reader.at;
  if (at > reader.end) return 0;
  const bits = bitsAt(at);
  reader.at = at + 8;
  if (<i32>bits >= 0) return bits >>> 24;
  // The form 11 starts fragments of 16K octets, which no frame can hold.
  if (bits & 0x40000000) failInvalid();
  reader.at += 8;
  return (bits >>> 16) & 0x3fff;
}

/** For hot paths: the length at `at`, which is at most a few words past the end. A short one costs no call. */
@inline
export function readLengthAt(at: u32): u32 {
  let length = octetAt(at);
  reader.at = at + 8;
  if (length > 127) {
    reader.at = at;
    length = readLength();
  }
  return length;
}

/** A normally small number (X.691 11.6). RRC has none over 63. */
export function readSmall(): u32 {
  const value = read(7);
  if (value > 63) failInvalid();
  return value;
}

/** Reads the presence bits of a sequence's extension additions (X.691 19.7), and counts those set. */
export function countAdditions(): u32 {
  let present: u32 = 0;
  for (let left = <i32>readSmall() + 1; left > 0; left -= 24) present += popcnt(read(min(left, 24)));
  return present;
}

export function skipOpenTypes(count: u32): void {
  for (; count; count--) {
    const bytes = readLength();
    skip(bytes << 3);
  }
}

/** An octet string or an open type. */
@inline
export function skipOctets(): void {
  skipOpenTypes(1);
}

export function skipAdditions(): void {
  skipOpenTypes(countAdditions());
}

/** The end of a v890 extension in LTE: skips the late extension, and says whether v920 follows. */
export function reachV920(): bool {
  const present = read(2);
  if (present & 2) skipOctets();
  return (present & 1) != 0;
}
