// SystemInformationBlockType1 of LTE and Cat-M1 (TS 36.331 6.2.2), as far as warnings need it.
import { Kind, Rat } from "../../abi";
import { cellKeyOf } from "../../core/cell";
import { ADDITION_INDEX_BITS, BitReader } from "../bit-reader";
import { newSib1, readPlmnIdentity, setOf, Sib1 } from "../sib1";

const SIB_TYPE_BITS = 4;
const RF8_MS = 80;

function readCellAccessRelatedInfo(bits: BitReader, sib1: Sib1, servingPlmn: u32): void {
  const hasCsgIdentity = bits.flag();
  for (let left = bits.count(1, 6); left; left--) {
    readPlmnIdentity(bits, sib1, servingPlmn);
    bits.index(2); // cellReservedForOperatorUse
  }
  const trackingAreaCode = bits.read(16);
  const cellIdentity = bits.read64(28);
  sib1.cellKey = cellKeyOf(Rat.Lte, trackingAreaCode, cellIdentity);
  bits.index(2); // cellBarred
  bits.index(2); // intraFreqReselection
  bits.flag(); // csg-Indication
  if (hasCsgIdentity) bits.skip(27);
}

function skipCellSelectionInfo(bits: BitReader): void {
  const hasOffset = bits.flag();
  bits.integer(-70, -22); // q-RxLevMin
  if (hasOffset) bits.integer(1, 8); // q-RxLevMinOffset
}

/** SIB-Type. Returns the Kind that the SIB carries, as a set. */
function readSibType(bits: BitReader): u32 {
  // The extension bit and the index in one read, since the list may have a thousand.
  const index = bits.read(1 + SIB_TYPE_BITS);
  const isAddition = index >>> SIB_TYPE_BITS != 0;
  if (isAddition) bits.skip(ADDITION_INDEX_BITS - SIB_TYPE_BITS);
  // The first is sibType3.
  switch (3 + index) {
    case 10: return setOf(Kind.EtwsPrimary);
    case 11: return setOf(Kind.EtwsSecondary);
    case 12: return setOf(Kind.Cmas);
    default: return 0;
  }
}

function readSchedulingInfoList(bits: BitReader, sib1: Sib1): void {
  for (let messages = bits.integer(1, 32); messages; messages--) {
    const periodMs = RF8_MS << bits.index(7); // si-Periodicity
    let kinds: u32 = 0;
    for (let types = bits.integer(0, 31); types; types--) kinds |= readSibType(bits);
    sib1.schedule(kinds, periodMs);
  }
}

function skipTddConfig(bits: BitReader): void {
  bits.index(7); // subframeAssignment
  bits.index(9); // specialSubframePatterns
}

/** The v890 and v920 extensions. Returns ims-EmergencySupport-r9. */
function readEmergencySupport(bits: BitReader): bool {
  const hasLateExtension = bits.flag();
  const hasV920 = bits.flag();
  if (hasLateExtension) bits.skipOctets();
  if (!hasV920) return false;
  const hasEmergencySupport = bits.flag();
  bits.flag(); // cellSelectionInfo-v920
  bits.flag(); // nonCriticalExtension
  return hasEmergencySupport;
}

/** Null if it is not whole. */
export function readSib1(bits: BitReader, servingPlmn: u32): Sib1 | null {
  const sib1 = newSib1();
  const hasPMax = bits.flag();
  const hasTddConfig = bits.flag();
  const hasV890 = bits.flag();
  readCellAccessRelatedInfo(bits, sib1, servingPlmn);
  skipCellSelectionInfo(bits);
  if (hasPMax) bits.integer(-30, 33);
  bits.integer(1, 64); // freqBandIndicator
  readSchedulingInfoList(bits, sib1);
  if (hasTddConfig) skipTddConfig(bits);
  bits.index(7); // si-WindowLength
  sib1.valueTag = bits.integer(0, 31);
  sib1.supportsImsEmergency = hasV890 && readEmergencySupport(bits);
  return bits.isInBounds ? sib1 : null;
}
