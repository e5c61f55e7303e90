// The buffer that the host writes.
import { MAX_FRAME_BYTES } from "../abi";
import { REALIGN_LEAD_BYTES } from "./bytes";
import { GUARD_BYTES } from "./capacities";

/** Decoders load whole words, and check a run of up to 16 paging records only at its end. */
const TAIL_BYTES = 104;

export const INPUT_SPAN = REALIGN_LEAD_BYTES + MAX_FRAME_BYTES + TAIL_BYTES;

/** Starts a little before the input: octet strings are taken out of a frame into the part already read. */
export const SCRATCH = memory.data(INPUT_SPAN + GUARD_BYTES, 8);
export const INPUT = SCRATCH + REALIGN_LEAD_BYTES;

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
