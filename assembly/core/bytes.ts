// Work on raw octets, a word at a time: under an interpreter each operation is dear, whatever its width.

/** The bits from bit address `bit` on, the first at the top. At least 25 are valid. */
@inline
export function bitsAt(bit: u32): u32 {
  const word = load<u32>(bit >>> 3);
  return (rotl<u32>(word & 0xff00ff00, 8) | rotr<u32>(word & 0x00ff00ff, 8)) << (bit & 7);
}

/** Copies octets that start at any bit. Reads and writes up to 8 octets past the end. */
export function realign(to: usize, fromBit: u32, bytes: u32): void {
  const left = <u64>(fromBit & 7);
  const right = 8 - left;
  const low = 0x0101010101010101 * ((<u64>1 << left) - 1);
  const high = ~low;
  const end = to + bytes;
  const distance = (fromBit >>> 3) - <u32>to;
  do {
    const from = to + distance;
    store<u64>(to, ((load<u64>(from) << left) & high) | ((load<u64>(from, 1) >>> right) & low));
    to += 8;
  } while (to < end);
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
