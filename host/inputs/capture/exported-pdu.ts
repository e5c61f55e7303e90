// Wireshark's "Export PDUs to File": tags, one of which names the dissector, and then the PDU.
import type { ChannelName } from "../../receiver/names.js";
import { gsmtap, GSMTAP_PORT } from "./gsmtap.js";
import { type Content, frame, type Layer, octets } from "./layer.js";
import { macLte, macNr, signedMac } from "./mac.js";
import { ethernet, ip, udp } from "./network.js";

enum Tag {
  End = 0,
  Dissector = 12,
  /** An export of "OSI layer 4" names the dissector by a table, such as udp.port, and a value in it. */
  Table = 14,
  TableValue = 32,
}

function on(channel: ChannelName): Layer {
  return (view, at, end) => frame(channel, view, at, end);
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
  ["nr.rrc.bcch.dl.sch", on("nr.bcch")],
  ["rrc.pcch", on("umts.pcch")],
  ["rrc.bcch.fach", on("umts.bcch-fach")],
  ["rrc.dl.dcch", on("umts.dcch")],
  ["rrc.dl.ccch", on("umts.ccch")],
  ["gsm.cbs", on("gsm.cbs")],
  ["gsm.cbch", (view, at, end) => ({ channel: "cbch", bytes: octets(view, at, end), carrier: 0, frameNumber: 0 })],
  ["bmc", bmc],
  ["eth.withoutfcs", ethernet],
  ["eth.maybefcs", ethernet],
  ["ip", ip],
  ["ipv6", ip],
  ["udp", udp],
  ["gsmtap", gsmtap],
  ["mac.lte.framed", macLte],
  ["mac.nr.framed", macNr],
]);

function nameAt(view: DataView, at: number, end: number): string {
  const spelt = Buffer.from(view.buffer, view.byteOffset + at, end - at).toString("latin1");
  return spelt.replaceAll("\0", "").replace(/[-_]/g, ".");
}

function dissect(name: string, view: DataView, at: number, end: number): Content {
  const layer = DISSECTORS.get(name);
  if (layer) return layer(view, at, end);
  if (!/^(lte\.|nr\.)?rrc\./.test(name)) return signedMac(view, at, end) ?? "other-traffic";
  return name.endsWith(".nb") ? "nb-iot" : name.includes(".ul.") ? "uplink" : "other-channel";
}

export function exportedPdu(view: DataView, at: number, end: number): Content {
  let name = "";
  let tableValue: number | undefined;
  while (at + 4 <= end) {
    const tag: Tag = view.getUint16(at);
    const value = at + 4;
    at = value + view.getUint16(at + 2);
    if (at > end) break;
    if (tag === Tag.End)
      return dissect(name === "udp.port" && tableValue === GSMTAP_PORT ? "gsmtap" : name, view, at, end);
    if (tag === Tag.Dissector || tag === Tag.Table) name = nameAt(view, value, at);
    if (tag === Tag.TableValue && at - value === 4) tableValue = view.getUint32(value);
  }
  return "damaged";
}
