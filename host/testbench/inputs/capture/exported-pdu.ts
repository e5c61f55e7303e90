// Wireshark's "Export PDUs to File": tags, one of which names the dissector, and then the PDU.
import type { ChannelName } from "../../../library/receiver/names.js";
import { gsmLayer3 } from "./gsm.js";
import { gsmtap } from "./gsmtap.js";
import { type Block, type Content, frame, type Layer, octets, startsWith } from "./layer.js";
import { macLte, macNr, signedMac } from "./mac.js";
import { ethernet, ip, layerOnPort, udp } from "./network.js";

enum Tag {
  End = 0,
  Dissector = 12,
  /** An export of "OSI layer 4" names the dissector by a table, such as udp.port, and a value in it. */
  Table = 14,
  TableValue = 32,
}

const CHECK_SEQUENCE_BYTES = 4;
const MAX_NAME_BYTES = 64;
const MAX_RECENT_NAMES = 32;

type Dissector = (view: DataView, at: number, end: number, tableValue?: number) => Content;

function on(channel: ChannelName): Layer {
  return (view, at, end) => frame(channel, view, at, end);
}

function block(channel: Block["channel"]): Layer {
  return (view, at, end) => ({ channel, bytes: octets(view, at, end), carrier: 0, subslot: 0, frameNumber: 0 });
}

function reversed(octet: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = (result << 1) | ((octet >> bit) & 1);
  return result;
}

/** Wireshark takes BMC with the bits of each octet reversed, which shows in the small message type. */
function bmc(view: DataView, at: number, end: number): Content {
  if (at === end || view.getUint8(at) < 0x10) return frame("umts.bmc", view, at, end);
  return { channel: "umts.bmc", bytes: octets(view, at, end).map(reversed) };
}

/** Wireshark spells a name with dashes, dots or underscores, by version. Here each is a dot. */
const DISSECTORS = new Map<string, Layer>([
  ["lte.rrc.pcch", on("lte.pcch")],
  ["lte.rrc.bcch.dl.sch", on("lte.bcch")],
  ["lte.rrc.bcch.dl.sch.br", on("lte.bcch-br")],
  ["lte.rrc.pcch.nb", on("nb.pcch")],
  ["lte.rrc.bcch.dl.sch.nb", on("nb.bcch")],
  ["nr.rrc.bcch.dl.sch", on("nr.bcch")],
  ["rrc.pcch", on("umts.pcch")],
  ["rrc.bcch.fach", on("umts.bcch-fach")],
  ["rrc.dl.dcch", on("umts.dcch")],
  ["rrc.dl.ccch", on("umts.ccch")],
  ["gsm.cbs", on("gsm.cbs")],
  ["gsm.cbch", block("cbch")],
  ["gsm.a.ccch", on("gsm.ccch")],
  ["gsm.a.dtap", gsmLayer3],
  ["lapdm", block("lapdm")],
  ["bmc", bmc],
  ["eth.withoutfcs", ethernet],
  ["eth.withfcs", (view, at, end) => ethernet(view, at, end - CHECK_SEQUENCE_BYTES)],
  ["eth.maybefcs", ethernet],
  ["ip", ip],
  ["ipv6", ip],
  ["udp", udp],
  ["gsmtap", gsmtap],
  ["mac.lte.framed", macLte],
  ["mac.nr.framed", macNr],
]);

function unnamed(view: DataView, at: number, end: number): Content {
  return signedMac(view, at, end) ?? "other-traffic";
}

function udpTable(view: DataView, at: number, end: number, port?: number): Content {
  return (layerOnPort(port) ?? unnamed)(view, at, end);
}

function dissectorCalled(spelt: string): Dissector {
  const name = spelt.replaceAll("\0", "").replace(/[-_]/g, ".");
  const known = name === "udp.port" ? udpTable : DISSECTORS.get(name);
  if (known || !/^(lte\.|nr\.)?rrc\./.test(name)) return known ?? unnamed;
  const reason = name.endsWith(".nb") ? "nb-iot" : name.includes(".ul.") ? "uplink" : "other-channel";
  return () => reason;
}

/** A file has few names, and making a string of each packet's costs more than all the rest of its reading. */
const recent: { spelt: string; dissector: Dissector }[] = [];

function dissectorAt(view: DataView, at: number, end: number): Dissector {
  if (end - at > MAX_NAME_BYTES) return unnamed;
  for (const { spelt, dissector } of recent)
    if (spelt.length === end - at && startsWith(spelt, view, at, end)) return dissector;
  const spelt = String.fromCharCode(...octets(view, at, end));
  const dissector = dissectorCalled(spelt);
  if (recent.push({ spelt, dissector }) > MAX_RECENT_NAMES) recent.shift();
  return dissector;
}

export function exportedPdu(view: DataView, at: number, end: number): Content {
  let dissector: Dissector = unnamed;
  let tableValue: number | undefined;
  while (at + 4 <= end) {
    const tag: Tag = view.getUint16(at);
    const value = at + 4;
    at = value + view.getUint16(at + 2);
    if (at > end) break;
    if (tag === Tag.End) return dissector(view, at, end, tableValue);
    if (tag === Tag.Dissector || tag === Tag.Table) dissector = dissectorAt(view, value, at);
    if (tag === Tag.TableValue && at - value === 4) tableValue = view.getUint32(value);
  }
  return "damaged";
}
