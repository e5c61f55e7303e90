import { exportedPdu } from "./exported-pdu.js";
import type { Content, Layer } from "./layer.js";
import { macLte, macNr, signedMac } from "./mac.js";
import { cooked, ethernet, ip, ipAfter, udp } from "./network.js";

const PPI = 192;
const PPI_HEADER_BYTES = 8;

/** Per-Packet Information: a version, flags, its length, the link type of what follows, and fields such as a position. */
function ppi(view: DataView, at: number, end: number): Content {
  if (at + PPI_HEADER_BYTES > end) return "damaged";
  const packet = at + view.getUint16(at + 2, true);
  const linkType = view.getUint32(at + 4, true);
  if (packet < at + PPI_HEADER_BYTES || packet > end || linkType === PPI) return "damaged";
  return LINK_TYPES.get(linkType)?.(view, packet, end) ?? "unknown-link-type";
}

/** By their numbers at tcpdump.org. 147, 149 and 157 are for private use: these are srsRAN's habits. */
export const LINK_TYPES: ReadonlyMap<number, Layer> = new Map([
  [0, ipAfter(4)],
  [1, ethernet],
  [12, ip],
  [14, ip],
  [101, ip],
  [108, ipAfter(4)],
  [113, cooked],
  [147, (view, at, end) => signedMac(view, at, end) ?? macLte(view, at, end)],
  [149, udp],
  [157, (view, at, end) => signedMac(view, at, end) ?? macNr(view, at, end)],
  [PPI, ppi],
  [228, ip],
  [229, ip],
  [252, exportedPdu],
  [276, ipAfter(20)],
]);

export function unsupportedLinkType(linkType: number): string {
  return `link type ${linkType} is not supported: use ${[...LINK_TYPES.keys()].join(", ")}`;
}
