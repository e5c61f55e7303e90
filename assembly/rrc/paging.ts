// What a decoder hands on of a paging message, on any radio.
import { UNKNOWN } from "../abi";
import { GUARD_BYTES, PAGING_RECORDS } from "../core/capacities";

@unmanaged
export class PagingRecord {
  value: u64;
  /** An Identity, or UNKNOWN for one that this UE cannot have. */
  identity: u8;
  /** Bits of the value. */
  width: u8;
  /** A Domain. */
  domain: u8;
  // The rest is of UMTS alone.
  /** It names a group that this UE is in, and no identity. */
  isOwnGroup: bool;
  /** The paging cause, or UNKNOWN if it holds no page from the core network. */
  cause: u8;
  /** The paging record type identifier of a page that names the U-RNTI. */
  recordType: u8;
  /** UNKNOWN if it does not release the connection. */
  releaseCause: u8;
}

const RECORD_BYTES = 16;
export const RECORDS_BYTES = PAGING_RECORDS * RECORD_BYTES;
export const RECORDS = memory.data(RECORDS_BYTES + GUARD_BYTES, 8);

/** If the frame is damaged, what was whole before the damage. */
@unmanaged
export class Paging {
  recordCount: u32;
  hasSiModification: bool;
  hasEtwsIndication: bool;
  hasCmasIndication: bool;

  record(index: u32): PagingRecord {
    return changetype<PagingRecord>(RECORDS + index * RECORD_BYTES);
  }

  /** The next record. It names nobody so far. */
  addRecord(): PagingRecord {
    const record = this.record(this.recordCount++);
    record.identity = <u8>UNKNOWN;
    return record;
  }
}

export const PAGING = changetype<Paging>(memory.data(offsetof<Paging>(), 4));

/** A message with nothing in it. It overwrites the one before. */
export function newPaging(): Paging {
  PAGING.recordCount = 0;
  PAGING.hasSiModification = false;
  PAGING.hasEtwsIndication = false;
  PAGING.hasCmasIndication = false;
  return PAGING;
}
