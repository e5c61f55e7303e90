// Wireshark's mac-lte and mac-nr framing, as srsRAN and OpenAirInterface write it. On the paging and
// system information RNTIs the MAC is transparent, so the PDU is the RRC message.
import { type Content, frame, startsWith } from "./layer.js";

const FIXED_BYTES = 3;
const DOWNLINK = 1;
const PAGING_RNTI = 1;
const SI_RNTI = 4;
const CRC_GOOD = 1;

enum Tag {
  Payload = 0x01,
  CrcStatus = 0x07,
  Phy = 0x0b,
  CeMode = 0x0e,
  NbMode = 0x0f,
  SchedulingRequests = 0x11,
}

// A tag has no length field: these are the octets of its value, by tag.
const _ = undefined;
const LTE_VALUE_BYTES = [_, _, 2, 2, 2, 1, 1, 1, 0, 2, 1, _, 0, 0, 1, 1, 1];
const NR_VALUE_BYTES = [_, _, 2, 2, 2, 1, 1, 4];

function lteValueBytes(tag: Tag, view: DataView, at: number, end: number): number | undefined {
  if (tag === Tag.Phy && at < end) return 1 + view.getUint8(at);
  if (tag === Tag.SchedulingRequests && at + 2 <= end) return 2 + 4 * view.getUint16(at);
  return LTE_VALUE_BYTES[tag];
}

export function macLte(view: DataView, at: number, end: number): Content {
  if (at + FIXED_BYTES > end || view.getUint8(at + 1) > DOWNLINK) return "damaged";
  if (view.getUint8(at + 1) !== DOWNLINK) return "uplink";
  const rnti = view.getUint8(at + 2);
  const isBroadcast = rnti === PAGING_RNTI || rnti === SI_RNTI;
  let isCatM = false;
  let isNbIot = false;
  for (at += FIXED_BYTES; at < end;) {
    const tag: Tag = view.getUint8(at++);
    if (tag === Tag.Payload && isBroadcast) {
      if (rnti === PAGING_RNTI) return frame(isNbIot ? "nb.pcch" : "lte.pcch", view, at, end);
      return frame(isNbIot ? "nb.bcch" : isCatM ? "lte.bcch-br" : "lte.bcch", view, at, end);
    }
    const length = lteValueBytes(tag, view, at, end);
    if (length === undefined || at + length > end) break;
    if (tag === Tag.NbMode) isNbIot = view.getUint8(at) !== 0;
    if (tag === Tag.CrcStatus && view.getUint8(at) !== CRC_GOOD) return "failed-crc";
    if (tag === Tag.CeMode) isCatM = view.getUint8(at) !== 0;
    at += length;
  }
  return isBroadcast ? "damaged" : isNbIot ? "nb-iot" : "other-channel";
}

export function macNr(view: DataView, at: number, end: number): Content {
  if (at + FIXED_BYTES > end || view.getUint8(at + 1) > DOWNLINK) return "damaged";
  if (view.getUint8(at + 1) !== DOWNLINK) return "uplink";
  // NR paging carries no warning flag: that is in the short message, on PDCCH.
  if (view.getUint8(at + 2) !== SI_RNTI) return "other-channel";
  for (at += FIXED_BYTES; at < end;) {
    const tag: Tag = view.getUint8(at++);
    if (tag === Tag.Payload) return frame("nr.bcch", view, at, end);
    at += NR_VALUE_BYTES[tag] ?? Infinity;
  }
  return "damaged";
}

/** Undefined unless the octets start with one of the two signatures. */
export function signedMac(view: DataView, at: number, end: number): Content | undefined {
  if (startsWith("mac-lte", view, at, end)) return macLte(view, at + "mac-lte".length, end);
  if (startsWith("mac-nr", view, at, end)) return macNr(view, at + "mac-nr".length, end);
  return undefined;
}
