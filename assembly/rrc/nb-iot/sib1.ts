// SystemInformationBlockType1-NB (TS 36.331 6.7.2), as far as warnings need it. Its value tag is in the MIB.
import { Kind, Rat } from "../../abi";
import { cellKeyOf } from "../../core/cell";
import { BitReader } from "../bit-reader";
import { skipType } from "../layout";
import { newSib1, readPlmnIdentity, setOf, Sib1 } from "../sib1";
import { MULTI_BAND_INFO_LIST, NS_PMAX_LIST } from "./layouts";

/** The values of SIB-Type-NB-v1530 that carry warnings. */
const enum SibType {
  Sib10 = 5,
  Sib11 = 6,
  Sib12 = 7,
}

const PERIODICITY_BITS = 3;
const RF64_MS: u32 = 640;
const LONGEST_PERIODICITY: u32 = 6;

function readCellAccessRelatedInfo(bits: BitReader, sib1: Sib1, servingPlmn: u32): void {
  for (let left = bits.count(1, 6); left; left--) {
    bits.flag(); // attachWithoutPDN-Connectivity
    readPlmnIdentity(bits, sib1, servingPlmn);
    bits.index(2); // cellReservedForOperatorUse
  }
  const trackingAreaCode = bits.read(16);
  const cellIdentity = bits.read64(28);
  sib1.cellKey = cellKeyOf(Rat.NbIot, trackingAreaCode, cellIdentity);
  bits.index(2); // cellBarred
  bits.index(2); // intraFreqReselection
}

/** DL-Bitmap-NB. */
function skipBitmap(bits: BitReader): void {
  const isPattern40 = bits.flag();
  bits.skip(isPattern40 ? 40 : 10);
}

/** It names no warning SIB. Returns the si-Periodicity of each SI message, the first in the lowest bits. */
function readSchedulingInfoList(bits: BitReader): u32 {
  let periodicities: u32 = 0;
  for (let message: u32 = 0, count = bits.integer(1, 8); message < <u32>count; message++) {
    periodicities |= bits.index(8) << (message * PERIODICITY_BITS);
    bits.index(4); // si-RepetitionPattern
    for (let types = bits.integer(0, 31); types; types--) bits.index(8);
    bits.index(8); // si-TB
  }
  return periodicities;
}

/** The v1350, v1430 and v1450 extensions. Returns whether v1530 follows. */
function skipEarlyExtensions(bits: BitReader): bool {
  const hasDeltaRxLevMin = bits.flag();
  const hasV1430 = bits.flag();
  if (hasDeltaRxLevMin) bits.integer(-8, -1);
  if (!hasV1430) return false;

  const hasCellSelectionInfo = bits.flag();
  const hasV1450 = bits.flag();
  if (hasCellSelectionInfo) {
    const hasPowerClassOffset = bits.flag();
    const hasAuthorisationOffset = bits.flag();
    if (hasPowerClassOffset) bits.index(6);
    if (hasAuthorisationOffset) bits.index(7);
  }
  if (!hasV1450) return false;

  const hasPowerOffset = bits.flag();
  const hasV1530 = bits.flag();
  if (hasPowerOffset) bits.index(16);
  return hasV1530;
}

function skipTddParameters(bits: BitReader): void {
  const hasSubframesBitmap = bits.flag();
  bits.index(5); // subframeAssignment
  bits.index(12); // specialSubframePatterns
  bits.index(2); // tdd-SI-CarrierInfo
  if (hasSubframesBitmap) skipBitmap(bits);
}

/** The v1530 extension. Its schedulingInfoList adds SIBs to the same SI messages, in the same order. */
function readWarningSchedule(bits: BitReader, sib1: Sib1, periodicities: u32): void {
  const hasTddParameters = bits.flag();
  const hasSchedulingInfoList = bits.flag();
  bits.flag(); // nonCriticalExtension
  if (hasTddParameters) skipTddParameters(bits);
  for (let messages = hasSchedulingInfoList ? bits.integer(1, 8) : 0; messages; messages--) {
    const periodMs = RF64_MS << min(periodicities & 7, LONGEST_PERIODICITY);
    periodicities >>>= PERIODICITY_BITS;
    const hasMappingInfo = bits.flag();
    for (let types = hasMappingInfo ? bits.integer(1, 8) : 0; types; types--) {
      const type = bits.index(8);
      if (type == SibType.Sib10) sib1.schedule(setOf(Kind.EtwsPrimary), periodMs);
      if (type == SibType.Sib11) sib1.schedule(setOf(Kind.EtwsSecondary), periodMs);
      if (type == SibType.Sib12) sib1.schedule(setOf(Kind.Cmas), periodMs);
    }
  }
}

/** Null if it is not whole. */
export function readSib1(bits: BitReader, servingPlmn: u32): Sib1 | null {
  const sib1 = newSib1();
  const hasPMax = bits.flag();
  const hasFreqBandInfo = bits.flag();
  const hasMultiBandInfoList = bits.flag();
  const hasDownlinkBitmap = bits.flag();
  const hasControlRegionSize = bits.flag();
  const hasPowerOffset = bits.flag();
  const hasRadioFrameOffset = bits.flag();
  const hasValueTagList = bits.flag();
  const hasLateExtension = bits.flag();
  const hasV1350 = bits.flag();

  bits.skip(8); // hyperSFN-MSB
  readCellAccessRelatedInfo(bits, sib1, servingPlmn);
  bits.integer(-70, -22); // q-RxLevMin
  bits.integer(-34, -3); // q-QualMin
  if (hasPMax) bits.integer(-30, 33);
  bits.integer(1, 256); // freqBandIndicator
  if (hasFreqBandInfo) skipType(bits, NS_PMAX_LIST);
  if (hasMultiBandInfoList) skipType(bits, MULTI_BAND_INFO_LIST);
  if (hasDownlinkBitmap) skipBitmap(bits);
  if (hasControlRegionSize) bits.index(3);
  if (hasPowerOffset) bits.index(16);
  const periodicities = readSchedulingInfoList(bits);
  bits.index(8); // si-WindowLength
  if (hasRadioFrameOffset) bits.integer(1, 15);
  for (let tags = hasValueTagList ? bits.integer(1, 8) : 0; tags; tags--) bits.integer(0, 3);
  if (hasLateExtension) bits.skipOctets();
  if (hasV1350 && skipEarlyExtensions(bits)) readWarningSchedule(bits, sib1, periodicities);
  return bits.isInBounds ? sib1 : null;
}
