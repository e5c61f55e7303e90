// From a link header down to a UDP payload.
import { gsmtap, GSMTAP_PORT } from "./gsmtap.js";
import type { Content, Layer } from "./layer.js";
import { signedMac } from "./mac.js";
import { QCSUPER_NR_PORT, qcsuperNr } from "./qcsuper-nr.js";

const VLAN_TYPES = [0x8100, 0x88a8, 0x9100];
const IP_TYPES = [0x0800, 0x86dd];
const UDP = 17;
const UDP_HEADER_BYTES = 8;
/** 127.0.0.2: SCAT tells the SIM only by where it sends. */
const SECOND_SIM_ADDRESS = 0x7f00_0002;
const IPV6_FRAGMENT = 44;
/** Hop-by-hop options, routing, destination options. */
const IPV6_EXTENSIONS = [0, 43, 60];

export function layerOnPort(port: number | undefined): Layer | undefined {
  return port === GSMTAP_PORT ? gsmtap : port === QCSUPER_NR_PORT ? qcsuperNr : undefined;
}

/** The length field is not read: IP has given the end, and tools that write a bare UDP header fill it carelessly. */
export function udp(view: DataView, at: number, end: number): Content {
  const payload = at + UDP_HEADER_BYTES;
  if (payload > end) return "damaged";
  const layer = layerOnPort(view.getUint16(at + 2)) ?? layerOnPort(view.getUint16(at));
  return signedMac(view, payload, end) ?? layer?.(view, payload, end) ?? "other-traffic";
}

function ipv4(view: DataView, at: number, end: number): Content {
  const headerBytes = (view.getUint8(at) & 0x0f) * 4;
  if (headerBytes < 20 || at + headerBytes > end) return "damaged";
  if (view.getUint8(at + 9) !== UDP) return "other-traffic";
  if (view.getUint16(at + 6) & 0x3fff) return "ip-fragment";
  // With segmentation offload the length is 0.
  const length = view.getUint16(at + 2);
  const content = udp(view, at + headerBytes, length ? Math.min(end, at + length) : end);
  return typeof content === "object" && view.getUint32(at + 16) === SECOND_SIM_ADDRESS
    ? { ...content, sim: 2 }
    : content;
}

function ipv6(view: DataView, at: number, captured: number): Content {
  if (at + 40 > captured) return "damaged";
  const length = view.getUint16(at + 4);
  const end = length ? Math.min(captured, at + 40 + length) : captured;
  let next = view.getUint8(at + 6);
  for (at += 40; IPV6_EXTENSIONS.includes(next); at += 8 * (view.getUint8(at + 1) + 1)) {
    if (at + 8 > end) return "damaged";
    next = view.getUint8(at);
  }
  return next === UDP ? udp(view, at, end) : next === IPV6_FRAGMENT ? "ip-fragment" : "other-traffic";
}

export function ip(view: DataView, at: number, end: number): Content {
  if (at >= end) return "damaged";
  const version = view.getUint8(at) >> 4;
  return version === 4 ? ipv4(view, at, end) : version === 6 ? ipv6(view, at, end) : "other-traffic";
}

export function ethernet(view: DataView, at: number, end: number): Content {
  for (at += 12; at + 2 <= end; at += 4) {
    const type = view.getUint16(at);
    if (!VLAN_TYPES.includes(type)) return IP_TYPES.includes(type) ? ip(view, at + 2, end) : "other-traffic";
  }
  return "damaged";
}

export function ipAfter(headerBytes: number): Layer {
  return (view, at, end) => ip(view, at + headerBytes, end);
}

/** Linux's "cooked" header ends in an Ethernet type, which may start a VLAN tag. */
export function cooked(view: DataView, at: number, end: number): Content {
  const isTagged = at + 16 <= end && VLAN_TYPES.includes(view.getUint16(at + 14));
  return isTagged ? ethernet(view, at + 2, end) : ip(view, at + 16, end);
}
