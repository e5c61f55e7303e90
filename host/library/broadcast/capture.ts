// Frames as a pcap file that Wireshark decodes with its default settings.
import { PwsError } from "../errors.js";
import type { ChannelName } from "../receiver/names.js";
import type { Frame, TimedFrame } from "./air.js";
import { BitWriter } from "./frames/bits.js";

/** What Wireshark's dissector of this name takes. */
interface Pdu {
  dissector: string;
  bytes: Uint8Array;
}

const LINK_TYPE = { ipv4: 228, exportedPdu: 252 };
const GSMTAP = { gsm: 0x01, gsmLayer3: 0x02, umts: 0x0c, lte: 0x0d, pch: 0x05, cbch: 0x0f };
const GSMTAP_PORT = 4729;
const GSM_PAGE_BYTES = 88;
const CBCH_BLOCK_BYTES = 22;
const LOOPBACK = 0x7f000001;

function overUdp(bytes: Uint8Array): Uint8Array {
  const [udpBytes, ipBytes] = [8 + bytes.length, 28 + bytes.length];
  const words = [0x4500, ipBytes, 0, 0x4000, 0x4011]; // do not fragment; 64 hops, UDP
  const sum = [...words, 2 * (LOOPBACK >>> 16), 2 * (LOOPBACK & 0xffff)].reduce((total, word) => total + word);
  const packet = words.reduce((bits, word) => bits.put(word, 16), new BitWriter());
  packet
    .put(0xffff - (sum % 0xffff), 16)
    .put(LOOPBACK, 32)
    .put(LOOPBACK, 32);
  return packet.put(GSMTAP_PORT, 16).put(GSMTAP_PORT, 16).put(udpBytes, 16).put(0, 16).raw(bytes).finish();
}

function gsmtap(type: number, subtype: number, payload: Uint8Array): Pdu {
  const header = Uint8Array.of(2, 4, type, ...new Uint8Array(9), subtype, 0, 0, 0);
  return { dissector: "ip", bytes: overUdp(Buffer.concat([header, payload])) };
}

/** A page crosses the air in four blocks (TS 44.012 3.3). A primary notification is not sent on CBCH. */
function gsm(bytes: Uint8Array): Pdu[] {
  if (bytes.length !== GSM_PAGE_BYTES) return [{ dissector: "gsm_cbs", bytes }];
  return [0x20, 0x21, 0x22, 0x33].map((header, block) => {
    const piece = bytes.subarray(block * CBCH_BLOCK_BYTES, (block + 1) * CBCH_BLOCK_BYTES);
    return gsmtap(GSMTAP.gsm, GSMTAP.cbch, Uint8Array.of(header, ...piece));
  });
}

/** GSMTAP version 2 where it has the channel. Wireshark takes BMC with the bits of each octet reversed. */
const FRAMINGS: Partial<Record<ChannelName, (bytes: Uint8Array) => Pdu[]>> = {
  "lte.bcch": (bytes) => [gsmtap(GSMTAP.lte, 5, bytes)],
  "lte.pcch": (bytes) => [gsmtap(GSMTAP.lte, 6, bytes)],
  "lte.bcch-br": (bytes) => [gsmtap(GSMTAP.lte, 9, bytes)],
  "nb.bcch": (bytes) => [gsmtap(GSMTAP.lte, 20, bytes)],
  "nb.pcch": (bytes) => [gsmtap(GSMTAP.lte, 21, bytes)],
  "nr.bcch": (bytes) => [{ dissector: "nr-rrc.bcch.dl.sch", bytes }],
  "umts.dcch": (bytes) => [gsmtap(GSMTAP.umts, 0, bytes)],
  "umts.ccch": (bytes) => [gsmtap(GSMTAP.umts, 2, bytes)],
  "umts.pcch": (bytes) => [gsmtap(GSMTAP.umts, 4, bytes)],
  "umts.bcch-fach": (bytes) => [gsmtap(GSMTAP.umts, 7, bytes)],
  "umts.bmc": (bytes) => [{ dissector: "bmc", bytes: bytes.map(reversed) }],
  "gsm.cbs": gsm,
  "gsm.ccch": (bytes) => [gsmtap(GSMTAP.gsm, GSMTAP.pch, bytes)],
  "gsm.dcch": (bytes) => [gsmtap(GSMTAP.gsmLayer3, 0, bytes)],
};

function reversed(octet: number): number {
  return parseInt([...octet.toString(2).padStart(8, "0")].reverse().join(""), 2);
}

function exported({ dissector, bytes }: Pdu): Uint8Array {
  const name = Buffer.from(dissector.padEnd(4 * Math.ceil(dissector.length / 4), "\0"));
  return new BitWriter().put(12, 16).put(name.length, 16).raw(name).put(0, 32).raw(bytes).finish();
}

function littleEndian(...words: number[]): Uint8Array {
  const bytes = Buffer.alloc(4 * words.length);
  words.forEach((word, index) => bytes.writeUInt32LE(word, 4 * index));
  return bytes;
}

/** A Direct Indication and an NR short message are bits of the physical layer, which no capture format holds. */
export function isCapturable({ channel }: Frame): boolean {
  return channel in FRAMINGS;
}

function packetsOf({ channel, bytes }: Frame): Pdu[] {
  return FRAMINGS[channel]?.(bytes) ?? [];
}

export function hasGsmtapFraming(frame: Frame): boolean {
  return packetsOf(frame).every(({ dissector }) => dissector === "ip");
}

/**
 * A file, piece by piece: GSMTAP over UDP; or, if some frame has no GSMTAP framing, Wireshark's exported PDUs with
 * GSMTAP in the others. Times count from 1970, so the same frames give the same file.
 */
export function* capturePieces(frames: Iterable<TimedFrame>, isAllGsmtap: boolean): Generator<Uint8Array> {
  yield littleEndian(0xa1b2c3d4, 0x0004_0002, 0, 0, 0xffff, isAllGsmtap ? LINK_TYPE.ipv4 : LINK_TYPE.exportedPdu);
  for (const frame of frames)
    for (const pdu of packetsOf(frame)) {
      const { at } = frame;
      const packet = isAllGsmtap ? pdu.bytes : exported(pdu);
      if (at >= 2 ** 32 * 1000) throw new PwsError("a capture cannot hold a time beyond 136 years");
      yield littleEndian(Math.floor(at / 1000), (at % 1000) * 1000, packet.length, packet.length);
      yield packet;
    }
}
