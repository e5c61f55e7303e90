// Work on raw octets, a word at a time: under an interpreter each operation is dear, whatever its width.

/** The bits from bit address `bit` on, the first at the top. At least 25 are valid. */
@inline
export function bitsAt(bit: u32): u32 {
  const word = load<u32>(bit >>> 3);
  return ((rotl<u32>(word, 8) & 0x00ff00ff) | rotr<u32>(word & 0x00ff00ff, 8)) << (bit & 7);
}

/** The 8 bits at a bit address. One multiplication puts the two octets that hold them in order. */
@inline
export function octetAt(bit: u32): u32 {
  return ((<u32>load<u16>(bit >>> 3) * 0x01000100) << (bit & 7)) >>> 24;
}

/** How far `realign` moves octets back. */
export const REALIGN_LEAD_BYTES = 8;

/** Makes whole octets of some that start at any bit, a little before where they were. Returns their address. */
@noinline
export function realign(fromBit: u32, bytes: u32): usize {
  const phase = fromBit & 7;
  // On a 32-bit processor, a 64-bit product is cheaper than a shift.
  const shiftLeft = <u64>(1 << phase);
  const right = <u64>(8 - phase);
  const low = 0x0101010101010101 * (shiftLeft - 1);
  const high = ~low;
  const start = (fromBit >>> 3) - REALIGN_LEAD_BYTES;
  const end = start + bytes;
  let at = start;
  do {
    const head = (load<u64>(at, REALIGN_LEAD_BYTES) * shiftLeft) & high;
    store<u64>(at, head | ((load<u64>(at, REALIGN_LEAD_BYTES + 1) >>> right) & low));
    at += 8;
  } while (at < end);
  return start;
}

/** Spreads a word's bits. No two words give the same result. */
@inline
export function mix(word: u32): u32 {
  return rotl<u32>(word * 0x9e3779b1, 15) + 1;
}

/** Not cryptographic, but damage to any one word always shows. */
export function digest(at: usize, bytes: u32): u32 {
  let sum = bytes + 1;
  for (let left = <i32>bytes; left > 0; left -= 4) {
    const word = left < 4 ? load<u32>(at) << (-left << 3) : load<u32>(at);
    sum = mix(sum ^ word);
    at += 4;
  }
  return sum;
}

/** By digest, which costs no code of its own. */
export function sameBytes(a: usize, b: usize, bytes: u32): bool {
  return digest(a, bytes) == digest(b, bytes);
}
