// UMTS RRC (TS 25.331 clause 11).
import { whole } from "../../receiver/controls.js";
import type { MessageKey } from "../../receiver/events.js";
import { BitWriter } from "./bits.js";
import { putImsi, putKey } from "./fields.js";

export interface EtwsInformation extends MessageKey {
  /** All 16 bits. */
  warningType: number;
  /** Sends only the first octet of the warning type, which leaves the popup bit out. */
  shortType?: boolean | undefined;
}

export interface CnPage {
  /** The default is `ps`. */
  domain?: "cs" | "ps" | undefined;
  /** The paging cause, 0 to 7. The default is 0. */
  cause?: number | undefined;
}

export interface CnRecord extends CnPage {
  identity: "imsi" | "tmsi" | "p-tmsi";
  /** An IMSI in digits, the others in hex. */
  value: string;
}

export interface ConnectedPage extends CnPage {
  /** The paging record type identifier, 0 to 3. The default is 1: TMSI or P-TMSI. */
  recordType?: number | undefined;
}

export interface UtranRecord {
  identity: "u-rnti";
  /** Hex, SRNC identity first. */
  value: string;
  /** A page from the core network to a connected UE. */
  page?: ConnectedPage | undefined;
  /** The release cause, 0 to 7. It puts the record in the second list, of Release 5. */
  release?: number | undefined;
}

export interface Group {
  /** A U-RNTI in hex. Without one, the group is every UE. */
  value?: string | undefined;
  /** How many of its low bits do not count, 1 to 31. The default is 1. */
  maskedBits?: number | undefined;
  /** The release cause, 0 to 7. */
  release?: number | undefined;
}

export interface GroupRecord {
  identity: "group";
  groups: readonly Group[];
}

export type PagingRecord = CnRecord | UtranRecord | GroupRecord;

export interface Modification {
  /** 1 to 8. */
  mibValueTag: number;
  /** The BCCH modification time, in units of 8 frames. */
  time?: number | undefined;
}

export interface Paging {
  records?: readonly PagingRecord[] | undefined;
  modification?: Modification | undefined;
  etws?: EtwsInformation | undefined;
}

export interface Notification extends EtwsInformation {
  security?: Uint8Array | undefined;
  integrity?: { mac: number; sequence: number } | undefined;
}

const CN_IDENTITIES = ["imsi", "tmsi", "p-tmsi"];

function putEtws(bits: BitWriter, etws: EtwsInformation): BitWriter {
  const type = whole("a warning type", etws.warningType, 0xffff);
  return putKey(etws.shortType ? bits.flags(false).put(type >> 8, 8) : bits.flags(true).put(type, 16), etws);
}

function putModification(bits: BitWriter, { mibValueTag, time }: Modification): BitWriter {
  bits.flags(time).put(mibValueTag - 1, 3, "a MIB value tag, less 1,");
  return time === undefined ? bits : bits.put(time, 9, "a modification time");
}

function putCnPage(bits: BitWriter, { cause = 0, domain = "ps" }: CnPage): BitWriter {
  return bits.put(cause, 3, "a paging cause").flags(domain === "ps");
}

function putRelease(bits: BitWriter, cause: number | undefined): BitWriter {
  return cause === undefined ? bits.flags(false) : bits.flags(true).put(cause, 3, "a release cause");
}

function putUtranIdentity(bits: BitWriter, { value, page }: UtranRecord): BitWriter {
  bits.flags(page).hex(value, 8, "a U-RNTI");
  return page ? putCnPage(bits, page).put(page.recordType ?? 1, 2, "a paging record type") : bits;
}

function putRecord(bits: BitWriter, record: CnRecord | UtranRecord): BitWriter {
  if (record.identity === "u-rnti") return putUtranIdentity(bits.flags(true), record);
  putCnPage(bits.flags(false), record).put(CN_IDENTITIES.indexOf(record.identity), 3);
  return record.identity === "imsi" ? putImsi(bits, record.value) : bits.hex(record.value, 8, "a TMSI or P-TMSI");
}

function putGroup(bits: BitWriter, { value, maskedBits = 1, release }: Group): BitWriter {
  putRelease(bits, release);
  if (value === undefined) return bits.put(0, 5);
  const uRnti = new DataView(new BitWriter().hex(value, 8, "a U-RNTI").finish().buffer).getUint32(0);
  whole("the number of masked bits, less 1,", maskedBits - 1, 30);
  return bits.put(maskedBits, 5).put(uRnti >>> maskedBits, 32 - maskedBits);
}

function putRecord2(bits: BitWriter, record: UtranRecord | GroupRecord): BitWriter {
  if (record.identity === "u-rnti") return putRelease(putUtranIdentity(bits.flags(false), record), record.release);
  return record.groups.reduce(putGroup, bits.flags(true).count(record.groups.length, 1, 8, "groups"));
}

/** PAGING TYPE 1, on PCCH. */
export function paging({ records = [], modification, etws }: Paging): Uint8Array {
  const first: (CnRecord | UtranRecord)[] = [];
  const second: (UtranRecord | GroupRecord)[] = [];
  for (const record of records) {
    if (record.identity === "group") second.push(record);
    else if (record.identity === "u-rnti" && record.release !== undefined) second.push(record);
    else first.push(record);
  }
  const extended = second.length > 0 || etws !== undefined;
  const bits = new BitWriter().flags(false, first.length > 0, modification, extended);
  if (first.length) first.reduce(putRecord, bits.count(first.length, 1, 8, "paging records"));
  if (modification) putModification(bits, modification);
  if (extended) bits.flags(false, true).flags(etws, second.length > 0); // v590, which leads to v860
  if (second.length) second.reduce(putRecord2, bits.count(second.length, 1, 8, "paging records"));
  if (etws) putEtws(bits.flags(false, true), etws);
  return bits.finish();
}

/** SYSTEM INFORMATION CHANGE INDICATION, on BCCH mapped to FACH. The default MIB value tag is 1. */
export function changeIndication({ modification = { mibValueTag: 1 }, etws }: Omit<Paging, "records">): Uint8Array {
  const bits = putModification(new BitWriter().put(1, 2).flags(etws), modification);
  if (etws) putEtws(bits.flags(false, true).flags(false, true), etws); // v860
  return bits.finish();
}

function notification(type: number, typeWidth: number, message: Notification): Uint8Array {
  const { integrity, security } = message;
  const bits = new BitWriter().flags(integrity);
  if (integrity) bits.put(integrity.mac, 32, "a MAC").put(integrity.sequence, 4, "a sequence number");
  putEtws(bits.put(type, typeWidth).flags(security, false), message);
  return (security ? bits.octets(security) : bits).finish();
}

/** ETWS PRIMARY NOTIFICATION WITH SECURITY, on DCCH. */
export function dcch(message: Notification): Uint8Array {
  return notification(27, 5, message);
}

/** ETWS PRIMARY NOTIFICATION WITH SECURITY, on CCCH. */
export function ccch(message: Notification): Uint8Array {
  return notification(5, 3, message);
}
