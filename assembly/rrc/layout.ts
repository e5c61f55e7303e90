// The notation for types that are only skipped, and the loop that walks it. Code costs RAM under WAMR,
// so a table is cheaper than a function for each type.
//
// A layout is a header and its fields, each a u16. A field is a number of bits, the address of another
// layout, or one of the names below. Neighbouring fields of fixed size are added together.
import { GUARD_BYTES, LAYOUT_DEPTH } from "../core/capacities";
import { NR } from "../core/features";
import { failInvalid, isWhole, read, reader, skip, skipAdditions, skipOctets } from "./per";

/** Header, with the number of presence bits. Fields follow, then END. */
export const SEQUENCE: u16 = 0;
/** The same with an extension marker. */
export const EXTENSIBLE: u16 = 0x20;
/** Header, with the width of the index. A field follows for every value of it. */
export const CHOICE: u16 = 0x40;
/** Header, with the width of the count. One field follows. */
export const LIST_FROM_0: u16 = 0x80;
export const LIST: u16 = 0x180;
const WIDTH = 0x1f;
const LOWER_BOUND_SHIFT = 8;

/** Marks a field that has a presence bit. */
export const OPT: u16 = 0x8000;

export const END: u16 = 124;
export const OCTETS: u16 = 125;
export const INVALID: u16 = 126;
/** defaultPagingCycle, the one field that is kept. */
export const PAGING_CYCLE: u16 = 127;
/** The build leaves memory below this address empty. */
const FIRST_ADDRESS: u32 = 128;

/** A step ends after this many bits, so that no SIB makes a long call. */
const BITS_PER_STEP = 512;

@unmanaged
class Level {
  field: usize;
  /** In a sequence, the presence bits still to use, from the top, and then the extension bit. Else the repeats left. */
  state: i32;
  repeats: bool;
}

const LEVEL_BYTES = 12;
export const LEVELS_BYTES = LAYOUT_DEPTH * LEVEL_BYTES;
export const LEVELS = memory.data(LEVELS_BYTES + GUARD_BYTES, 4);

export namespace walker {
  /** Octets of LEVELS in use; 0 between SIBs. */
  export let depth: u32 = 0;
  /** The index of the last defaultPagingCycle that was passed. */
  export let pagingCycle: u32 = 0;
}

function push(field: usize, state: i32, repeats: bool): void {
  const level = changetype<Level>(LEVELS + walker.depth);
  level.field = field;
  level.state = state;
  level.repeats = repeats;
  walker.depth += LEVEL_BYTES;
}

/** Starts on one of the fields in a table. */
@inline
export function startWalk(table: usize, index: u32): void {
  push(table + (index << 1), 1, true);
}

function enter(layout: usize): void {
  const header = <u32>load<u16>(layout);
  const extended = header & EXTENSIBLE ? read(1) : 0;
  const width = header & WIDTH;
  const value = read(width);
  if (header & CHOICE) startWalk(layout + 2, value);
  else if (header & LIST_FROM_0) push(layout + 2, value + (header >>> LOWER_BOUND_SHIFT), true);
  else push(layout + 2, ((value << 1) | extended) << (31 - width), false);
}

/** Walks on. It has finished, or met the end of the frame, when `walker.depth` is 0. */
@noinline
export function walk(): void {
  const pause = reader.at + BITS_PER_STEP;
  while (walker.depth && reader.at < pause && isWhole()) {
    const level = changetype<Level>(LEVELS - LEVEL_BYTES + walker.depth);
    const state = level.state;
    let field = <u32>load<u16>(level.field);
    if (level.repeats) {
      level.state = state - 1;
      if (!state) field = END;
    } else {
      level.field += 2;
      if (field & OPT) {
        level.state = state << 1;
        field = state < 0 ? field ^ OPT : 0;
      }
    }
    if (field < END) skip(field);
    else if (field >= FIRST_ADDRESS) enter(field);
    else if (field == END) {
      if (state < 0) skipAdditions();
      walker.depth -= LEVEL_BYTES;
    } else if (field == PAGING_CYCLE) walker.pagingCycle = read(2);
    else if (NR && field == OCTETS) skipOctets();
    else failInvalid();
  }
  if (!isWhole()) walker.depth = 0;
}
