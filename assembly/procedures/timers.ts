import { Loss } from "../abi";
import { SLOTS } from "../core/capacities";
import { clock, soonestTimer, stopTimer, Timer } from "../core/clock";
import { AREAS, SIGNATURES, UMTS } from "../core/features";
import { onHoldsTimer } from "../upper/area/geofence";
import { onVerdictTimer } from "../upper/signature";
import { onSiValidityTimer } from "./acquisition";
import { dropSlot, slotAt } from "./slots";
import { onT325 } from "./umts-etws";

/** Fires the first timer that is due by `time`, at its own deadline. Returns whether there was one. */
@noinline
export function fireTimer(time: i64): bool {
  const timer = soonestTimer();
  if (timer < 0 || clock.quietUntil > time) return false;
  clock.now = clock.quietUntil;
  stopTimer(timer);
  if (timer < Timer.Assembly + SLOTS) dropSlot(slotAt(timer - Timer.Assembly), Loss.Expired);
  else if (UMTS && timer == Timer.T325) onT325();
  else if (SIGNATURES && timer == Timer.Verdict) onVerdictTimer();
  else if (AREAS && timer == Timer.Holds) onHoldsTimer();
  else onSiValidityTimer();
  return true;
}
