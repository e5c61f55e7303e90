// Which SIBs the modem is to read, and when stored ones are out of date (TS 36.331 5.2.1.3, 5.2.2.4;
// TS 38.331 5.2.2.2). Each channel that carries SIB1 has a schedule and a value tag of its own.
import { Channel, EventType, Kind, Loss, Setting } from "../abi";
import { GUARD_BYTES } from "../core/capacities";
import { BEARERS, deadlineOf, HOUR, startTimer, stopTimers, Timer } from "../core/clock";
import { emit } from "../core/events";
import { NR } from "../core/features";
import { isRel8, setting } from "../core/settings";
import { sib1 } from "../rrc/sib1";
import { dropLane, laneOf } from "./slots";

const SI_VALIDITY_MS = 3 * HOUR;
const ETWS_SIBS = (1 << Kind.EtwsPrimary) | (1 << Kind.EtwsSecondary);
const CMAS_SIBS = 1 << Kind.Cmas;

@unmanaged
class Bearer {
  /** One bit for each Kind that the last SIB1 scheduled and the UE is capable of. */
  scheduled: u32;
  /** Counts while the validity timer runs. */
  valueTag: u32;
}

export const BEARER_STATES = memory.data((BEARERS + 1) * 8 + GUARD_BYTES, 8);

/** One bit for each channel whose next SIB1 follows a warning indication. */
let indicated: u32 = 0;

@inline
export function sibNumberOf(channel: Channel, kind: Kind): i32 {
  return (NR && channel == Channel.NrBcch ? 6 : 10) + kind;
}

/** One bit for each Kind that the UE is capable of. */
export function capableKinds(): u32 {
  return setting(Setting.Etws) * ETWS_SIBS + setting(Setting.Cmas) * CMAS_SIBS;
}

export function acquireSib1(): void {
  indicated = ~0;
  emit(EventType.Acquire, 1);
}

/** No value tag is known in a new cell. The schedule stays, so that its SIB1 stops what the modem still looks for. */
export function forgetSystemInformation(): void {
  indicated = ~0;
  stopTimers(Timer.SiValidity + 1, BEARERS);
}

/** Acts on the SIB1 just read. */
export function followSchedule(channel: Channel): void {
  const bearer = changetype<Bearer>(BEARER_STATES + (channel << 3));
  if (deadlineOf(Timer.SiValidity + channel) && bearer.valueTag != sib1.valueTag) emit(EventType.SiChange);
  bearer.valueTag = sib1.valueTag;
  startTimer(Timer.SiValidity + channel, SI_VALIDITY_MS);

  const scheduled = sib1.scheduled & capableKinds();
  const ended = bearer.scheduled & ~scheduled;
  const wanted = (indicated >>> channel) & 1 ? scheduled : scheduled & ~bearer.scheduled;
  bearer.scheduled = scheduled;
  indicated &= ~(1 << channel);
  for (let kind = Kind.EtwsPrimary; kind <= Kind.Cmas; kind++) {
    if (!(((wanted | ended) >>> kind) & 1)) continue;
    emit((wanted >>> kind) & 1 ? EventType.Acquire : EventType.Stop, sibNumberOf(channel, kind));
  }
  if (isRel8() && !(scheduled & (1 << Kind.EtwsSecondary))) {
    dropLane(laneOf(channel, Kind.EtwsSecondary), Loss.Unscheduled);
  }
}

/** No SIB1 has confirmed the stored system information for three hours. */
export function onSiValidityTimer(): void {
  emit(EventType.SiChange);
  acquireSib1();
}
