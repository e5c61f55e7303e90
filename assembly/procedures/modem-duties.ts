// Advice to the modem that holds until it is changed. Each is worked out afresh from the state, and told when it changes.
import { Domain, EventType, RrcState } from "../abi";
import { emit } from "../core/events";
import { settings } from "../core/settings";
import { rrcState } from "../core/ue";
import { Ability, Radio } from "./radio";

const enum Support {
  NotKnown,
  No,
  Yes,
}

@inline const NO_ADVICE = -1;
/** rf32, the first value of defaultPagingCycle. Each further one doubles it. */
@inline const SHORTEST_PAGING_CYCLE_MS = 320;

/** Of the serving cell. Until one is known, a connected UE is told to read paging. */
let abilities: i32 = Ability.PagingWhenConnected;
let imsEmergency = Support.NotKnown;
/** Until SIB2 says otherwise the shortest, which misses no paging. */
let pagingCycleMs = SHORTEST_PAGING_CYCLE_MS;

let toldDomain = NO_ADVICE;
let toldCycleMs = 0;

export function forgetCellInfo(): void {
  imsEmergency = Support.NotKnown;
  pagingCycleMs = SHORTEST_PAGING_CYCLE_MS;
  toldDomain = NO_ADVICE;
}

/** A Domain, or NO_ADVICE. */
function emergencyDomain(): i32 {
  if (!settings.hasVoice) return NO_ADVICE;
  if (abilities & Ability.CsEmergencyCalls) return Domain.Cs;
  if (!(abilities & Ability.PsEmergencyCalls) || imsEmergency == Support.NotKnown) return NO_ADVICE;
  // SIB1's flag speaks only of limited service (TS 36.331 6.2.2). In normal service it is for NAS to say more.
  return settings.isInLimitedService && imsEmergency == Support.No ? Domain.None : Domain.Ps;
}

/** TS 36.331 5.2.1.3, TS 38.331 5.2.2.2.2: a capable UE that is connected reads paging in every defaultPagingCycle. */
function mustReadPaging(): bool {
  const isCapable = settings.isEtwsCapable || settings.isCmasCapable;
  return isCapable && rrcState() == RrcState.Connected && (abilities & Ability.PagingWhenConnected) != 0;
}

export function reviewDuties(): void {
  const domain = emergencyDomain();
  if (domain != toldDomain && domain != NO_ADVICE) emit(EventType.EmergencyDomain, domain);
  toldDomain = domain;

  const cycleMs = mustReadPaging() ? pagingCycleMs : 0;
  if (cycleMs != toldCycleMs) emit(EventType.ReadPaging).value = cycleMs;
  toldCycleMs = cycleMs;
}

export function learnRadio(radio: Radio): void {
  abilities = radio.abilities;
}

/** Acts on the ims-EmergencySupport of a SIB1 (TS 36.304 5.2.9). */
export function learnEmergencySupport(isSupported: bool): void {
  imsEmergency = isSupported ? Support.Yes : Support.No;
  reviewDuties();
  if (toldDomain == Domain.None) emit(EventType.Reselect);
}

/** Acts on the defaultPagingCycle of a SIB2. */
export function learnPagingCycle(index: u32): void {
  pagingCycleMs = SHORTEST_PAGING_CYCLE_MS << index;
  reviewDuties();
}
