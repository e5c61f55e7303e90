import { Rejection } from "../abi";
import { bits, bitsRead, given } from "./bit-reader.spec";
import { BIT_STRING, CHOICE, END, ENUMERATED, EXTENSIBLE_ENUMERATED, EXTENSIBLE_SEQUENCE, Field, INTEGER } from "./layout";
import { isWalking, KEPT_ENUMERATED, NOTHING_KEPT, NULL, OCTET_STRING, OCTETS, OPTIONAL, SEQUENCE, SEQUENCE_OF } from "./layout";
import { startWalk, walk, WIDE, WIDE_INTEGER } from "./layout";

/** Returns what was kept. */
function walked(layout: Field[], text: string): i32 {
  given(text);
  let kept = NOTHING_KEPT;
  for (startWalk(bits, layout.dataStart); isWalking(); ) kept = walk(bits);
  return kept;
}

/** How many of these bits the layout takes. */
function bitsOf(layout: Field[], text: string): u32 {
  walked(layout, text);
  return bitsRead();
}

describe("the layout walker", () => {
  it("derives each width from its constraint", () => {
    expect(bitsOf([SEQUENCE, INTEGER | (-22 - -70), END], "11111111")).toBe(6);
    expect(bitsOf([SEQUENCE, WIDE_INTEGER | <Field>((3279165 - 0) / WIDE), END], "11111111 11111111 11111111")).toBe(22);
    expect(bitsOf([SEQUENCE, ENUMERATED | 8, ENUMERATED | 9, ENUMERATED | 1, END], "11111111")).toBe(7);
    expect(bitsOf([SEQUENCE, OCTET_STRING | 1, OCTETS, END], "11111111 00000001 11111111 1")).toBe(24);
    expect(bitsOf([SEQUENCE, EXTENSIBLE_ENUMERATED | 32, END], "0 11111 1111")).toBe(6);
    expect(bitsOf([SEQUENCE, EXTENSIBLE_ENUMERATED | 32, END], "1 0111111 1111")).toBe(8);
  });

  it("takes the optional fields of a sequence that are present", () => {
    const layout: Field[] = [SEQUENCE, OPTIONAL | BIT_STRING | 3, BIT_STRING | 4, OPTIONAL | BIT_STRING | 5, END];
    expect(bitsOf(layout, "00 1111 1111111111")).toBe(6);
    expect(bitsOf(layout, "10 111 1111 1111111")).toBe(9);
    expect(bitsOf(layout, "01 1111 11111 11111")).toBe(11);
  });

  it("skips the additions of an extended sequence, after its root", () => {
    const layout: Field[] = [EXTENSIBLE_SEQUENCE, OPTIONAL | BIT_STRING | 2, END];
    expect(bitsOf(layout, "0 1 11 1111")).toBe(4);
    expect(bitsOf(layout, "1 1 11 0000000 1 00000001 11111111 1111")).toBe(28);
  });

  it("counts a list from its lower bound", () => {
    expect(bitsOf([SEQUENCE_OF, 1, 4, BIT_STRING | 3], "10 111 111 111 11111")).toBe(11);
    expect(bitsOf([SEQUENCE_OF, 0, 3, BIT_STRING | 3], "10 111 111 11111111")).toBe(8);
    expect(bitsOf([SEQUENCE_OF, 0, 3, BIT_STRING | 3], "00 111111")).toBe(2);
  });

  it("takes one alternative of a choice, and refuses one that there is not", () => {
    const layout: Field[] = [CHOICE, NULL, BIT_STRING | 6, BIT_STRING | 9, END];
    expect(bitsOf(layout, "00 11111111111111")).toBe(2);
    expect(bitsOf(layout, "10 11111111111111")).toBe(11);
    walked(layout, "11 11111111111111");
    expect(bits.fault).toBe(Rejection.InvalidValue);
  });

  it("hands on the kept field of a whole walk, and of no other", () => {
    const layout: Field[] = [SEQUENCE, KEPT_ENUMERATED | 4, BIT_STRING | 10, END];
    expect(walked(layout, "10 1111111111")).toBe(2);
    expect(walked(layout, "10 111111")).toBe(NOTHING_KEPT);
  });

  it("stops at the end of the frame, however long the list", () => {
    expect(bitsOf([SEQUENCE_OF, 1, 128, BIT_STRING | 100], "1111111 1")).toBeLessThan(200);
    expect(bits.isInBounds).toBe(false);
  });
});
