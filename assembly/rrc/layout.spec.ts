import { Rejection } from "../abi";
import { INPUT } from "../core/input";
import { CHOICE, END, EXTENSIBLE, INVALID, LIST, LIST_FROM_0, OPT, SEQUENCE, startWalk, walk, walker } from "./layout";
import { isWhole, reader } from "./per";
import { bitsRead, given } from "./per.spec";

/** How many of these bits the layout takes. Layouts need low addresses, so it goes in the input buffer. */
function widthOf(layout: u16[], bits: string): u32 {
  const place = INPUT + 1024;
  store<u16>(place, <u16>(place + 2));
  memory.copy(place + 2, layout.dataStart, 2 * layout.length);
  given(bits);
  startWalk(place, 0);
  while (walker.depth) walk();
  return bitsRead();
}

describe("the layout walker", () => {
  it("takes the optional fields of a sequence that are present", () => {
    const layout: u16[] = [SEQUENCE | 2, OPT | 3, 4, OPT | 5, END];
    expect(widthOf(layout, "00 1111 1111111111")).toBe(6);
    expect(widthOf(layout, "10 111 1111 1111111")).toBe(9);
    expect(widthOf(layout, "01 1111 11111 11111")).toBe(11);
  });

  it("skips the additions of an extended sequence, after its root", () => {
    const layout: u16[] = [EXTENSIBLE | 1, OPT | 2, END];
    expect(widthOf(layout, "0 1 11 1111")).toBe(4);
    expect(widthOf(layout, "1 1 11 0000000 1 00000001 11111111 1111")).toBe(28);
  });

  it("counts a list from its lower bound", () => {
    expect(widthOf([LIST | 2, 3], "10 111 111 111 11111")).toBe(11);
    expect(widthOf([LIST_FROM_0 | 2, 3], "10 111 111 11111111")).toBe(8);
    expect(widthOf([LIST_FROM_0 | 2, 3], "00 111111")).toBe(2);
  });

  it("takes one arm of a choice, and refuses one that there is not", () => {
    const layout: u16[] = [CHOICE | 2, 0, 6, 9, INVALID];
    expect(widthOf(layout, "00 11111111111111")).toBe(2);
    expect(widthOf(layout, "10 11111111111111")).toBe(11);
    widthOf(layout, "11 11111111111111");
    expect(reader.fault).toBe(Rejection.InvalidValue);
  });

  it("stops at the end of the frame, however long the list", () => {
    expect(widthOf([LIST | 7, 100], "1111111 1")).toBeLessThan(200);
    expect(isWhole()).toBe(false);
  });
});
