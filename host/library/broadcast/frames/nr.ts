// NR (TS 38.331 6.2, 6.3.1, 6.5).
import { PwsError } from "../../errors.js";
import { BitWriter } from "./bits.js";
import { type Primary, putPlmn, putPrimary, putSegment, type Segment, type Sib1 } from "./fields.js";

export type Sib = ({ sib: 6 } & Omit<Primary, "security">) | ({ sib: 7 | 8 } & Segment);

const WARNING_SIBS = [6, 7, 8];

/** `warning` is etwsAndCmasIndication. */
export function shortMessage(flags: { warning?: boolean | undefined; siChange?: boolean | undefined }): Uint8Array {
  return new BitWriter().flags(flags.siChange, flags.warning).finish();
}

/** NR has a value tag for each SIB but the warning SIBs; all get the same one. */
export function sib1({ plmn, area, id, sibs = [], valueTag = 0, imsEmergency = true }: Sib1): Uint8Array {
  const plmns = [plmn].flat();
  const bits = new BitWriter().put(0b01, 2).flags(true, false, true, false, imsEmergency).put(0, 6);
  bits.put(0, 4).put(6, 6); // q-RxLevMin -128 dBm
  bits.flags(false, false).put(0, 4); // one entry of PLMNs
  bits.flags(false, true, false).count(plmns.length, 1, 12, "PLMNs");
  for (const each of plmns) putPlmn(bits, each);
  bits.put(area, 24, "an NR tracking area code").put(id, 36, "an NR cell identity").flags(true); // not reserved

  const listed = [2, ...sibs.filter((sib) => sib !== 2)];
  bits.put(0, 4).count(listed.length, 1, 32, "SI messages");
  for (const sib of listed) {
    if (!(sib >= 2 && sib <= 14)) throw new PwsError(`an NR SIB1 cannot schedule SIB${sib}`);
    const tagged = !WARNING_SIBS.includes(sib);
    bits.flags(false).put(0, 3).put(0, 5); // broadcast, every 8 radio frames; one SIB
    bits.flags(tagged, false).put(sib - 2, 5);
    if (tagged) bits.put(valueTag, 5, "a value tag");
  }
  return bits.put(0, 4).finish(); // a window of 5 slots
}

function putSib(bits: BitWriter, entry: Sib): BitWriter {
  const { coordinates } = entry;
  bits.put(entry.sib - 2, 4);
  if (entry.sib === 8) {
    putSegment(bits.flags(false, entry.dcs, coordinates, false), entry);
    return coordinates ? bits.octets(coordinates) : bits;
  }
  if (entry.sib === 6) putPrimary(bits.flags(coordinates, false), entry);
  else putSegment(bits.flags(coordinates, entry.dcs, false), entry);
  return coordinates ? bits.lastAddition(1, coordinates) : bits;
}

/** An SI message with these SIBs, in this order. */
export function systemInformation(...sibs: Sib[]): Uint8Array {
  return sibs.reduce(putSib, new BitWriter().put(0, 5).count(sibs.length, 1, 32, "SIBs")).finish();
}

/** The same as dedicatedSystemInformationDelivery holds it: without the two bits of the BCCH envelope. */
export function dedicatedDelivery(...sibs: Sib[]): Uint8Array {
  return sibs.reduce(putSib, new BitWriter().put(0, 3).count(sibs.length, 1, 32, "SIBs")).finish();
}
