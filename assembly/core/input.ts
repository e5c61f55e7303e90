// The buffer that the host writes.
import { MAX_FRAME_BYTES } from "../abi";
import { GUARD_BYTES } from "./capacities";

const LEAD_BYTES = 16;
/** Decoders load whole words, and check a run of up to 16 paging records only at its end. */
const TAIL_BYTES = 104;

export const INPUT_SPAN = LEAD_BYTES + MAX_FRAME_BYTES + TAIL_BYTES;

/**
 * Where octet strings go when they are taken out of a frame. It starts a little before the input and
 * grows into the part already read, so it needs no memory of its own.
 */
export const SCRATCH = memory.data(INPUT_SPAN + GUARD_BYTES, 8);
export const INPUT = SCRATCH + LEAD_BYTES;

/** An argument of a control. */
@inline
export function argument(index: i32): u32 {
  return load<u32>(INPUT + (index << 2));
}

/** Two arguments, low and high. */
@inline
export function wideArgument(index: i32): u64 {
  return load<u64>(INPUT + (index << 2));
}
