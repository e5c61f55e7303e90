// Wireshark's "Export PDUs to File": tags, one of which names the dissector, and then the PDU.
import type { ChannelName } from "../../receiver/names.js";
import { gsmtap } from "./gsmtap.js";
import { type Content, frame, type Layer, octets } from "./layer.js";
import { macLte, macNr, signedMac } from "./mac.js";
import { ip, udp } from "./network.js";

const END_TAG = 0;
const DISSECTOR_TAG = 12;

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
  ["ip", ip],
  ["ipv6", ip],
  ["udp", udp],
  ["gsmtap", gsmtap],
  ["mac.lte.framed", macLte],
  ["mac.nr.framed", macNr],
]);

function dissect(name: string, view: DataView, at: number, end: number): Content {
  const layer = DISSECTORS.get(name);
  if (layer) return layer(view, at, end);
  if (!/^(lte\.|nr\.)?rrc\./.test(name)) return signedMac(view, at, end) ?? "other-traffic";
  return name.endsWith(".nb") ? "nb-iot" : name.includes(".ul.") ? "uplink" : "other-channel";
}

export function exportedPdu(view: DataView, at: number, end: number): Content {
  let name = "";
  while (at + 4 <= end) {
    const tag = view.getUint16(at);
    const value = at + 4;
    at = value + view.getUint16(at + 2);
    if (at > end) break;
    if (tag === END_TAG) return dissect(name.replaceAll("\0", "").replace(/[-_]/g, "."), view, at, end);
    if (tag === DISSECTOR_TAG) name = Buffer.from(view.buffer, view.byteOffset + value, at - value).toString("latin1");
  }
  return "damaged";
}
