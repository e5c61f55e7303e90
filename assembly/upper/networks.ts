// How some networks use their serials, from the folders under res/ of Android's CellBroadcastService (16ff738).
// An MNC of two digits has F before them.
import { mccOf, mncOf } from "../core/cell";
import { HOUR, MINUTE } from "../core/clock";

const SPAIN = 0x214;
const USA = 0x310;
const JAPAN = 0x440;

export function isJapanese(plmn: u32): bool {
  return mccOf(plmn) == JAPAN || mccOf(plmn) == 0x441;
}

/** How long a shown warning is remembered there; 0 if it has no window of its own. */
export function networkWindowMs(plmn: u32): i32 {
  if (mccOf(plmn) == SPAIN) return HOUR;
  if (mccOf(plmn) != JAPAN) return 0;
  const mnc = mncOf(plmn);
  if (mnc == 0xf11 || mnc == 0xf20) return 10 * MINUTE;
  return mnc == 0xf50 || mnc == 0xf51 || mnc == 0xf52 || mnc == 0xf54 ? 6 * MINUTE : 0;
}

/** 310-260, and the networks whose folders are links to it. */
const COMPARING_MNCS = memory.data<u16>([
  0xf26, 0x160, 0x200, 0x210, 0x220, 0x230, 0x240, 0x250, 0x260, 0x270, 0x300, 0x310, 0x490, 0x530, 0x590, 0x640, 0x660,
  0x800, 0,
]);

/** Whether a network outside Japan may send a new text under an old serial. Android compares the texts on these. */
export function reusesSerials(plmn: u32): bool {
  if (mccOf(plmn) != USA) return false;
  for (let at = COMPARING_MNCS; load<u16>(at); at += 2) if (load<u16>(at) == mncOf(plmn)) return true;
  return false;
}
