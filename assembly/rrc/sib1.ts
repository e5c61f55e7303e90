// What a decoder hands on of SIB1, and the PLMN identity, which is the same in LTE, NB-IoT and NR.
import { Kind } from "../abi";
import { Cell, mccOf, NO_PLMN, plmnOf } from "../core/cell";
import { BitReader } from "./bit-reader";

/** Its PLMN is the serving one if that is listed, and else the first. */
@unmanaged
export class Sib1 extends Cell {
  /** A set of Kinds, see `setOf`: those whose SIB is scheduled. */
  scheduled: u32;
  /** NR has one for each SIB: there, a sum that changes with any of them. */
  valueTag: u32;
  supportsImsEmergency: bool;
  /** In NR: the entries of schedulingInfoList that are still to be read. */
  schedulesLeft: i32;
  /** The last that was read. One without an MCC has that of the one before. */
  lastPlmn: u32;
  /** Of the SI message of each Kind that is scheduled. */
  private primaryPeriodMs: u16;
  private secondaryPeriodMs: u16;
  private cmasPeriodMs: u16;

  /** An SI message with this period holds the SIBs of this set of Kinds. */
  schedule(kinds: u32, periodMs: u32): void {
    this.scheduled |= kinds;
    if (kinds & setOf(Kind.EtwsPrimary)) this.primaryPeriodMs = <u16>periodMs;
    if (kinds & setOf(Kind.EtwsSecondary)) this.secondaryPeriodMs = <u16>periodMs;
    if (kinds & setOf(Kind.Cmas)) this.cmasPeriodMs = <u16>periodMs;
  }

  periodMsOf(kind: Kind): u32 {
    if (kind == Kind.EtwsPrimary) return this.primaryPeriodMs;
    return kind == Kind.EtwsSecondary ? this.secondaryPeriodMs : this.cmasPeriodMs;
  }
}

export function setOf(kind: Kind): u32 {
  return 1 << kind;
}

export const SIB1 = changetype<Sib1>(memory.data(offsetof<Sib1>(), 8));

/** It overwrites the one before. */
export function newSib1(): Sib1 {
  memory.fill(changetype<usize>(SIB1), 0, offsetof<Sib1>());
  return SIB1;
}

const DIGIT_BITS = 4;
const FILLER_DIGIT = 0xf00;

/** PLMN-Identity. Returns whether it becomes the PLMN of this SIB1. */
export function readPlmnIdentity(bits: BitReader, sib1: Sib1, servingPlmn: u32): bool {
  const hasMcc = bits.flag();
  const mcc = hasMcc ? bits.read(3 * DIGIT_BITS) : mccOf(sib1.lastPlmn);
  const mncDigits = bits.integer(2, 3);
  const mnc = bits.read(mncDigits * DIGIT_BITS);
  const plmn = plmnOf(mcc, mncDigits == 2 ? FILLER_DIGIT | mnc : mnc);
  sib1.lastPlmn = plmn;
  const isBetter = sib1.plmn == NO_PLMN || (plmn == servingPlmn && sib1.plmn != servingPlmn);
  if (isBetter) sib1.plmn = plmn;
  return isBetter;
}
