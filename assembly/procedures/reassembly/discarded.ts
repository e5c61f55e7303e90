// Which segments of a discarded ETWS message have been heard. Until all have, another message may lie between them,
// and reception must not stop.
import { clock } from "../../core/clock";
import { Segment } from "../../rrc/segment";
import { Radio } from "../radio";
import { bitOf } from "./slot";

let key: u32 = 0;
let heard: u64 = 0;
/** One bit for each segment of the message, once its last has come. */
let all: u64 = 0;
let staleAt: i64 = 0;

export function forgetDiscarded(): void {
  staleAt = 0;
}

export function countDiscarded(segment: Segment, radio: Radio): void {
  if (segment.key != key || clock.now >= staleAt) {
    key = segment.key;
    heard = 0;
    all = 0;
  }
  staleAt = clock.now + radio.staleMs;
  heard |= bitOf(segment.number);
  if (segment.number == segment.last) all = bitOf(segment.last) * 2 - 1;
}

export function isAllDiscarded(): bool {
  return all != 0 && (heard & all) == all;
}
