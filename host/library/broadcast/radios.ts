// Which frames carry a warning, a page or system information on each radio.
import { PwsError } from "../errors.js";
import type { ChannelName, IdentityName, RatName } from "../receiver/names.js";
import type { Frame } from "./air.js";
import { bmc, gsmPages, gsmPrimary } from "./frames/cbs.js";
import type { Segment, Sib1 } from "./frames/fields.js";
import * as gsm from "./frames/gsm.js";
import * as lte from "./frames/lte.js";
import * as nb from "./frames/nb.js";
import * as nr from "./frames/nr.js";
import { cutSegments } from "./frames/segments.js";
import * as umts from "./frames/umts.js";
import type { Encoded } from "./warning.js";

/** The ways that each radio offers besides its usual one. */
const ROUTES = {
  lte: ["cat-m1", "draft"],
  "nb-iot": ["di"],
  nr: ["dedicated"],
  umts: ["pcch", "bcch-fach", "dcch", "ccch"],
  gsm: ["cbs", "ccch", "dcch"],
} as const;
export type Route = (typeof ROUTES)[RatName][number];

export interface PageRecord {
  identity: IdentityName;
  /** An IMSI in digits, any other in hex. */
  value: string;
  /** The default is `ps`; for a U-RNTI, no page from the core network. */
  domain?: "cs" | "ps" | undefined;
  /** With a U-RNTI: release the connection, with this cause. */
  release?: number | undefined;
}

export interface PageRequest extends lte.Indications {
  records?: readonly PageRecord[] | undefined;
}

export interface Message extends Encoded {
  serial: number;
}

/** The SIB numbers of a warning are in `sibs`; it is empty on a radio that does not schedule warnings. */
export interface Carried {
  sibs: number[];
  primary: Frame[];
  /** Segments, pages, or the one BMC message. */
  parts: Frame[];
}

export interface Radio {
  /** The shortest period of an SI message, where it is not the usual one. */
  intervalMs?: number;
  carry(message: Message, segmentSize: number | undefined): Carried;
  page(request: PageRequest): Frame[];
  systemInformation(sib1: Sib1, pagingCycleMs?: number): Frame[];
}

/** The largest SI message (TS 36.331 5.2.1.1, TS 38.331 5.2.1). */
const SI_BYTES = { lte: 277, catM1: 117, nbIot: 85, nr: 372 };
/** What an SI message adds, at most, to a segment's data and coordinates. */
const SI_OVERHEAD_BYTES = { usual: 18, nbIot: 13 };

function refuse(radio: string, things: Record<string, unknown>): void {
  for (const [what, value] of Object.entries(things)) if (value) throw new PwsError(`${radio} has no ${what}`);
}

function on(channel: ChannelName, ...frames: Uint8Array[]): Frame[] {
  return frames.map((bytes) => ({ channel, bytes }));
}

function segments(
  message: Message,
  size: number | undefined,
  siBytes: number,
  overhead = SI_OVERHEAD_BYTES.usual,
): Segment[] {
  const { content } = message;
  return content ? cutSegments({ ...message, ...content }, size ?? siBytes, siBytes - overhead) : [];
}

function fitting(primary: Uint8Array, siBytes: number): Uint8Array {
  if (primary.length <= siBytes) return primary;
  throw new PwsError(`with its area the primary notification takes ${primary.length} octets; ${siBytes} can be sent`);
}

function lteRecord({ identity, value, domain, release }: PageRecord): lte.PagingRecord {
  if (identity !== "imsi" && identity !== "s-tmsi")
    throw new PwsError(`LTE and NB-IoT page by imsi or s-tmsi, not ${identity}`);
  refuse(`a page by ${identity}`, { release: release !== undefined });
  return { identity, value, domain };
}

function lteRadio(via: readonly Route[]): Radio {
  const [catM1, draft] = [via.includes("cat-m1"), via.includes("draft")];
  const [channel, siBytes] = catM1 ? (["lte.bcch-br", SI_BYTES.catM1] as const) : (["lte.bcch", SI_BYTES.lte] as const);
  return {
    carry(message, segmentSize) {
      if (draft) refuse("the draft SIB11", { CMAS: message.system === "cmas", area: message.coordinates });
      const sib = message.system === "etws" ? 11 : 12;
      const primary = message.primary && lte.systemInformation({ sib: 10, ...message, ...message.primary });
      // The draft has no serial; its value tag follows the message code, so that it changes with each warning.
      const valueTag = ((message.serial >> 4) & 0xff) % 3;
      const parts = segments(message, segmentSize, siBytes).map((segment) =>
        lte.systemInformation(draft ? { sib: "draft-11", valueTag, ...segment } : { sib, ...segment }),
      );
      return {
        sibs: [...(primary ? [10] : []), ...(parts.length ? [sib] : [])],
        primary: primary ? on(channel, fitting(primary, siBytes)) : [],
        parts: on(channel, ...parts),
      };
    },
    page: ({ records = [], ...flags }) =>
      catM1 && !records.length
        ? on("lte.di", lte.directIndication(flags))
        : on("lte.pcch", lte.paging({ ...flags, records: records.map(lteRecord) })),
    systemInformation: (sib1, pagingCycleMs) =>
      on(
        channel,
        lte.sib1(sib1),
        ...(pagingCycleMs === undefined ? [] : [lte.systemInformation({ sib: 2, pagingCycleMs })]),
      ),
  };
}

function nbIotRadio(via: readonly Route[]): Radio {
  return {
    intervalMs: 640,
    carry(message, segmentSize) {
      refuse("NB-IoT", { "security information": message.primary?.security });
      const sib = message.system === "etws" ? 11 : 12;
      const primary = message.primary && nb.systemInformation({ sib: 10, ...message, ...message.primary });
      const parts = segments(message, segmentSize, SI_BYTES.nbIot, SI_OVERHEAD_BYTES.nbIot);
      return {
        sibs: [...(primary ? [10] : []), ...(parts.length ? [sib] : [])],
        primary: primary ? on("nb.bcch", fitting(primary, SI_BYTES.nbIot)) : [],
        parts: on("nb.bcch", ...parts.map((segment) => nb.systemInformation({ sib, ...segment }))),
      };
    },
    page({ records = [], ...flags }) {
      refuse("NB-IoT paging", { "CS domain": records.some(({ domain }) => domain === "cs") });
      if (via.includes("di") && !records.length) return on("nb.di", nb.directIndication(flags));
      return on("nb.pcch", nb.paging({ ...flags, records: records.map(lteRecord) }));
    },
    systemInformation(sib1, pagingCycleMs) {
      refuse("NB-IoT's SIB1", {
        "value tag": sib1.valueTag !== undefined,
        "emergency flag": sib1.imsEmergency !== undefined,
      });
      if (pagingCycleMs !== undefined) throw new PwsError("a paging cycle can be sent on LTE, not on NB-IoT");
      return on("nb.bcch", nb.sib1(sib1));
    },
  };
}

function nrRadio(via: readonly Route[]): Radio {
  const isDedicated = via.includes("dedicated");
  const [channel, encode] = isDedicated
    ? (["nr.si", nr.dedicatedDelivery] as const)
    : (["nr.bcch", nr.systemInformation] as const);
  return {
    carry(message, segmentSize) {
      refuse("NR", { "security information": message.primary?.security });
      const sib = message.system === "etws" ? 7 : 8;
      const primary = message.primary && encode({ sib: 6, ...message, ...message.primary });
      const parts = segments(message, segmentSize, SI_BYTES.nr).map((each) => encode({ sib, ...each }));
      return {
        // Nothing announces what comes in an RRCReconfiguration.
        sibs: isDedicated ? [] : [...(primary ? [6] : []), ...(parts.length ? [sib] : [])],
        primary: primary ? on(channel, fitting(primary, SI_BYTES.nr)) : [],
        parts: on(channel, ...parts),
      };
    },
    page({ records, etws, cmas, siChange }) {
      refuse("an NR short message", { "paging records": records?.length });
      return on("nr.short", nr.shortMessage({ warning: etws || cmas, siChange }));
    },
    systemInformation(sib1, pagingCycleMs) {
      refuse("NR's SIB2", { "paging cycle": pagingCycleMs });
      return on("nr.bcch", nr.sib1(sib1));
    },
  };
}

function umtsRecord({ identity, value, domain, release }: PageRecord): umts.PagingRecord {
  if (identity === "u-rnti") return { identity, value, release, page: domain && { domain } };
  if (identity === "s-tmsi") throw new PwsError("UMTS pages by imsi, tmsi, p-tmsi or u-rnti, not s-tmsi");
  refuse(`a page by ${identity}`, { release: release !== undefined });
  return { identity, value, domain };
}

function umtsPrimary(route: Route, etws: umts.Notification): Frame[] {
  if (route === "bcch-fach") return on("umts.bcch-fach", umts.changeIndication({ etws }));
  if (route === "dcch") return on("umts.dcch", umts.dcch(etws));
  return route === "ccch" ? on("umts.ccch", umts.ccch(etws)) : on("umts.pcch", umts.paging({ etws }));
}

function umtsRadio(via: readonly Route[]): Radio {
  return {
    carry({ primary, content, coordinates, messageId, serial }, segmentSize) {
      refuse("UMTS", { "warning areas": coordinates, "segment size": segmentSize !== undefined });
      if (primary?.security && !via.includes("dcch") && !via.includes("ccch"))
        throw new PwsError("UMTS carries security information via dcch or ccch only");
      const routes: readonly Route[] = via.length ? via : ["pcch"];
      return {
        sibs: [],
        primary: primary ? routes.flatMap((route) => umtsPrimary(route, { messageId, serial, ...primary })) : [],
        parts: content ? on("umts.bmc", bmc({ messageId, serial, ...content })) : [],
      };
    },
    page({ records = [], etws, cmas, siChange }) {
      refuse("UMTS paging", {
        "warning flags": etws || cmas,
        "other route than pcch": via.some((to) => to !== "pcch"),
      });
      const modification = siChange ? { mibValueTag: 2 } : undefined;
      return on("umts.pcch", umts.paging({ records: records.map(umtsRecord), modification }));
    },
    systemInformation() {
      throw new PwsError("SIB1 can be sent on LTE, NB-IoT and NR, not on UMTS");
    },
  };
}

function gsmPrimaryFrames(route: Route, data: Uint8Array): Frame[] {
  if (route === "ccch") return on("gsm.ccch", ...gsm.cutPrimary(data).map((etws) => gsm.paging({ etws })));
  return route === "dcch" ? on("gsm.dcch", gsm.applicationInformation({ data })) : on("gsm.cbs", data);
}

function gsmRadio(via: readonly Route[]): Radio {
  return {
    carry({ primary, content, coordinates, messageId, serial }, segmentSize) {
      refuse("GSM", { "warning areas": coordinates, "segment size": segmentSize !== undefined });
      const routes: readonly Route[] = via.length ? via : ["cbs"];
      const notification = primary && gsmPrimary({ messageId, serial, ...primary });
      return {
        sibs: [],
        primary: notification ? routes.flatMap((route) => gsmPrimaryFrames(route, notification)) : [],
        parts: content ? on("gsm.cbs", ...gsmPages({ messageId, serial, ...content })) : [],
      };
    },
    page() {
      throw new PwsError("paging alone can be sent on LTE, NB-IoT, NR and UMTS, not on GSM");
    },
    systemInformation() {
      throw new PwsError("SIB1 can be sent on LTE, NB-IoT and NR, not on GSM");
    },
  };
}

export function radio(rat: RatName, via: Route | readonly Route[] = []): Radio {
  const routes = [via].flat();
  const offered: readonly Route[] = ROUTES[rat];
  const stray = routes.find((route) => !offered.includes(route));
  if (stray !== undefined) {
    const name = rat === "nb-iot" ? "NB-IoT" : rat.toUpperCase();
    throw new PwsError(`${name} has no route ${JSON.stringify(stray)}: use ${offered.join(", ")}`);
  }
  return { lte: lteRadio, "nb-iot": nbIotRadio, nr: nrRadio, umts: umtsRadio, gsm: gsmRadio }[rat](routes);
}
