// SIB1 of NR (TS 38.331 6.2.2), as far as warnings need it. It may be long, so it is read in parts.
import { Kind, Rat } from "../../abi";
import { mix } from "../../core/bytes";
import { cellKeyOf } from "../../core/cell";
import { BitReader } from "../bit-reader";
import { newSib1, readPlmnIdentity, setOf, Sib1 } from "../sib1";

const ROOT_SIB_TYPES = 16;
const SCHEDULES_PER_PART = 8;
const RF8_MS = 80;

function skipCellSelectionInfo(bits: BitReader): void {
  const hasRxLevMinOffset = bits.flag();
  const hasRxLevMinSul = bits.flag();
  const hasQualMin = bits.flag();
  const hasQualMinOffset = bits.flag();
  bits.integer(-70, -22); // q-RxLevMin
  if (hasRxLevMinOffset) bits.integer(1, 8);
  if (hasRxLevMinSul) bits.integer(-70, -22);
  if (hasQualMin) bits.integer(-43, -12);
  if (hasQualMinOffset) bits.integer(1, 8);
}

/** Each has a cell identity of its own. */
function readPlmnIdentityInfo(bits: BitReader, sib1: Sib1, servingPlmn: u32): void {
  const isExtended = bits.flag();
  const hasTrackingAreaCode = bits.flag();
  const hasRanac = bits.flag();
  let hasOurPlmn = false;
  for (let left = bits.count(1, 12); left; left--) if (readPlmnIdentity(bits, sib1, servingPlmn)) hasOurPlmn = true;
  const trackingAreaCode = hasTrackingAreaCode ? bits.read(24) : 0;
  if (hasRanac) bits.integer(0, 255);
  const cellIdentity = bits.read64(36);
  bits.index(2); // cellReservedForOperatorUse
  if (isExtended) bits.skipAdditions();
  if (hasOurPlmn) sib1.cellKey = cellKeyOf(Rat.Nr, trackingAreaCode, cellIdentity);
}

function readCellAccessRelatedInfo(bits: BitReader, sib1: Sib1, servingPlmn: u32): void {
  const isExtended = bits.flag();
  bits.flag(); // cellReservedForOtherUse
  for (let left = bits.count(1, 12); left; left--) readPlmnIdentityInfo(bits, sib1, servingPlmn);
  if (isExtended) bits.skipAdditions();
}

function skipConnEstFailureControl(bits: BitReader): void {
  const hasOffset = bits.flag();
  bits.index(4); // connEstFailCount
  bits.index(8); // connEstFailOffsetValidity
  if (hasOffset) bits.integer(0, 15);
}

/** The first part, up to the size of schedulingInfoList. Null if it is not whole. */
export function readSib1Start(bits: BitReader, servingPlmn: u32): Sib1 | null {
  const sib1 = newSib1();
  const hasCellSelectionInfo = bits.flag();
  const hasConnEstFailureControl = bits.flag();
  const hasSchedulingInfo = bits.flag();
  bits.flag(); // servingCellConfigCommon
  sib1.supportsImsEmergency = bits.flag();
  bits.skip(6); // the presence bits from eCallOverIMS-Support to nonCriticalExtension
  if (hasCellSelectionInfo) skipCellSelectionInfo(bits);
  readCellAccessRelatedInfo(bits, sib1, servingPlmn);
  if (hasConnEstFailureControl) skipConnEstFailureControl(bits);
  if (hasSchedulingInfo) {
    bits.skip(1 + 3); // the extension bit, and the presence bits of what follows the list
    sib1.schedulesLeft = bits.integer(1, 32);
  }
  return bits.isInBounds ? sib1 : null;
}

/** Returns the Kind that the SIB carries, as a set. */
function readSibTypeInfo(bits: BitReader, sib1: Sib1): u32 {
  const hasValueTag = bits.flag();
  bits.flag(); // areaScope
  const isAddition = bits.flag();
  // The first is sibType2.
  const type = 2 + (isAddition ? ROOT_SIB_TYPES + bits.additionIndex() : bits.index(ROOT_SIB_TYPES));
  if (hasValueTag) sib1.valueTag += mix(32 * type + bits.integer(0, 31));
  if (type == 6) return setOf(Kind.EtwsPrimary);
  if (type == 7) return setOf(Kind.EtwsSecondary);
  return type == 8 ? setOf(Kind.Cmas) : 0;
}

/** The next part of schedulingInfoList. Null if SIB1 is not whole. */
export function readSib1Schedule(bits: BitReader, sib1: Sib1): Sib1 | null {
  for (let left = min(sib1.schedulesLeft, SCHEDULES_PER_PART); left; left--, sib1.schedulesLeft--) {
    bits.index(2); // si-BroadcastStatus
    const periodMs = RF8_MS << bits.index(7); // si-Periodicity
    let kinds: u32 = 0;
    for (let types = bits.integer(1, 32); types; types--) kinds |= readSibTypeInfo(bits, sib1);
    sib1.schedule(kinds, periodMs);
  }
  return bits.isInBounds ? sib1 : null;
}
