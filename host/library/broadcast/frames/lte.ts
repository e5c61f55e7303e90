// LTE and Cat-M1 (TS 36.331 6.2, 6.3.1, 6.6). BCCH-DL-SCH-BR has the same bits as BCCH-DL-SCH.
import { PwsError } from "../../errors.js";
import { BitWriter } from "./bits.js";
import { checkedSecurity, putPlmn, putPrimary, putSegment, putUeIdentity } from "./fields.js";
import type { Primary, Segment, Sib1 } from "./fields.js";

export interface Indications {
  etws?: boolean | undefined;
  cmas?: boolean | undefined;
  siChange?: boolean | undefined;
}

export interface PagingRecord {
  identity: "imsi" | "s-tmsi";
  /** An IMSI in digits; an S-TMSI in hex, MMEC first. */
  value: string;
  /** The default is `ps`. */
  domain?: "cs" | "ps" | undefined;
}

export interface Paging extends Indications {
  records?: readonly PagingRecord[] | undefined;
}

/** The SIB11 of the early draft, which no network sent. */
export interface DraftSegment extends Pick<Segment, "number" | "last" | "data"> {
  valueTag: number;
}

export type Sib =
  | { sib: 2; pagingCycleMs: number }
  | ({ sib: 10 } & Primary)
  | ({ sib: 11 | 12 } & Segment)
  | ({ sib: "draft-11" } & DraftSegment);

const PAGING_CYCLES_MS = [320, 640, 1280, 2560];
/** SIB-Type has 16 values in its root, SIB3 to SIB18; these are its first extensions. */
const EXTENDED_SIB_TYPES = [19, 20, 21, 24, 25, 26];

/** A PCCH message. */
export function paging({ records = [], etws, cmas, siChange }: Paging = {}): Uint8Array {
  const bits = new BitWriter().flags(false, records.length > 0, siChange, etws, cmas);
  if (records.length) bits.count(records.length, 1, 16, "paging records");
  for (const record of records) putUeIdentity(bits.flags(false), record).flags(record.domain === "cs");
  if (cmas) bits.flags(false, true).flags(true, false); // v890 leads to v920, which has cmas-Indication
  return bits.finish();
}

/** Direct Indication information, for Cat-M1. */
export function directIndication({ etws, cmas, siChange }: Indications): Uint8Array {
  return new BitWriter().put(0, 5).flags(cmas, etws, siChange).finish();
}

export function sib1({ plmn, area, id, sibs = [], valueTag = 0, imsEmergency = true }: Sib1): Uint8Array {
  const plmns = [plmn].flat();
  const bits = new BitWriter().put(0b01, 2).flags(false, false, imsEmergency, false);
  bits.count(plmns.length, 1, 6, "PLMNs");
  for (const each of plmns) putPlmn(bits, each).flags(true); // not reserved
  bits.put(area, 16, "an LTE tracking area code").put(id, 28, "an LTE cell identity");
  bits.flags(true, false, false); // not barred, reselection allowed, no CSG
  bits.flags(false).put(6, 6).put(2, 6); // q-RxLevMin -128 dBm, band 3

  const listed = sibs.filter((sib) => sib !== 2);
  bits.count(listed.length + 1, 1, 32, "SI messages");
  bits.put(1, 3).put(0, 5); // the first SI message holds SIB2, which is never listed
  for (const sib of listed) {
    bits.put(0, 3).put(1, 5); // every 8 radio frames; one SIB
    if (EXTENDED_SIB_TYPES.includes(sib)) bits.extension(EXTENDED_SIB_TYPES.indexOf(sib));
    else if (sib >= 3 && sib <= 18) bits.put(sib - 3, 5);
    else throw new PwsError(`an LTE SIB1 cannot schedule SIB${sib}`);
  }
  bits.put(1, 3).put(valueTag, 5, "a value tag"); // a window of 2 ms
  if (imsEmergency) bits.flags(false, true).flags(true, false, false); // v890 leads to v920
  return bits.finish();
}

/** A plain FDD cell: only the paging cycle can be chosen. */
function putSib2(bits: BitWriter, pagingCycleMs: number): BitWriter {
  const cycle = PAGING_CYCLES_MS.indexOf(pagingCycleMs);
  if (cycle < 0) throw new PwsError(`a paging cycle is ${PAGING_CYCLES_MS.join(", ")} ms, not ${pagingCycleMs}`);
  bits.flags(false, false, false).flags(false); // no barring, MBSFN or extensions
  bits.flags(false, false).put(12, 4).put(1, 2).put(8, 4).put(6, 4).put(7, 3).put(5, 3).put(3, 3); // RACH
  bits.put(1, 2).put(cycle, 2).put(2, 3); // BCCH, PCCH
  bits.put(22, 10).put(3, 6).flags(false).put(5, 4).put(2, 7); // PRACH
  bits.put(78, 7).put(0, 2); // PDSCH
  bits.put(0, 3).put(4, 7).flags(false).put(0, 10); // PUSCH
  bits.put(1, 2).put(2, 7).put(0, 3).put(12, 11); // PUCCH
  bits.flags(false); // no sounding reference signals
  bits.put(41, 8).put(5, 3).put(10, 5).put(0b01_01_01_01_01, 10).put(5, 3).flags(false); // power, cyclic prefix
  bits.flags(false).put(5, 3).put(5, 3).put(5, 3).put(0, 3).put(3, 3).put(0, 3); // timers and constants
  return bits.flags(false, false).put(0, 5).put(7, 3); // frequency, time alignment
}

function putSib(bits: BitWriter, entry: Sib): BitWriter {
  switch (entry.sib) {
    case 2:
      return putSib2(bits.put(0, 5), entry.pagingCycleMs);
    case 10:
      putPrimary(bits.put(8, 5).flags(entry.coordinates, entry.security), entry);
      if (entry.security) bits.raw(checkedSecurity(entry.security));
      return entry.coordinates ? bits.lastAddition(2, entry.coordinates) : bits;
    case 11:
      putSegment(bits.put(9, 5).flags(entry.coordinates, entry.dcs), entry);
      return entry.coordinates ? bits.lastAddition(2, entry.coordinates) : bits;
    case 12: {
      const sib12 = putSegment(new BitWriter().flags(entry.coordinates, entry.dcs, false), entry);
      if (entry.coordinates) sib12.lastAddition(1, entry.coordinates);
      return bits.extension(0).octets(sib12.finish());
    }
    case "draft-11":
      bits.put(9, 5).flags(false).put(entry.valueTag, 2, "etws-ValueTag").flags(entry.last);
      return bits.put(entry.number, 6, "a segment number").octets(entry.data);
  }
}

/** An SI message with these SIBs, in this order. */
export function systemInformation(...sibs: Sib[]): Uint8Array {
  return sibs.reduce(putSib, new BitWriter().put(0, 4).count(sibs.length, 1, 32, "SIBs")).finish();
}
