import { Rejection } from "../abi";
import { bitAddressOf } from "../core/bytes";
import { INPUT } from "../core/input";
import { BitReader, NO_REJECTION, widthOf } from "./bit-reader";

export const bits = changetype<BitReader>(memory.data(offsetof<BitReader>(), 4));

/** Starts on a frame of these bits. Spaces are for the eye, and ones follow the frame. */
export function given(text: string): void {
  const digits = text.replaceAll(" ", "");
  const bytes = (digits.length + 7) >>> 3;
  memory.fill(INPUT, 0xff, 256);
  for (let at = 0; at < bytes; at++) store<u8>(INPUT + at, u8.parse(digits.substr(8 * at, 8).padEnd(8, "0"), 2));
  bits.start(INPUT, bytes);
}

export function bitsRead(): u32 {
  return bits.at - bitAddressOf(INPUT);
}

describe("the bit reader", () => {
  it("reads fields of 0 to 25 bits across octets", () => {
    given("101 1000000000000000000000001 0110");
    expect(bits.read(3)).toBe(5);
    expect(bits.read(0)).toBe(0);
    expect(bits.read(25)).toBe(0x1000001);
    expect(bits.read(4)).toBe(6);
    expect(bits.isInBounds).toBe(true);
  });

  it("gives zeros from the first field that passes the end", () => {
    given("11111111");
    bits.skip(5);
    expect(bits.read(4)).toBe(0);
    expect(bits.isInBounds).toBe(false);
    expect(bits.flag()).toBe(false);
    expect(bits.length()).toBe(0);
    expect(bits.fault).toBe(NO_REJECTION);
  });

  it("reads a long field", () => {
    given("0 00000001 10000000 00000000 00000000 00000011");
    bits.skip(1);
    expect(bits.read64(40)).toBe(0x01_8000_0003);
  });

  it("takes the fewest bits that a range needs (X.691 11.5.6)", () => {
    expect([0, 1, 2, 3, 4, 255, 256].map<u32>((largest) => widthOf(largest))).toStrictEqual([0, 1, 2, 2, 3, 8, 9]);
    given("000010 11 110");
    expect(bits.integer(-70, -22)).toBe(-68);
    expect(bits.index(3)).toBe(3);
    bits.count(1, 6);
    expect(bits.fault).toBe(Rejection.InvalidValue);
  });

  it("reads lengths of one octet and of two (X.691 11.9)", () => {
    given("1 0 1111111 10 00000010000000 10 11111111111111");
    bits.skip(1);
    expect(bits.length()).toBe(127);
    expect(bits.length()).toBe(128);
    expect(bits.length()).toBe(16383);
    expect(bitsRead()).toBe(41);
  });

  it("refuses a length in fragments", () => {
    given("11 000001 00000000");
    bits.length();
    expect(bits.fault).toBe(Rejection.InvalidValue);
    expect(bits.isInBounds).toBe(false);
  });

  it("reads a normally small number up to 63 (X.691 11.6)", () => {
    given("0 111111 1 000000");
    expect(bits.smallNumber()).toBe(63);
    expect(bits.fault).toBe(NO_REJECTION);
    bits.smallNumber();
    expect(bits.fault).toBe(Rejection.InvalidValue);
  });

  it("skips the additions that are present (X.691 19.7)", () => {
    given("0000010 101 00000001 11111111 00000010 00000000 00000000 1011");
    bits.skipAdditions();
    expect(bits.read(4)).toBe(0b1011);
  });
});
