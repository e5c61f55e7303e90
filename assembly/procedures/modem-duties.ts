// Standing advice to the modem. Each is worked out afresh from the state, and told when it changes.
import { Domain, EventType, Rat, RrcState, Setting } from "../abi";
import { emit, emitWithFields } from "../core/events";
import { setting } from "../core/settings";
import { servingRat, ue } from "../core/ue";
import { capableKinds } from "./acquisition";

@inline const NOT_KNOWN = -1;
/** 32 radio frames; each further index of defaultPagingCycle doubles it. */
const SHORTEST_PAGING_CYCLE_MS = 320;

/** 1 or 0 from SIB1, or NOT_KNOWN. */
let imsEmergency = NOT_KNOWN;
/** Until SIB2 says otherwise the shortest, which misses no paging. */
let pagingCycle: u32 = 0;

let toldDomain = NOT_KNOWN;
let toldCycleMs = 0;

export function forgetCellInfo(): void {
  imsEmergency = NOT_KNOWN;
  pagingCycle = 0;
  toldDomain = NOT_KNOWN;
}

function emergencyDomain(): i32 {
  if (!setting(Setting.Voice)) return NOT_KNOWN;
  if (servingRat() >= Rat.Umts) return Domain.Cs;
  if (imsEmergency) return imsEmergency == NOT_KNOWN ? NOT_KNOWN : Domain.Ps;
  // With normal service the call can fall back to another radio. In limited service it cannot.
  return setting(Setting.LimitedService) ? Domain.None : Domain.Cs;
}

export function reviewDuties(): void {
  const domain = emergencyDomain();
  if (domain != toldDomain && domain != NOT_KNOWN) emit(EventType.EmergencyDomain, domain);
  toldDomain = domain;

  // TS 36.331 5.2.1.3.
  const isConnectedToLte = ue.state == RrcState.Connected && servingRat() == Rat.Lte;
  const cycleMs = isConnectedToLte && capableKinds() ? SHORTEST_PAGING_CYCLE_MS << pagingCycle : 0;
  if (cycleMs != toldCycleMs) emitWithFields(EventType.ReadPaging).setValue(cycleMs);
  toldCycleMs = cycleMs;
}

/** Acts on the ims-EmergencySupport of a SIB1 (TS 36.304 5.2.9). */
export function learnEmergencySupport(isSupported: bool): void {
  imsEmergency = i32(isSupported);
  reviewDuties();
  if (toldDomain == Domain.None) emit(EventType.Reselect);
}

/** Acts on the defaultPagingCycle of a SIB2. */
export function learnPagingCycle(index: u32): void {
  pagingCycle = index;
  reviewDuties();
}
