// Where the piece of a warning in hand lies in its frame. It is copied out only if it is wanted.
import { realign } from "../core/bytes";
import { AREAS } from "../core/features";
import { warning } from "../core/warning";

export namespace segment {
  export let number: u32 = 0;
  /** The number of the message's last segment, or UNKNOWN. */
  export let last: u32 = 0;
  /** Bit addresses. The sizes are in `warning`. */
  export let contentAt: u32 = 0;
  export let areaAt: u32 = 0;
}

/** Gives `warning` its content and its area. The frame is spoilt as far as it has been read. */
@inline
export function takeOctets(): void {
  if (warning.contentBytes) warning.content = realign(segment.contentAt, warning.contentBytes);
  if (AREAS && warning.areaBytes) warning.area = realign(segment.areaAt, warning.areaBytes);
}
