// What the host last said of the device's position, and asking for it.
import { EventType } from "../../abi";
import { clock, MINUTE, SECOND } from "../../core/clock";
import { emit } from "../../core/events";
import { setPosition, Position } from "./geometry";

/** A word this young stands when a warning arrives, even if it was "unknown". */
const FRESH_MS = 30 * SECOND;
/** A device that moves may have driven into an area after this long. It also limits what asking costs the battery. */
const OLD_MS = 5 * MINUTE;

@lazy export const POSITION = changetype<Position>(memory.data(offsetof<Position>(), 4));
let isKnown = false;
let freshUntil: i64 = 0;
/** Until then, the position is not old, or has been asked for. */
let noNeedToAskUntil: i64 = 0;

/** Returns whether there is such a point on Earth. */
export function learnPosition(hasFix: bool, latitude: i32, longitude: i32, accuracyMetres: u32): bool {
  if (!setPosition(POSITION, latitude, longitude, accuracyMetres)) return false;
  isKnown = hasFix;
  freshUntil = clock.now + FRESH_MS;
  noNeedToAskUntil = clock.now + OLD_MS + 1;
  return true;
}

export function lastPosition(): Position | null {
  if (isKnown) return POSITION;
  return null;
}

export function isPositionFresh(): bool {
  return clock.now < freshUntil;
}

export function askForPosition(withinMs: i64): void {
  emit(EventType.Locate).value = withinMs;
  noNeedToAskUntil = max(noNeedToAskUntil, clock.now + OLD_MS);
}

export function askForPositionIfOld(withinMs: i64): void {
  if (clock.now >= noNeedToAskUntil) askForPosition(withinMs);
}
