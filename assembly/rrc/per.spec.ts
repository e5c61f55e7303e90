import { Rejection } from "../abi";
import { INPUT } from "../core/input";
import { FIRST_BIT, isWhole, read, reader, readLength, readMarked, readSmall, skip, skipAdditions, startReading } from "./per";

/** Starts on a frame of these bits. Spaces are for the eye, and ones follow the frame. */
export function given(bits: string): void {
  const digits = bits.replaceAll(" ", "");
  const bytes = (digits.length + 7) >>> 3;
  memory.fill(INPUT, 0xff, 64);
  for (let at = 0; at < bytes; at++) store<u8>(INPUT + at, u8.parse(digits.substr(8 * at, 8).padEnd(8, "0"), 2));
  startReading(bytes);
}

export function bitsRead(): u32 {
  return reader.at - FIRST_BIT;
}

describe("the bit reader", () => {
  it("reads fields of 0 to 25 bits across octets", () => {
    given("101 1000000000000000000000001 0110");
    expect(read(3)).toBe(5);
    expect(read(0)).toBe(0);
    expect(read(25)).toBe(0x1000001);
    expect(read(4)).toBe(6);
    expect(isWhole()).toBe(true);
  });

  it("gives zeros from the first field that passes the end", () => {
    given("11111111");
    skip(5);
    expect(read(4)).toBe(0);
    expect(isWhole()).toBe(false);
    expect(read(1)).toBe(0);
    expect(readLength()).toBe(0);
    expect(reader.fault).toBe(0);
  });

  it("marks a long field with its length", () => {
    given("0 00000000 10000000 00000000 00000000 00000011");
    skip(1);
    expect(readMarked(40)).toBe(0x1_00_8000_0003);
  });

  it("reads lengths of one octet and of two (X.691 11.9)", () => {
    given("1 0 1111111 10 00000010000000 10 11111111111111");
    skip(1);
    expect(readLength()).toBe(127);
    expect(readLength()).toBe(128);
    expect(readLength()).toBe(16383);
    expect(bitsRead()).toBe(41);
  });

  it("refuses a length in fragments", () => {
    given("11 000001 00000000");
    readLength();
    expect(reader.fault).toBe(Rejection.InvalidValue);
    expect(isWhole()).toBe(false);
  });

  it("reads a normally small number up to 63 (X.691 11.6)", () => {
    given("0 111111 1 000000");
    expect(readSmall()).toBe(63);
    expect(reader.fault).toBe(0);
    readSmall();
    expect(reader.fault).toBe(Rejection.InvalidValue);
  });

  it("skips the additions that are present (X.691 19.7)", () => {
    given("0000010 101 00000001 11111111 00000010 00000000 00000000 1011");
    skipAdditions();
    expect(read(4)).toBe(0b1011);
  });
});
