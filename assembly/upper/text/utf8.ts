/** Writes one code point, and returns where it ends. */
export function writeUtf8(at: usize, codePoint: u32): usize {
  if (codePoint < 0x80) {
    store<u8>(at, codePoint);
    return at + 1;
  }
  const extraBytes: u32 = 1 + u32(codePoint >= 0x800) + u32(codePoint >= 0x10000);
  let shift = 6 * extraBytes;
  store<u8>(at, (0xf80 >>> extraBytes) | (codePoint >>> shift));
  do {
    shift -= 6;
    store<u8>(++at, 0x80 | ((codePoint >>> shift) & 0x3f));
  } while (shift);
  return at + 1;
}
