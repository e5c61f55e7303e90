/** Writes one code point, and returns where it ends. */
export function writeUtf8(at: usize, codePoint: u32): usize {
  if (codePoint < 0x80) {
    store<u8>(at, codePoint);
    return at + 1;
  }
  const extraBytes: u32 = 1 + u32(codePoint >= 0x800) + u32(codePoint >= 0x10000);
  let tail = at + extraBytes;
  do {
    store<u8>(tail, 0x80 | (codePoint & 0x3f));
    codePoint >>>= 6;
  } while (--tail > at);
  store<u8>(at, (0xf80 >>> extraBytes) | codePoint);
  return at + extraBytes + 1;
}
