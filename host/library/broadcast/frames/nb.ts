// NB-IoT (TS 36.331 6.7). Its warnings came with Release 19; these are the layouts of V19.3.0.
import { PwsError } from "../../errors.js";
import { BitWriter } from "./bits.js";
import { type Primary, putPlmn, putPrimary, putSegment, putUeIdentity, type Segment, type Sib1 } from "./fields.js";
import type { Indications, PagingRecord } from "./lte.js";

export interface Paging extends Indications {
  records?: readonly Omit<PagingRecord, "domain">[] | undefined;
}

export type Sib = ({ sib: 10 } & Omit<Primary, "security">) | ({ sib: 11 | 12 } & Segment);

/** The SIBs that SIB-Type-NB-r13 and SIB-Type-NB-v1530 name, in their order. */
const SIB_TYPES = [3, 4, 5, 14, 16, 15, 20, 22];
const SIB_TYPES_V1530 = [23, 27, 31, 32, 33, 10, 11, 12];
/** Where each warning stands among the extensions of sib-TypeAndInfo-r13. */
const EXTENSION_INDEX = { 10: 8, 11: 9, 12: 10 };
const MAX_SI_MESSAGES = 8;

/** A PCCH-Message-NB. */
export function paging({ records = [], etws, cmas, siChange }: Paging = {}): Uint8Array {
  const warns = Boolean(etws || cmas);
  const bits = new BitWriter().flags(false, records.length > 0, siChange, false, warns);
  if (records.length) bits.count(records.length, 1, 16, "paging records");
  for (const record of records) putUeIdentity(bits.flags(false), record);
  if (warns) bits.flags(false, true).flags(etws, cmas, false); // v1610 leads to the flags of Release 19
  return bits.finish();
}

/** The extensions up to v1530, whose list has an entry for each SI message of the first list. */
function putScheduleV1530(bits: BitWriter, messages: readonly number[]): BitWriter {
  bits.flags(false, true).flags(false, true).flags(false, true); // v1350, v1430 and v1450 only lead on
  bits.flags(false, true, false).count(messages.length, 1, MAX_SI_MESSAGES, "SI messages");
  for (const sib of messages) {
    const type = SIB_TYPES_V1530.indexOf(sib);
    bits.flags(type >= 0);
    if (type >= 0) bits.put(0, 3).put(type, 3); // one SIB
  }
  return bits;
}

/** SIB1-NB has no flag for emergency calls, and its value tag is in the MIB. */
export function sib1({ plmn, area, id, sibs = [] }: Omit<Sib1, "valueTag" | "imsEmergency">): Uint8Array {
  const stray = sibs.find((sib) => ![2, ...SIB_TYPES, ...SIB_TYPES_V1530].includes(sib));
  if (stray !== undefined) throw new PwsError(`an NB-IoT SIB1 cannot schedule SIB${stray}`);
  const messages = [2, ...sibs.filter((sib) => sib !== 2)];
  const needsV1530 = messages.some((sib) => SIB_TYPES_V1530.includes(sib));
  const plmns = [plmn].flat();

  const bits = new BitWriter().put(0b01, 2).put(0, 9).flags(needsV1530); // no other optional field
  bits.put(0, 8).count(plmns.length, 1, 6, "PLMNs"); // after the hyper frame number
  for (const each of plmns) putPlmn(bits.flags(false), each).flags(true); // not reserved
  bits.put(area, 16, "an NB-IoT tracking area code").put(id, 28, "an NB-IoT cell identity");
  bits.flags(true, false); // not barred, reselection allowed
  bits.put(0, 6).put(0, 5).put(19, 8); // q-RxLevMin -140 dBm, q-QualMin -34 dB, band 20

  bits.count(messages.length, 1, MAX_SI_MESSAGES, "SI messages");
  for (const sib of messages) {
    const type = SIB_TYPES.indexOf(sib);
    bits.put(0, 3).put(0, 2); // every 64 radio frames, repeated in every second one
    if (type >= 0) bits.put(1, 5).put(type, 3);
    else bits.put(0, 5); // SIB2 is never listed, and the newer SIBs are in v1530
    bits.put(7, 3); // 680 bits
  }
  bits.put(0, 3); // a window of 160 ms
  return (needsV1530 ? putScheduleV1530(bits, messages) : bits).finish();
}

function putSib(bits: BitWriter, entry: Sib): BitWriter {
  const { coordinates } = entry;
  const sib = new BitWriter();
  if (entry.sib === 10) putPrimary(sib.flags(false, coordinates, false), entry);
  else putSegment(sib.flags(false, entry.dcs, coordinates, false), entry);
  if (coordinates) sib.octets(coordinates);
  return bits.extension(EXTENSION_INDEX[entry.sib]).octets(sib.finish());
}

/** A SystemInformation-NB with these SIBs, in this order. */
export function systemInformation(...sibs: Sib[]): Uint8Array {
  return sibs.reduce(putSib, new BitWriter().put(0, 5).count(sibs.length, 1, 32, "SIBs")).finish();
}

/** Which bits Release 19 gives to warnings is not known to us. These are those of Cat-M1, moved past the eDRX bit. */
export function directIndication({ siChange, etws, cmas }: Indications): Uint8Array {
  return Uint8Array.of((siChange ? 0x01 : 0) | (etws ? 0x04 : 0) | (cmas ? 0x08 : 0));
}
