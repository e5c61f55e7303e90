// Qualcomm's modem interface, as libqmi traces it for ModemManager and qmicli. Numbers are little-endian.
import type { Step } from "../step.js";
import { broadcast, network, PAGE_HEADER_BYTES, unreadable, type Where } from "./findings.js";

const RAW_DATA = /\bdata += ([\da-f]{2}(?::[\da-f]{2}){11}[\da-f:]*)(\.\.\.)?/i;
const QMUX = 1;
const FROM_MODEM = 0x80;
const QRTR = 2;
/** Marker 1, length 2, sender and service 2, client 1, type 1, transaction 2, message 2, length of the TLVs 2. */
const HEADER_BYTES = 13;
const REQUEST = 0;
const INDICATION = 4;
const TLV_HEADER_BYTES = 3;

/** Service and message. */
enum Message {
  ServingSystem = 0x03_0024,
  EventReport = 0x05_0001,
  RawRead = 0x05_0022,
}

enum Tlv {
  StoredMessage = 0x01,
  RoutedMessage = 0x11,
  CurrentPlmn = 0x12,
  EtwsMessage = 0x13,
  EtwsPlmn = 0x14,
}

const BROADCAST_FORMAT = 7;
/** A report that is shorter holds at most a notice of where a message was stored. */
const SHORTEST_PAGE_REPORT = 64;
const HIDDEN = "a QMI message may hold a broadcast, but the log hides it: run ModemManager with --log-personal-info";

function tlvsOf(message: Buffer): Map<Tlv, Buffer> {
  const tlvs = new Map<Tlv, Buffer>();
  for (let at = HEADER_BYTES; at + TLV_HEADER_BYTES <= message.length;) {
    const [type, value] = [message.readUint8(at), at + TLV_HEADER_BYTES];
    at = value + message.readUint16LE(at + 1);
    tlvs.set(type, message.subarray(value, at));
  }
  return tlvs;
}

/** A length of two octets at `at`, and the PDU. */
function pdu(value: Buffer, at: number, where: Where): Step[] {
  const stated = value.length >= at + 2 ? value.readUint16LE(at) : 0;
  const bytes = value.subarray(at + 2, at + 2 + stated);
  if (bytes.length === stated && stated >= PAGE_HEADER_BYTES) return broadcast(bytes, where);
  return unreadable(`a QMI message announces a broadcast of ${stated} octets, and holds ${bytes.length}`, where);
}

function plmn(value: Buffer | undefined, where: Where): Step[] {
  if (!value || value.length < 4) return [];
  const [mcc, mnc] = [value.readUint16LE(0), value.readUint16LE(2)];
  if (!mcc || mcc > 999 || mnc > 999) return [];
  return [network(String(mcc).padStart(3, "0"), String(mnc).padStart(2, "0"), where)];
}

function stepsOf(kind: Message, tlvs: Map<Tlv, Buffer>, where: Where): Step[] {
  if (kind === Message.ServingSystem) return plmn(tlvs.get(Tlv.CurrentPlmn), where);
  // A tag, the format, the PDU.
  const stored = tlvs.get(Tlv.StoredMessage);
  if (kind === Message.RawRead) return stored?.[1] === BROADCAST_FORMAT ? pdu(stored, 2, where) : [];
  // An acknowledgement, a transaction of 4, the format, the PDU.
  const routed = tlvs.get(Tlv.RoutedMessage);
  // Primary or secondary, which the PDU shows too, and the PDU.
  const etws = tlvs.get(Tlv.EtwsMessage);
  return [
    ...plmn(tlvs.get(Tlv.EtwsPlmn), where),
    ...(routed?.[5] === BROADCAST_FORMAT ? pdu(routed, 6, where) : []),
    ...(etws ? pdu(etws, 1, where) : []),
  ];
}

/** Undefined unless the line holds the octets of a QMI message. */
export function qmiSteps(line: string, where: Where): Step[] | undefined {
  const [, hex, dots] = RAW_DATA.exec(line) ?? [];
  if (!hex) return undefined;
  const message = Buffer.from(hex.replaceAll(":", ""), "hex");
  const [marker, , , sender, qmuxService = 0, , type] = message;
  if (marker !== QMUX && marker !== QRTR) return undefined;
  if (type === REQUEST || (marker === QMUX && sender !== FROM_MODEM)) return [];
  const kind: Message = ((marker === QMUX ? qmuxService : message.readUint16LE(3)) << 16) | message.readUint16LE(9);
  if (!(kind in Message) || (kind === Message.EventReport && type !== INDICATION)) return [];

  const steps = stepsOf(kind, tlvsOf(message), where);
  const length = 1 + message.readUint16LE(1);
  const mayHideOne = message.length < length && length >= SHORTEST_PAGE_REPORT && kind !== Message.ServingSystem;
  if (steps.length || !mayHideOne) return steps;
  return unreadable(dots ? HIDDEN : `a QMI message of ${length} octets may hold a broadcast, but is cut off`, where);
}
