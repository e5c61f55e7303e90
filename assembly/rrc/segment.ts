// Where the piece of a warning in hand lies in its frame. It is copied out only if it is wanted.
import { realign } from "../core/bytes";
import { AREAS } from "../core/features";
import { SCRATCH } from "../core/input";
import { warning } from "../core/warning";

export namespace segment {
  export let number: u32 = 0;
  /** The number of the message's last segment, or UNKNOWN. */
  export let last: u32 = 0;
  /** Bit addresses. The sizes are in `warning`. */
  export let contentAt: u32 = 0;
  export let areaAt: u32 = 0;
}

/** Puts the content, and the area straight after it, at SCRATCH. */
@inline
export function takeOctets(): void {
  warning.content = SCRATCH;
  if (warning.contentBytes) realign(SCRATCH, segment.contentAt, warning.contentBytes);
  if (AREAS && warning.areaBytes) {
    warning.area = SCRATCH + warning.contentBytes;
    realign(warning.area, segment.areaAt, warning.areaBytes);
  }
}
