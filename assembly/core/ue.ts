// What the UE knows of itself: where it camps, its RRC state and its identities.
import { Identity, Rat, Status } from "../abi";
import { GUARD_BYTES } from "./capacities";

/** Set beside a PLMN's six digits, so that 0 can mean "not known". */
export const PLMN_KNOWN = 1 << 24;

export namespace serving {
  export let plmn: u32 = 0;
  /** See `placeOf`. */
  export let place: u64 = 0;
}

export const CELL_ID_BITS: u64 = 36;
const RAT_SHIFT: u64 = 60;

/** Radio, area code and cell identity in one number, the widest first. */
@inline
export function placeOf(rat: Rat, area: u32, cellId: u64): u64 {
  return (<u64>rat << RAT_SHIFT) | (<u64>area << CELL_ID_BITS) | cellId;
}

/** LTE while no cell is known. */
@inline
export function servingRat(): Rat {
  return <Rat>(serving.place >>> RAT_SHIFT);
}

export namespace ue {
  /** An RrcState: Idle at first. */
  export let state: i32 = 0;
  /** StateFlag bits. */
  export let stateFlags: i32 = 0;
  /** The first 22 bits of the S-TMSI: nearly every paging record differs within them. */
  export let sTmsiPrefix: u32 = 0;
}

export const IDENTITIES = memory.data((Identity.URnti + 1) * 8 + GUARD_BYTES, 8);

/** The value behind a leading 1 bit, which tells its length; 0 if the UE has none. */
@inline
export function identity(which: Identity): u64 {
  return load<u64>(which << 3, IDENTITIES);
}

export function changeIdentity(which: u32, digits: u32, value: u64): Status {
  const fixedDigits: u32 = which == Identity.STmsi ? 10 : 8;
  const fits = !digits || (which == Identity.Imsi ? digits - 6 < 10 : digits == fixedDigits);
  const lead = <u64>1 << (digits << 2);
  if (which > <u32>Identity.URnti || !fits || value >= lead) return Status.BadArgument;
  store<u64>(which << 3, digits ? lead | value : 0, IDENTITIES);
  ue.sTmsiPrefix = <u32>(identity(Identity.STmsi) >>> 18) & 0x3fffff;
  return Status.Done;
}
