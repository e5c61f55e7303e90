// The workloads that have a budget of their own: what a receiver does all day, and during a warning.
import * as frames from "../../library/broadcast/frames/index.js";
import type { Action } from "../inputs/step.js";
import type { ChannelName } from "../../library/receiver/names.js";

export type FrameAction = Extract<Action, { step: "frame" }>;
export type EverydayName = "paging1" | "paging16" | "segmentNew" | "segmentDuplicate" | "primaryToAlert";

export interface Everyday {
  /** The budget that it is held to. Where two share one, the costlier counts. */
  name: EverydayName;
  title: string;
  channel: ChannelName;
  /** Sent first, and not counted. */
  before: Uint8Array[];
  /** The workload's figure is the median of these. One that alerts is counted up to its alert. */
  frames: Uint8Array[];
  /** How many alerts `before` and `frames` give together, which shows that the work was done. */
  alerts: number;
}

export const CELL = { plmn: "001-01", area: 1, id: 0x1a2d001 };
export const IMSI = "001010123456789";
export const S_TMSI = "1ac0ffee42";
const REMEMBERED_WARNINGS = 8;

const SEGMENT_BYTES = 84;
const SENTENCE = "Flash flood warning for this area until 9 PM. Move to higher ground now. Avoid flooded roads. ";

export function frame(channel: ChannelName, bytes: Uint8Array): FrameAction {
  return { step: "frame", channel, bytes };
}

export function sampleText(characters: number): string {
  return "".padEnd(characters, SENTENCE);
}

/** One segment in each SI message. */
function message(sib: 11 | 12, serial: number, characters: number): Uint8Array[] {
  const content = frames.encodeText(sampleText(characters));
  return frames
    .cutSegments({ messageId: sib === 11 ? 4352 : 4371, serial, ...content }, SEGMENT_BYTES)
    .map((segment) => frames.lte.systemInformation({ sib, ...segment }));
}

/** Pages for other UEs of the same MME, so that no comparison ends at the first octet. */
function paging(count: number): Uint8Array {
  const records = Array.from({ length: count }, (_, index) => ({
    identity: "s-tmsi" as const,
    value: S_TMSI.slice(0, 4) + (0x13579b + 0x0b1d37 * index).toString(16),
  }));
  return frames.lte.paging({ records });
}

/** A UE that is camped on a cell, has both identities and has shown some warnings. */
export function camped(): Action[] {
  const shown = Array.from({ length: REMEMBERED_WARNINGS }, (_, index) => message(12, 0x4000 + 16 * index, 60));
  return [
    { step: "identity", kind: "imsi", value: IMSI },
    { step: "identity", kind: "s-tmsi", value: S_TMSI },
    frame("lte.bcch", frames.lte.sib1({ ...CELL, sibs: [3, 10, 11, 12] })),
    frame("lte.bcch", frames.lte.systemInformation({ sib: 2, pagingCycleMs: 1280 })),
    ...shown.flat().map((bytes) => frame("lte.bcch", bytes)),
  ];
}

/** Eight pages: seven segments of 84 octets, and a shorter one. That one completes the message, and is not counted. */
function segments(name: EverydayName, what: string, isShown: boolean): Everyday[] {
  return ([11, 12] as const).map((sib) => {
    const whole = message(sib, 0x5000, 700);
    const [before, alerts] = isShown ? [whole, 1] : [[], 0];
    return { name, title: `${what} (SIB${sib})`, channel: "lte.bcch", before, frames: whole.slice(0, -1), alerts };
  });
}

function lone(name: EverydayName, title: string, channel: ChannelName, bytes: Uint8Array, alerts = 0): Everyday {
  return { name, title, channel, before: [], frames: [bytes], alerts };
}

export function everydayWorkloads(): Everyday[] {
  const warningType = frames.warningType("earthquake");
  const primary = frames.lte.systemInformation({ sib: 10, messageId: 4352, serial: 0x3000, warningType });
  return [
    lone("paging1", "Paging, 1 record, not for us", "lte.pcch", paging(1)),
    lone("paging16", "Paging, 16 records", "lte.pcch", paging(16)),
    ...segments("segmentNew", "An 84-octet segment, new", false),
    ...segments("segmentDuplicate", "A segment of a warning already shown", true),
    lone("primaryToAlert", "Primary notification, frame to alert", "lte.bcch", primary, 1),
  ];
}
