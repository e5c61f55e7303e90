// The costliest state to be in: every table that a frame may have to search is full.
import { MAX_CLASS_RANGES, MAX_RANGES } from "../../../../assembly/abi.js";
import * as frames from "../../../library/broadcast/frames/index.js";
import type { Action } from "../../inputs/step.js";
import type { FeatureName } from "../../../library/receiver/names.js";
import { CELL, frame, IMSI, S_TMSI } from "../everyday.js";
import { times } from "./stress.js";

/** The key of the stress cases' warnings. Its serial is unique only within a cell. */
export const KEY = { messageId: 4352, serial: 0 };
/** The key of the held warnings. */
export const HELD = { messageId: 4371, serial: 0x7000 };
export const HOME = { latitude: 35, longitude: 139 };
export const AWAY = { latitude: -33, longitude: 18 };
export const U_RNTI = "12345678";

// These follow assembly/core/capacities.ts.
const REMEMBERED = 32;
const SLOTS = 12;
/** 6,144 octets, and 80 for the smallest hold. */
const HOLDS = 76;

const CIRCLE_AWAY = frames.encodeArea([{ centre: AWAY, radiusMetres: 1000 }]);
/** A user data header that selects the Turkish locking table, and a letter. */
const TURKISH_TEXT = frames.encodeData(Uint8Array.of(3, 0x25, 1, 1, 0x08, 0x02), 0x90);

export function enterCell(id: number): Action {
  return { step: "cell", cell: { rat: "lte", ...CELL, id } };
}

export function sib(entry: frames.lte.Sib): Action {
  return frame("lte.bcch", frames.lte.systemInformation(entry));
}

export function tinyHold(content: number): frames.lte.Sib {
  return { sib: 12, ...HELD, number: 0, last: true, data: Uint8Array.of(content), coordinates: CIRCLE_AWAY };
}

function shownIn(cell: number, { dcs, pages }: frames.Content): Action[] {
  return [enterCell(cell), sib({ sib: 11, ...KEY, number: 0, last: true, dcs, data: frames.cbData(pages) })];
}

/** Entries that differ from KEY only in their cell, which is the last thing that a look-up compares. */
function shownElsewhere(): Action[] {
  return times(REMEMBERED, (index) => shownIn(index + 1, frames.encodeData(Uint8Array.of(0)))).flat();
}

/** A cell in which KEY is new, with every slot of assembly taken and another alphabet loaded. */
export function nextCell(round: number, features: readonly FeatureName[]): Action[] {
  const cell = REMEMBERED + 1 + 2 * round;
  const piece = { ...KEY, number: 1, last: false, data: Uint8Array.of(0) };
  return [
    ...(features.includes("national-alphabets") ? shownIn(cell, TURKISH_TEXT) : []),
    enterCell(cell + 1),
    sib({ sib: 11, ...piece, serial: 1 }),
    ...times(SLOTS - 1, (index) => sib({ sib: 12, ...piece, serial: 2 + index })),
  ];
}

export function crowded(features: readonly FeatureName[]): Action[] {
  return [
    { step: "set", key: "scope", value: true },
    { step: "identity", kind: "imsi", value: IMSI },
    { step: "identity", kind: "s-tmsi", value: S_TMSI },
    ...shownElsewhere(),
    { step: "position", position: HOME },
    ...times(features.includes("areas") ? HOLDS : 0, (index) => sib(tinyHold(index))),
    ...times(MAX_RANGES, (index): Action => ({ step: "disable", first: 2 * index, last: 2 * index })),
    ...times(MAX_CLASS_RANGES, (id): Action => ({ step: "class", first: id, last: id, alertClass: "severe" })),
    { step: "set", key: "pages", value: true },
    { step: "set", key: "explain", value: true },
  ];
}
