import { writeUtf8 } from "./utf8";

const OCTETS = memory.data(8);

describe("writeUtf8", () => {
  it("agrees with the standard library on either side of each length", () => {
    const codePoints = [0x01, 0x7f, 0x80, 0x7ff, 0x800, 0x20ac, 0xffff, 0x10000, 0x1f30a, 0x10ffff];
    for (let index = 0; index < codePoints.length; index++) {
      const expected = String.UTF8.encode(String.fromCodePoint(codePoints[index]));
      expect(<i32>(writeUtf8(OCTETS, codePoints[index]) - OCTETS)).toBe(expected.byteLength);
      expect(memory.compare(OCTETS, changetype<usize>(expected), expected.byteLength)).toBe(0);
    }
  });
});
