// Qualcomm's modem interface, as libqmi traces it for ModemManager and qmicli. Numbers are little-endian.
import type { ChannelName } from "../../../library/receiver/names.js";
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

/** A field of libqmi's translation, such as `type = "ETWS Message" (0x13)` or `value = 00:06:00`. */
const FIELD =
  /(?:^|[<> ] )(service|flags|message|type|value) +=(?: "([^"]*)"(?: \((0x[\da-f]+)\))?| (#{3}|[\da-f:]+))/gi;
const SERVICES = new Map([
  ["nas", 0x03],
  ["wms", 0x05],
]);
/** These names tell the message, where an excerpt starts after its header. */
const REPORTED = /^(Transfer Route MT|ETWS) Message$/;

/** By the first octet of the ETWS TLV: primary, secondary as a GSM page, secondary as a UMTS message. */
const ETWS_CHANNELS: readonly ChannelName[] = ["gsm.cbs", "gsm.cbs", "umts.bmc"];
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
function pdu(value: Buffer, at: number, where: Where, channel?: ChannelName): Step[] {
  const stated = value.length >= at + 2 ? value.readUint16LE(at) : 0;
  const bytes = value.subarray(at + 2, at + 2 + stated);
  if (bytes.length === stated && stated >= PAGE_HEADER_BYTES) return broadcast(bytes, where, channel);
  return unreadable(`a QMI message announces a broadcast of ${stated} octets, and holds ${bytes.length}`, where);
}

function etwsPdu(value: Buffer, where: Where): Step[] {
  const channel = ETWS_CHANNELS[value[0] ?? 0];
  if (channel) return pdu(value, 1, where, channel);
  return unreadable(`a QMI message holds an ETWS notification of the unknown kind ${value[0]}`, where);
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
  const etws = tlvs.get(Tlv.EtwsMessage);
  return [
    ...plmn(tlvs.get(Tlv.EtwsPlmn), where),
    ...(routed?.[5] === BROADCAST_FORMAT ? pdu(routed, 6, where) : []),
    ...(etws ? etwsPdu(etws, where) : []),
  ];
}

function rawSteps(message: Buffer, isHidden: boolean, where: Where): Step[] {
  const [marker, , , sender, qmuxService = 0, , type] = message;
  if (type === REQUEST || (marker === QMUX && sender !== FROM_MODEM)) return [];
  const kind: Message = ((marker === QMUX ? qmuxService : message.readUint16LE(3)) << 16) | message.readUint16LE(9);
  if (!(kind in Message) || (kind === Message.EventReport && type !== INDICATION)) return [];

  const steps = stepsOf(kind, tlvsOf(message), where);
  const length = 1 + message.readUint16LE(1);
  const mayHideOne = message.length < length && length >= SHORTEST_PAGE_REPORT && kind !== Message.ServingSystem;
  if (steps.length || !mayHideOne) return steps;
  return unreadable(
    isHidden ? HIDDEN : `a QMI message of ${length} octets may hold a broadcast, but is cut off`,
    where,
  );
}

/** What a translation has said so far. */
interface Translation {
  service?: number;
  message?: number;
  /** "indication", "response", or "none" for a request. */
  flags?: string;
  tlv?: { type: Tlv; name: string };
  /** The message of the RAW block before it, which has been read. */
  raw?: Buffer | undefined;
}

function translatedSteps({ service, message, flags, tlv, raw }: Translation, value: string, where: Where): Step[] {
  if (!tlv || flags === "none") return [];
  const byName = REPORTED.test(tlv.name) ? Message.EventReport : undefined;
  const kind = service === undefined || message === undefined ? byName : (((service << 16) | message) as Message);
  if (kind === undefined || !(kind in Message) || (kind === Message.EventReport && flags === "response")) return [];
  if (value !== "###") {
    const octets = Buffer.from(value.replaceAll(":", ""), "hex");
    const isRead = raw && tlvsOf(raw).get(tlv.type)?.subarray(0, octets.length).equals(octets);
    return isRead ? [] : stepsOf(kind, new Map([[tlv.type, octets]]), where);
  }
  const holders = kind === Message.RawRead ? [Tlv.StoredMessage] : [Tlv.RoutedMessage, Tlv.EtwsMessage];
  return !raw && kind !== Message.ServingSystem && holders.includes(tlv.type) ? unreadable(HIDDEN, where) : [];
}

/** libqmi prints a message twice, as a RAW block and as a translation. A log may hold either, or both. */
export class QmiTrace {
  #raw: Buffer | undefined;
  #translation: Translation = {};

  /** Undefined unless the line is a part of a QMI message. */
  steps(line: string, where: Where): Step[] | undefined {
    const [, hex, dots] = RAW_DATA.exec(line) ?? [];
    const message = hex ? Buffer.from(hex.replaceAll(":", ""), "hex") : undefined;
    let steps: Step[] | undefined;
    if (message?.[0] === QMUX || message?.[0] === QRTR) {
      this.#translation = { raw: (this.#raw = message) };
      steps = rawSteps(message, dots !== undefined, where);
    }
    for (const [, field = "", name, number, value] of line.includes(" =") ? line.matchAll(FIELD) : []) {
      const found = this.#field(field, name, Number(number), value, where);
      if (found) steps = [...(steps ?? []), ...found];
    }
    return steps;
  }

  #field(
    field: string,
    name: string | undefined,
    number: number,
    value: string | undefined,
    where: Where,
  ): Step[] | undefined {
    const translation = this.#translation;
    if (field === "value" && value && translation.tlv) {
      const steps = translatedSteps(translation, value, where);
      delete translation.tlv;
      return steps;
    }
    if (name === undefined) return undefined;
    if (field === "service") {
      this.#translation = { service: SERVICES.get(name) ?? 0, raw: this.#raw };
      this.#raw = undefined;
    } else if (field === "flags") translation.flags = name;
    else if (field === "message") translation.message = number;
    else if (field === "type") translation.tlv = { type: number, name };
    return undefined;
  }
}
