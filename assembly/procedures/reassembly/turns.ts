// With more repeats than slots, the same ones could win in every cycle, and a changed text among the others would
// never be compared. So those that lose take turns, in the order of their keys.
import { clock } from "../../core/clock";
import { Segment } from "../../rrc/segment";
import { Radio } from "../radio";

let lastKey: u32 = 0;
let nextKey: u32 = 0;
/** The next in line may have left the air. Nobody waits after this. */
let waitsUntil: i64 = 0;

/** The order wraps, so the key that has just had its turn comes last. */
function distanceTo(key: u32): u32 {
  return key - lastKey - 1;
}

/** A repeat was refused a slot, or has lost its own. */
export function joinLine(key: u32, radio: Radio): void {
  if (clock.now < waitsUntil && distanceTo(key) >= distanceTo(nextKey)) return;
  nextKey = key;
  waitsUntil = clock.now + radio.staleMs;
}

/** A turn starts with segment 0, since a repeat's tail is dropped then. */
export function hasTurn(segment: Segment): bool {
  return segment.number == 0 && segment.key == nextKey && clock.now < waitsUntil;
}

export function endTurn(): void {
  lastKey = nextKey;
  waitsUntil = 0;
}
