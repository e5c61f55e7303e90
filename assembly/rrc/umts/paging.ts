// PAGING TYPE 1 (TS 25.331 11.2, 11.3).
import { Domain, Identity, UNKNOWN } from "../../abi";
import { OwnIdentity } from "../../core/ue";
import { BitReader } from "../bit-reader";
import { newPaging, Paging, PagingRecord } from "../paging";
import { Segment } from "../segment";
import { readBcchModificationInfo, readLaterExtensions, readV860Extensions } from "./etws";

const U_RNTI_BITS = 12 + 20;

/** If the frame is damaged, what was whole before the damage. */
@unmanaged
export class PagingType1 {
  /** The records of pagingRecordList, then those of pagingRecord2List. */
  paging: Paging;
  firstListCount: u32;
  hasBcchModificationInfo: bool;
  etwsInformation: Segment | null;
}

@lazy export const PAGING_TYPE_1 = changetype<PagingType1>(memory.data(offsetof<PagingType1>(), 4));

/** The alternatives of CN-PagedUE-Identity. The rest are spare. */
const enum CnIdentity {
  ImsiGsmMap = 0,
  TmsiGsmMap = 1,
  PTmsiGsmMap = 2,
  ImsiDs41 = 3,
  TmsiDs41 = 4,
}

function addRecord(paging: Paging): PagingRecord {
  const record = paging.addRecord();
  record.isOwnGroup = false;
  record.cause = <u8>UNKNOWN;
  record.releaseCause = <u8>UNKNOWN;
  return record;
}

function readIdentity(bits: BitReader, record: PagingRecord, identity: Identity, width: u32): void {
  record.identity = <u8>identity;
  record.width = <u8>width;
  record.value = bits.read64(width);
}

function readCauseAndDomain(bits: BitReader, record: PagingRecord): void {
  record.cause = <u8>bits.index(8);
  const isPs = bits.flag(); // cn-DomainIdentity, in the reverse of LTE's order
  record.domain = <u8>(isPs ? Domain.Ps : Domain.Cs);
}

function readCnIdentity(bits: BitReader, record: PagingRecord): void {
  readCauseAndDomain(bits, record);
  switch (bits.index(8)) {
    case CnIdentity.ImsiGsmMap: return readIdentity(bits, record, Identity.Imsi, 4 * bits.integer(6, 21));
    case CnIdentity.TmsiGsmMap: return readIdentity(bits, record, Identity.Tmsi, 32);
    case CnIdentity.PTmsiGsmMap: return readIdentity(bits, record, Identity.PTmsi, 32);
    case CnIdentity.ImsiDs41: return bits.skip(8 * bits.integer(5, 7));
    case CnIdentity.TmsiDs41: return bits.skip(8 * bits.integer(2, 17));
  }
}

function readUtranIdentity(bits: BitReader, record: PagingRecord): void {
  const hasCnOriginatedPage = bits.flag();
  readIdentity(bits, record, Identity.URnti, U_RNTI_BITS);
  if (!hasCnOriginatedPage) return;
  readCauseAndDomain(bits, record);
  record.recordType = <u8>bits.index(4);
}

/** RRC-ConnectionReleaseInformation. Returns the release cause, or UNKNOWN for no release. */
function readReleaseInformation(bits: BitReader): u32 {
  const isRelease = bits.flag();
  return isRelease ? bits.index(8) : UNKNOWN;
}

function readPagingRecord(bits: BitReader, record: PagingRecord): void {
  const isUtranIdentity = bits.flag();
  if (isUtranIdentity) readUtranIdentity(bits, record);
  else readCnIdentity(bits, record);
}

/** U-RNTI-Group is `all`, or says how many of the U-RNTI's last bits are ignored. Returns whether it matches (8.6.3.13). */
function readGroup(bits: BitReader, uRnti: OwnIdentity): bool {
  const ignoredBits = bits.index(32);
  if (!ignoredBits) return true;
  const firstBits = bits.read64(U_RNTI_BITS - ignoredBits);
  return uRnti.width != 0 && firstBits == uRnti.value >>> ignoredBits;
}

/** A list of GroupIdentityWithReleaseInformation. The first group that this UE is in makes the record. */
function readGroups(bits: BitReader, record: PagingRecord, uRnti: OwnIdentity): void {
  for (let left = bits.integer(1, 8); left; left--) {
    const releaseCause = readReleaseInformation(bits);
    if (!readGroup(bits, uRnti) || record.isOwnGroup) continue;
    record.isOwnGroup = true;
    record.releaseCause = <u8>releaseCause;
  }
}

function readPagingRecord2(bits: BitReader, record: PagingRecord, uRnti: OwnIdentity): void {
  const isGroupIdentity = bits.flag();
  if (isGroupIdentity) return readGroups(bits, record, uRnti);
  readUtranIdentity(bits, record);
  record.releaseCause = <u8>readReleaseInformation(bits);
}

function readRecordList(bits: BitReader, paging: Paging, isSecondList: bool, uRnti: OwnIdentity): void {
  for (let left = bits.integer(1, 8); left; left--) {
    if (isSecondList) readPagingRecord2(bits, addRecord(paging), uRnti);
    else readPagingRecord(bits, addRecord(paging));
    if (!bits.isInBounds) paging.recordCount--;
  }
}

/** Null for another message. */
export function readPagingType1(bits: BitReader, uRnti: OwnIdentity): PagingType1 | null {
  const isSpare = bits.flag(); // PCCH-MessageType
  if (isSpare) return null;
  const message = PAGING_TYPE_1;
  message.paging = newPaging();
  message.etwsInformation = null;

  const hasRecordList = bits.flag();
  const hasBcchModificationInfo = bits.flag();
  const hasLaterExtensions = bits.flag();
  if (hasRecordList) readRecordList(bits, message.paging, false, uRnti);
  message.firstListCount = message.paging.recordCount;
  message.hasBcchModificationInfo = hasBcchModificationInfo && readBcchModificationInfo(bits);
  if (!hasLaterExtensions || !readLaterExtensions(bits)) return message;

  // v590NonCriticalExtensions
  const hasV860 = bits.flag();
  const hasRecord2List = bits.flag();
  if (hasRecord2List) readRecordList(bits, message.paging, true, uRnti);
  if (hasV860) message.etwsInformation = readV860Extensions(bits);
  return message;
}
