// The notation for ASN.1 types that carry no length and must be walked to reach what follows, and the walker.
// A layout is one of these, and host/test/differential/layouts.py holds each against the schema:
//
//   SEQUENCE or EXTENSIBLE_SEQUENCE, its fields, END
//   CHOICE, its alternatives, END
//   SEQUENCE_OF, the least size, the largest size, the element
//
// A field is another layout or one of the simple types below, perhaps with OPTIONAL, which stands for DEFAULT too.
// A string of no fixed size, but with a bound, is written as a SEQUENCE_OF its bits or octets.
import { isSet } from "../core/bytes";
import { GUARD_BYTES, LAYOUT_DEPTH } from "../core/capacities";
import { ADDITION_INDEX_BITS, BitReader, widthOf } from "./bit-reader";

export type Field = i16;
/** The address of a layout. */
export type Layout = usize;
export const NO_LAYOUT: Layout = 0;
/** A layout that is a field must lie below this. It does, as long as the large buffers are lazy, and so lie last. */
export const ADDRESS_LIMIT: Field = 0x4000;

export const OPTIONAL: Field = -0x8000;
const TYPE: Field = 0x7800;
const PARAMETER: Field = 0x07ff;

/** With the upper bound less the lower. */
export const INTEGER: Field = 0x4000;
/** The same divided by WIDE, where it is too large. */
export const WIDE_INTEGER: Field = 0x4800;
export const WIDE = 2048;
/** With the number of values in the root. */
export const ENUMERATED: Field = 0x5000;
export const EXTENSIBLE_ENUMERATED: Field = 0x5800;
/** The walk hands on its value. */
export const KEPT_ENUMERATED: Field = 0x6000;
/** With the size. */
export const BIT_STRING: Field = 0x6800;
export const OCTET_STRING: Field = 0x7000;
export const BOOLEAN = BIT_STRING | 1;
export const NULL = BIT_STRING | 0;

// These have no parameter.
/** An OCTET STRING with no bound. */
export const OCTETS: Field = 0x7800;
export const SEQUENCE: Field = 0x7801;
export const EXTENSIBLE_SEQUENCE: Field = 0x7802;
export const CHOICE: Field = 0x7803;
export const SEQUENCE_OF: Field = 0x7804;
export const END: Field = 0x7805;

@inline export const NOTHING_KEPT = -1;

/** A step ends after this many bits, so that no SIB makes a long call. */
const BITS_PER_STEP = 512;

/** A layout that the walk is inside. */
@unmanaged
class Level {
  layout: Layout;
  /** The index of the next field in the layout. */
  next: u32;
  /** In a list or a choice: how often that field is still to come. */
  repeats: u32;
  /** In a sequence: the bit address of the next presence bit. */
  presenceAt: u32;
  isSequence: bool;
  isExtended: bool;
}

const LEVEL_BYTES = 20;
export const LEVELS_BYTES = LAYOUT_DEPTH * LEVEL_BYTES;
export const LEVELS = memory.data(LEVELS_BYTES + GUARD_BYTES, 4);

let depth = 0;
let kept = NOTHING_KEPT;

function fieldAt(layout: Layout, index: u32): Field {
  return load<Field>(layout + index * sizeof<Field>());
}

function levelAt(index: i32): Level {
  return changetype<Level>(LEVELS + index * LEVEL_BYTES);
}

/** How many of its fields have all these marks. */
function countFields(layout: Layout, marks: Field): u32 {
  let count: u32 = 0;
  for (let index: u32 = 1; fieldAt(layout, index) != END; index++) {
    if ((fieldAt(layout, index) & marks) == marks) count++;
  }
  return count;
}

function enter(bits: BitReader, layout: Layout): void {
  const level = levelAt(depth++);
  const type = fieldAt(layout, 0);
  level.layout = layout;
  level.isSequence = type == SEQUENCE || type == EXTENSIBLE_SEQUENCE;
  if (level.isSequence) {
    level.isExtended = type == EXTENSIBLE_SEQUENCE && bits.flag();
    level.presenceAt = bits.at;
    bits.skip(countFields(layout, OPTIONAL));
    level.next = 1;
  } else if (type == CHOICE) {
    const alternatives = countFields(layout, 0);
    const chosen = bits.index(alternatives);
    if (chosen >= alternatives) bits.fail();
    level.next = 1 + chosen;
    level.repeats = 1;
  } else {
    level.repeats = bits.integer(<i32>fieldAt(layout, 1), <i32>fieldAt(layout, 2));
    level.next = 3;
  }
}

function pass(bits: BitReader, field: Field): void {
  const parameter = <u32>(field & PARAMETER);
  switch (field & TYPE) {
    case INTEGER: return bits.skip(widthOf(parameter));
    case WIDE_INTEGER: return bits.skip(widthOf(parameter * WIDE));
    case ENUMERATED: return bits.skip(widthOf(parameter - 1));
    case EXTENSIBLE_ENUMERATED: return bits.skip(bits.flag() ? ADDITION_INDEX_BITS : widthOf(parameter - 1));
    case KEPT_ENUMERATED: kept = bits.index(parameter); return;
    case BIT_STRING: return bits.skip(parameter);
    case OCTET_STRING: return bits.skip(parameter * 8);
    case OCTETS: return bits.skipOctets();
    default: return enter(bits, field & ~OPTIONAL);
  }
}

/** The next field of this level that is in the frame, or END. */
function nextField(level: Level): Field {
  if (!level.isSequence) return level.repeats-- ? fieldAt(level.layout, level.next) : END;
  while (true) {
    const field = fieldAt(level.layout, level.next++);
    if (!(field & OPTIONAL) || isSet(level.presenceAt++)) return field;
  }
}

export function isWalking(): bool {
  return depth != 0;
}

/** With NO_LAYOUT, the frame is invalid. */
export function startWalk(bits: BitReader, layout: Layout): void {
  kept = NOTHING_KEPT;
  if (layout == NO_LAYOUT) bits.fail();
  else enter(bits, layout);
}

/** Walks on for one step. If that ends the walk within the frame, returns the value of its KEPT_ENUMERATED. */
export function walk(bits: BitReader): i32 {
  const pauseAt = bits.at + BITS_PER_STEP;
  while (depth && bits.isInBounds && bits.at < pauseAt) {
    const level = levelAt(depth - 1);
    const field = nextField(level);
    if (field != END) pass(bits, field);
    else {
      if (level.isSequence && level.isExtended) bits.skipAdditions();
      depth--;
    }
  }
  if (!bits.isInBounds) depth = 0;
  return bits.isInBounds && !depth ? kept : NOTHING_KEPT;
}

/** Walks a type that is short enough for one step. */
export function skipType(bits: BitReader, layout: Layout): void {
  for (startWalk(bits, layout); isWalking(); ) walk(bits);
}
