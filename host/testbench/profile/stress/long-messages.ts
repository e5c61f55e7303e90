// The longest texts, messages and areas, and the most work that one frame or control can set off.
import { MAX_PAYLOAD_BYTES } from "../../../../assembly/abi.js";
import { TRIGGER_ID } from "../../../library/broadcast/content/trigger.js";
import { MAX_PAGES, PAGE_BYTES } from "../../../library/broadcast/frames/cbs.js";
import { putSegment } from "../../../library/broadcast/frames/fields.js";
import * as frames from "../../../library/broadcast/frames/index.js";
import { fromHex } from "../../../library/hex.js";
import type { Action } from "../../inputs/step.js";
import type { FeatureName } from "../../../library/receiver/names.js";
import { frame } from "../everyday.js";
import { AWAY, enterCell, HELD, HOME, KEY, sib, tinyHold } from "./crowd.js";
import { additions } from "./dense-frames.js";
import { type Stress, times } from "./stress.js";

const SEGMENTS = 64;
const DCS = { ucs2: 0x48, eightBit: 0x44, gsm7WithHeader: 0x90 };
const PAGE_SEPTETS = 93;
/** Leaves room in the store of holds for this and the largest area. */
const HELD_CONTENT_BYTES = 5056;
/** With these after its pages, a text fills the longest frame. */
const TAIL_BYTES = 659;
const DAY_MS = 24 * 3_600_000;

/** The coding scheme, then CB Data. */
function packed({ dcs, pages }: frames.Content): Uint8Array {
  return Uint8Array.of(dcs, ...frames.cbData(pages));
}

function filled(dcs: number, hex: string): Uint8Array {
  return packed(frames.encodeData(fromHex("".padEnd(2 * PAGE_BYTES, hex).repeat(MAX_PAGES)), dcs));
}

/** Each character takes three octets of UTF-8. */
function costliestText(): Uint8Array {
  return filled(DCS.ucs2, "4e2d");
}

/** In one SIB11, so that one step skips additions, drops the unfinished ETWS message, copies, decodes and alerts. */
function text(title: string, octets: Uint8Array, needs?: FeatureName): Stress {
  const bits = new frames.BitWriter().put(0, 9).put(9, 5).flags(true, true); // a lone SIB11, extended, with a scheme
  putSegment(bits, { ...KEY, number: 0, last: true, dcs: octets[0], data: octets.subarray(1) });
  return fixed(title, "alert", [frame("lte.bcch", additions(bits, { absent: 2, padded: 62 }).finish())], needs);
}

/** Segment 62 comes last, and has the most segments before it to count. Before it they come backwards. */
function inSegments(dcs: number, data: Uint8Array, area: Uint8Array = new Uint8Array(0)): Action[] {
  const piece = (octets: Uint8Array, number: number): Uint8Array =>
    octets.subarray(
      Math.floor((number * octets.length) / SEGMENTS),
      Math.floor(((number + 1) * octets.length) / SEGMENTS),
    );
  const order = [SEGMENTS - 1, ...times(SEGMENTS - 2, (index) => SEGMENTS - 3 - index), SEGMENTS - 2];
  return order.map((number) =>
    sib({
      sib: 12,
      ...KEY,
      number,
      last: number === SEGMENTS - 1,
      dcs,
      data: piece(data, number),
      coordinates: area.length ? piece(area, number) : undefined,
    }),
  );
}

/** Every edge crosses the device's meridian, to its north. */
function zigzag(corners: number): frames.AreaShape {
  return {
    polygon: times(corners, (index) => ({
      latitude: HOME.latitude + 1 + index / 100,
      longitude: HOME.longitude + (index % 2 ? 1 : -1),
    })),
  };
}

function circles(count: number): frames.AreaShape[] {
  return times(count, () => ({ centre: AWAY, radiusMetres: 50_000 }));
}

/** The device is outside, so the whole area is tested, the message is held, and the next position tests it again. */
function area(title: string, shapes: frames.AreaShape[]): Stress {
  const actions: Action[] = [
    ...inSegments(DCS.eightBit, new Uint8Array(HELD_CONTENT_BYTES).fill(1), frames.encodeArea(shapes)),
    { step: "position", position: HOME },
    { step: "position", position: "unknown" },
  ];
  return { title, needs: "areas", actions, proof: "alert" };
}

function fixed(title: string, proof: Stress["proof"], actions: Action[], needs?: FeatureName): Stress {
  return { title, needs, actions, proof };
}

function trigger(): Action[] {
  const named = [...times(19, (serial) => ({ ...HELD, serial })), HELD];
  const { dcs, pages } = frames.encodeTrigger(named, true);
  const data = frames.cbData(pages);
  return [sib({ sib: 12, messageId: TRIGGER_ID, serial: 0, number: 0, last: true, dcs, data })];
}

function manySibs(entry: (index: number) => frames.lte.Sib): Action[] {
  return [frame("lte.bcch", frames.lte.systemInformation(...times(32, entry)))];
}

export function longMessages(): Stress[] {
  const asPages = { ...KEY, ...frames.encodeText("中".repeat((MAX_PAGES * PAGE_BYTES) / 2)) };
  return [
    text("15 pages of UCS2", costliestText()),
    text("15 pages of surrogate pairs", filled(DCS.ucs2, "d83cdf0a")),
    text("15 pages of lone surrogates", filled(DCS.ucs2, "dc00")),
    text("15 pages of 7-bit text", packed(frames.encodeText("é".repeat(MAX_PAGES * PAGE_SEPTETS)))),
    text("15 pages of 7-bit padding", filled(0x0f, "00")),
    text(
      "15 pages with Portuguese tables",
      filled(DCS.gsm7WithHeader, "06250103240103".padEnd(2 * PAGE_BYTES, "55")),
      "national-alphabets",
    ),
    fixed(
      "15 GSM pages, backwards",
      "alert",
      frames
        .gsmPages(asPages)
        .reverse()
        .map((page) => frame("gsm.cbs", page)),
      "pages",
    ),
    fixed("15 pages in one BMC message", "alert", [frame("umts.bmc", frames.bmc(asPages))], "pages"),
    fixed("15 pages in 64 segments, out of order", "alert", inSegments(DCS.ucs2, costliestText().subarray(1))),
    fixed("9,600 octets in 64 segments", "alert", inSegments(DCS.eightBit, new Uint8Array(MAX_PAYLOAD_BYTES))),
    fixed("A cell change", "acquire", [enterCell(0)]),
    fixed("A trigger that names 20 warnings", "locate", trigger(), "areas"),
  ];
}

/** Release 8 keeps two ETWS warnings, so the first alert after the switch empties the table. */
function inRelease8(stress: Stress): Stress {
  const profile: Action = { step: "set", key: "profile", value: "rel8" };
  return { ...stress, actions: [profile, ...stress.actions] };
}

/** The cases that work through a whole table. */
export function sweeps(): Stress[] {
  const primary = (serial: number): frames.lte.Sib => ({ sib: 10, ...KEY, serial, warningType: 0 });
  const withTail = Uint8Array.of(...costliestText(), ...new Uint8Array(TAIL_BYTES));
  const holdThenShow: Action[] = [
    ...manySibs((index) => ({ ...tinyHold(index), serial: 16 * index })),
    { step: "position", position: AWAY },
  ];
  return [
    fixed("32 primary notifications in one frame", "alert", manySibs(primary)),
    inRelease8(text("UCS2, then 31 warnings to forget", costliestText())),
    inRelease8(text("UCS2 and 31 to forget, in a frame of 2,048 octets", withTail, "pages")),
    area("A polygon of 184 corners", [zigzag(184)]),
    area("64 circles and a polygon", [...circles(64), zigzag(68)]),
    fixed("32 warnings to hold in one frame", "alert", holdThenShow, "areas"),
    fixed("Snapshot and restore", "alert", [{ step: "reboot", offMs: 1000 }, sib(primary(0))]),
    fixed("Every timer runs out", "incomplete", [{ step: "wait", ms: 2 * DAY_MS }]),
  ].map((stress) => ({ ...stress, spoilsCrowd: true }));
}
