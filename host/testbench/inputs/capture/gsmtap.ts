// GSMTAP, as QCSuper, SCAT, Rayhunter and Osmocom write it.
import type { ChannelName } from "../../../library/receiver/names.js";
import { gsmLayer3, gsmUm } from "./gsm.js";
import { type Content, frame, octets } from "./layer.js";

export const GSMTAP_PORT = 4729;

const V2_HEADER_BYTES = 16;
const V2_UPLINK = 0x4000;
const V2_GSM_UM = 0x01;
const V2_GSM_ABIS = 0x02;
/** By type and subtype, an octet each. */
const V2_CHANNELS = new Map<number, ChannelName>([
  [0x0d_05, "lte.bcch"],
  [0x0d_06, "lte.pcch"],
  [0x0d_09, "lte.bcch-br"],
  [0x0d_14, "nb.bcch"],
  [0x0d_15, "nb.pcch"],
  [0x0c_00, "umts.dcch"],
  [0x0c_02, "umts.ccch"],
  [0x0c_04, "umts.pcch"],
  [0x0c_07, "umts.bcch-fach"],
]);
const V2_FIRST_NB_IOT = 0x0d_0e;
const V2_LAST_NB_IOT = 0x0d_16;

const V3_HEADER_BYTES = 8;
const V3_TAG = { channelNumber: 2, timeslot: 6, subslot: 7, frameNumber: 8, end: 0xfffe };
const V3_GSM_UM = 0x0200;
const V3_GSM_ABIS = 0x0205;
/** By type and subtype, two octets each. */
const V3_CHANNELS = new Map<number, ChannelName>([
  [0x0303_0001, "umts.dcch"],
  [0x0303_0003, "umts.ccch"],
  [0x0303_0005, "umts.pcch"],
  [0x0303_0008, "umts.bcch-fach"],
  [0x0403_0003, "lte.bcch"],
  [0x0403_0004, "lte.bcch-br"],
  [0x0403_0007, "lte.pcch"],
  [0x0403_0203, "nb.bcch"],
  [0x0403_0204, "nb.pcch"],
  [0x0503_0002, "nr.bcch"],
]);
const V3_NB_IOT_PREFIX = 0x0403_02;
/**
 * SCAT logs NR SIBs without their BCCH-DL-SCH message. These are the bits that stand before each on the
 * air (TS 38.331 6.2.1): the choice of SIB1, or a SystemInformation that lists SIB6, SIB7 or SIB8 alone.
 */
const V3_BARE_SIB_PREFIXES = new Map([
  [0x0503_0207, "01"],
  [0x0503_020c, "00000000000100"],
  [0x0503_020d, "00000000000101"],
  [0x0503_020e, "00000000000110"],
]);

function afterBits(prefix: string, bytes: Uint8Array): Uint8Array {
  const joined = new Uint8Array(Math.ceil(prefix.length / 8) + bytes.length);
  const view = new DataView(joined.buffer);
  view.setUint16(0, parseInt(prefix.padEnd(16, "0"), 2));
  bytes.forEach((octet, index) => {
    const at = (prefix.length >> 3) + index;
    view.setUint16(at, view.getUint16(at) | (octet << (8 - (prefix.length % 8))));
  });
  return joined;
}

function version2(view: DataView, at: number, end: number): Content {
  const payload = at + 4 * view.getUint8(at + 1);
  if (payload < at + V2_HEADER_BYTES || payload > end) return "damaged";
  const arfcn = view.getUint16(at + 4);
  const type = view.getUint8(at + 2);
  const subtype = view.getUint8(at + 12);
  const kind = (type << 8) | subtype;
  const channel = V2_CHANNELS.get(kind);
  // These exist only in the downlink, and an EARFCN above 16383 that was not masked looks like the uplink flag.
  if (channel) return frame(channel, view, payload, end);
  if (arfcn & V2_UPLINK) return "uplink";
  if (type === V2_GSM_ABIS) return gsmLayer3(view, payload, end);
  if (type === V2_GSM_UM) {
    const carrier = (arfcn << 8) | view.getUint8(at + 3);
    const source = { carrier, subslot: view.getUint8(at + 14), frameNumber: view.getUint32(at + 8) };
    return gsmUm(subtype, source, view, payload, end);
  }
  return kind >= V2_FIRST_NB_IOT && kind <= V2_LAST_NB_IOT ? "nb-iot" : "other-channel";
}

/** SCAT rounds the header's length up to a word but writes no padding, so the metadata's own end counts first. */
function version3Metadata(view: DataView, at: number, end: number): { payload: number; tags: Map<number, number> } {
  const stated = at + 4 * view.getUint16(at + 2);
  const limit = Math.min(stated, end);
  const tags = new Map<number, number>();
  for (let tag = at + V3_HEADER_BYTES; tag + 2 <= limit; tag += 4 + view.getUint16(tag + 2)) {
    if (view.getUint16(tag) === V3_TAG.end) return { payload: tag + 2, tags };
    if (tag + 4 > limit) break;
    const valueEnd = tag + 4 + view.getUint16(tag + 2);
    if (valueEnd <= Math.min(limit, tag + 8))
      tags.set(
        view.getUint16(tag),
        octets(view, tag + 4, valueEnd).reduce((value, octet) => 256 * value + octet, 0),
      );
  }
  return { payload: stated, tags };
}

function version3(view: DataView, at: number, end: number): Content {
  const { payload, tags } = version3Metadata(view, at, end);
  if (payload < at + V3_HEADER_BYTES || payload > end) return "damaged";
  const kind = view.getUint32(at + 4);
  const channel = V3_CHANNELS.get(kind);
  if (channel) return frame(channel, view, payload, end);
  if (kind >>> 16 === V3_GSM_UM || kind >>> 16 === V3_GSM_ABIS) {
    // GSM's channel number has version 2's uplink flag, and its channel types are those of version 2.
    const arfcn = tags.get(V3_TAG.channelNumber) ?? 0;
    if (arfcn & V2_UPLINK) return "uplink";
    if (kind >>> 16 === V3_GSM_ABIS) return gsmLayer3(view, payload, end);
    const carrier = (arfcn << 8) | (tags.get(V3_TAG.timeslot) ?? 0);
    const source = { carrier, subslot: tags.get(V3_TAG.subslot) ?? 0, frameNumber: tags.get(V3_TAG.frameNumber) ?? 0 };
    return gsmUm(kind & 0xffff, source, view, payload, end);
  }
  const prefix = V3_BARE_SIB_PREFIXES.get(kind);
  if (!prefix) return kind >>> 8 === V3_NB_IOT_PREFIX ? "nb-iot" : "other-channel";
  return payload < end ? { channel: "nr.bcch", bytes: afterBits(prefix, octets(view, payload, end)) } : "empty";
}

export function gsmtap(view: DataView, at: number, end: number): Content {
  if (at + V3_HEADER_BYTES > end) return "damaged";
  const version = view.getUint8(at);
  if (version === 3 && view.getUint8(at + 1) === 0) return version3(view, at, end);
  // SCAT's older "version 3" has the layout of version 2, with a longer header.
  return version === 2 || version === 3 ? version2(view, at, end) : "other-traffic";
}
