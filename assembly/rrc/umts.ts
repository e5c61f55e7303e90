// The UMTS messages that page a UE or carry ETWS information (TS 25.331 11.2, 11.3).
import { Domain, Identity, Kind, UNKNOWN } from "../abi";
import { identity } from "../core/ue";
import { warning } from "../core/warning";
import { isWhole, read, reader, readLength, readMarked, skip } from "./per";
import { segment } from "./segment";

export const enum PagingPart {
  Extensions = 1,
  Modification = 2,
  Records = 4,
}

export const enum ExtensionPart {
  Records = 1,
  V860 = 2,
}

export const NO_MATCH = -1;

/** The paging record last read. */
export namespace record {
  /** The Identity of this UE that it names, or NO_MATCH. */
  export let match: i32 = 0;
  /** The paging cause, or UNKNOWN if it holds no page from the core network. */
  export let cause: u32 = 0;
  export let domain: i32 = 0;
  /** The paging record type identifier of a page that names the U-RNTI. */
  export let type: u32 = 0;
  /** The release cause, or UNKNOWN if it does not release the connection. */
  export let release: u32 = 0;
}

const CHANGE_INDICATION_TYPE = 1;
const DCCH_ETWS_TYPE = 27;
const CCCH_ETWS_TYPE = 5;
const POPUP_IN_SERIAL = 0x1000;
const POPUP_IN_TYPE = 0x80;

/** Returns PagingPart bits; none for another message. */
export function readPagingHeader(): u32 {
  const header = read(4);
  return header & 8 ? 0 : header;
}

export function readRecordCount(): u32 {
  return read(3) + 1;
}

function matchIdentity(which: Identity, bits: u32): void {
  if (readMarked(bits) == identity(which) && bits < 64) record.match = which;
}

function readCause(): void {
  const bits = read(3 + 1);
  record.cause = bits >>> 1;
  record.domain = bits & 1 ? Domain.Ps : Domain.Cs;
}

function readRelease(): u32 {
  return read(1) ? read(3) : UNKNOWN;
}

function readCnIdentity(): void {
  readCause();
  const kind = read(3);
  if (kind == Identity.Imsi) matchIdentity(kind, (read(4) + 6) << 2);
  else if (kind <= <u32>Identity.PTmsi) matchIdentity(kind, 32);
  else if (kind <= 4) {
    const octets = kind == 3 ? read(2) + 5 : read(4) + 2; // ANSI-41 identities
    skip(octets << 3);
  }
}

function readUtranIdentity(): void {
  const hasCnPage = read(1);
  matchIdentity(Identity.URnti, 32);
  if (!hasCnPage) return;
  readCause();
  record.type = read(2);
}

/** 8.6.3.13: a group is every UE, or those whose U-RNTI agrees but for its last bits. The first match counts. */
function readGroups(): void {
  for (let left = readRecordCount(); left; left--) {
    const release = readRelease();
    const ignoredBits = read(5);
    const isOurs = !ignoredBits || readMarked(32 - ignoredBits) == identity(Identity.URnti) >>> ignoredBits;
    if (!isOurs || record.match != NO_MATCH) continue;
    record.match = Identity.URnti;
    record.release = release;
  }
}

/** Reads an entry of pagingRecordList, or of pagingRecord2List. */
export function readRecord(inSecondList: bool): void {
  record.match = NO_MATCH;
  record.cause = UNKNOWN;
  record.release = UNKNOWN;
  const choice = read(1);
  if (inSecondList && choice) readGroups();
  else if (inSecondList || choice) {
    readUtranIdentity();
    if (inSecondList) record.release = readRelease();
  } else readCnIdentity();
  if (!isWhole()) record.match = NO_MATCH;
}

/** BCCH-ModificationInfo. Returns whether it is whole. */
export function readModification(): bool {
  const timeBits = read(1) * 9;
  skip(3 + timeBits);
  return isWhole();
}

/** The start of laterNonCriticalExtensions. Returns whether the next extension follows. */
function readLaterExtensions(): bool {
  const present = read(2);
  if (present & 2) {
    const bits = readLength();
    skip(bits);
  }
  return (present & 1) != 0;
}

/** Returns ExtensionPart bits. */
export function readPagingExtensions(): u32 {
  return readLaterExtensions() ? read(2) : 0;
}

/** Fills `warning` from ETWS-Information. Returns whether it is whole. */
function readEtwsInformation(): bool {
  const hasTwoOctets = read(1);
  const type = hasTwoOctets ? read(16) : read(8) << 8;
  warning.key = <u32>readMarked(32);
  // One octet has no room for the popup bit, but the serial repeats it (TS 23.041 9.4.1.2.1).
  warning.type = !hasTwoOctets && warning.key & POPUP_IN_SERIAL ? type | POPUP_IN_TYPE : type;
  warning.kind = Kind.EtwsPrimary;
  warning.contentBytes = 0;
  warning.areaBytes = 0;
  warning.traits = 0;
  return isWhole();
}

/** Returns whether it holds whole ETWS information. */
export function readV860(): bool {
  return (read(2) & 1) != 0 && readEtwsInformation();
}

/** Returns the PagingPart bits of a SYSTEM INFORMATION CHANGE INDICATION; none for another message. */
export function readChangeIndicationHeader(): u32 {
  return read(2) == CHANGE_INDICATION_TYPE ? PagingPart.Modification | read(1) : 0;
}

export function readChangeIndicationExtensions(): bool {
  return readLaterExtensions() && readV860();
}

/** Returns whether this is an ETWS PRIMARY NOTIFICATION WITH SECURITY whose ETWS information is whole. */
export function readPrimaryWithSecurity(onDcch: bool): bool {
  if (read(1)) skip(32 + 4); // integrityCheckInfo
  if (onDcch ? read(5) != DCCH_ETWS_TYPE : read(3) != CCCH_ETWS_TYPE) return false;
  const hasSecurity = read(2) >>> 1;
  if (!readEtwsInformation()) return false;
  if (hasSecurity) {
    const bytes = readLength();
    segment.contentAt = reader.at;
    skip(bytes << 3);
    if (isWhole()) warning.contentBytes = bytes;
  }
  return true;
}
