// Paging-NB (TS 36.331 6.7.2).
import { Domain } from "../../abi";
import { BitReader } from "../bit-reader";
import { readUeIdentity } from "../lte/paging";
import { newPaging, Paging, PagingRecord } from "../paging";

function readPagingRecord(bits: BitReader, record: PagingRecord): void {
  const isExtended = bits.flag();
  readUeIdentity(bits, record);
  record.domain = <u8>Domain.Ps; // NB-IoT has no other
  if (isExtended) bits.skipAdditions();
}

/** Paging-NB-v1610-IEs and Paging-NB-v1900-IEs. */
function readWarningIndications(bits: BitReader, paging: Paging): void {
  const hasRecordList = bits.flag();
  const hasV1900 = bits.flag();
  if (hasRecordList) bits.skip(bits.integer(1, 16)); // each record is the presence bit of mt-EDT
  if (!hasV1900) return;
  paging.hasEtwsIndication = bits.flag();
  paging.hasCmasIndication = bits.flag();
  bits.flag(); // nonCriticalExtension
}

export function readPaging(bits: BitReader): Paging {
  const paging = newPaging();
  const isClassExtension = bits.flag();
  if (isClassExtension) return paging;

  const hasRecords = bits.flag();
  paging.hasSiModification = bits.flag();
  bits.flag(); // systemInfoModification-eDRX
  const hasV1610 = bits.flag();
  for (let left = hasRecords ? bits.integer(1, 16) : 0; left; left--) {
    readPagingRecord(bits, paging.addRecord());
    if (!bits.isInBounds) paging.recordCount--;
  }
  if (hasV1610) readWarningIndications(bits, paging);
  return paging;
}

/** Table 6.7.5-1, whose bit 1 is the lowest. */
const enum DirectIndication {
  /** systemInfoModification, and its eDRX form. */
  SiChange = 0x03,
  /** Release 19 has its warning bits among these. We do not know which, and a needless read of SIB1 costs little. */
  MayBeWarning = 0xfc,
}

export function readDirectIndication(bits: BitReader): Paging {
  const paging = newPaging();
  const octet = bits.read(8);
  paging.hasSiModification = (octet & DirectIndication.SiChange) != 0;
  paging.hasEtwsIndication = (octet & DirectIndication.MayBeWarning) != 0;
  paging.hasCmasIndication = paging.hasEtwsIndication;
  return paging;
}
