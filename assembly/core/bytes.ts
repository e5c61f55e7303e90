// Work on raw octets in linear memory. A bit address is 8 times an octet's address, plus the bit's position from the top.

export function bitAddressOf(address: usize): u32 {
  return <u32>address << 3;
}

@inline
export function isSet(bit: u32): bool {
  return (load<u8>(bit >>> 3) & (0x80 >>> (bit & 7))) != 0;
}

/** The `width` bits at a bit address, as a number. At most 25. */
@inline
export function bitsAt(bit: u32, width: u32): u32 {
  const word = bswap(load<u32>(bit >>> 3)) << (bit & 7);
  // In two shifts, since one by 32 would shift by nothing.
  return (word >>> 1) >>> (31 - width);
}

export function copyBits(to: u32, from: u32, count: u32): void {
  for (const end = to + count; to < end; to++, from++) {
    const mask: u32 = 0x80 >>> (to & 7);
    const others = <u32>load<u8>(to >>> 3) & ~mask;
    store<u8>(to >>> 3, isSet(from) ? others | mask : others);
  }
}

/** How far `realign` moves octets back, so that its last word spoils nothing behind them. */
export const REALIGN_LEAD_BYTES = 8;

/** Makes whole octets of some that start at any bit, a little before where they were. Returns their address. */
export function realign(bit: u32, bytes: u32): usize {
  const phase = bit & 7;
  // In each of four octets at once: the bits that come from the octet after it.
  const fromNext: u32 = 0x01010101 * ((1 << phase) - 1);
  const start = <usize>(bit >>> 3) - REALIGN_LEAD_BYTES;
  for (let to = start; to < start + bytes; to += 4) {
    const own = load<u32>(to, REALIGN_LEAD_BYTES) << phase;
    const next = load<u32>(to, REALIGN_LEAD_BYTES + 1) >>> (8 - phase);
    store<u32>(to, (own & ~fromNext) | (next & fromNext));
  }
  return start;
}

/** Spreads a word's bits. No two words give the same result. */
export function mix(word: u32): u32 {
  return rotl<u32>(word * 0x9e3779b1, 15) + 1;
}

/** Not cryptographic, but damage to any one word always shows. Snapshots hold these sums. */
export function digest(address: usize, bytes: u32): u32 {
  const spareBytes = bytes % 4;
  const end = address + bytes - spareBytes;
  let sum = bytes + 1;
  for (; address < end; address += 4) sum = mix(sum ^ load<u32>(address));
  return spareBytes ? mix(sum ^ (load<u32>(end) << (32 - 8 * spareBytes))) : sum;
}

export function sameBytes(a: usize, b: usize, bytes: u32): bool {
  for (; bytes >= 4; a += 4, b += 4, bytes -= 4) if (load<u32>(a) != load<u32>(b)) return false;
  for (; bytes; a++, b++, bytes--) if (load<u8>(a) != load<u8>(b)) return false;
  return true;
}

export function isBetween(value: u32, first: u32, last: u32): bool {
  return value >= first && value <= last;
}
