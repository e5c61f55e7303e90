// The ways in which a message comes in pieces, each with the timers of its radio.
import { type Build, type Cell, type Frame } from "../../index.js";
import { cmas, gsmPages, type Message, nbMessage, nrMessage, secondary, sib1 } from "./air.js";
import { quietMs, staleMs } from "./time.js";
import { range } from "./ue.js";

export { SLOTS } from "./builds.js";

export interface Carrier {
  name: string;
  builds: readonly Build[];
  rat: Cell["rat"];
  /** A text of `count` pages comes in `count` pieces. */
  cut: (message: Message, count: number) => Frame[];
  /** A SIB1 that schedules this SIB, or none. GSM has no such thing. */
  schedule?: (isScheduled: boolean) => Frame;
  /** What follows the alert of a whole message. */
  stop: string[];
  staleMs: number;
  quietMs: number;
}

/** A full page of each letter, so that a text shows which message each of its pieces came from. */
export function pagesOf(letters: string): string {
  return letters.replace(/./g, (letter) => letter.repeat(93));
}

function nb(sib: 11 | 12): Pick<Carrier, "cut" | "schedule"> {
  return {
    cut: (message, count) => nbMessage(sib, message, count),
    schedule: (isScheduled) => sib1({ sibs: isScheduled ? [sib] : [] }, "nb.bcch"),
  };
}

function lte(sib: 11 | 12): Pick<Carrier, "cut" | "schedule"> {
  return { cut: sib === 11 ? secondary : cmas, schedule: (isScheduled) => sib1({ sibs: isScheduled ? [sib] : [] }) };
}

function nr(sib: 7 | 8): Pick<Carrier, "cut" | "schedule"> {
  return {
    cut: (message, count) => nrMessage(sib, message, count),
    schedule: (isScheduled) => sib1({ sibs: isScheduled ? [sib] : [] }, "nr.bcch"),
  };
}

const LTE = {
  builds: ["full", "lte"],
  rat: "lte",
  staleMs: staleMs("lte"),
  quietMs: quietMs("lte"),
  stop: [],
} satisfies Partial<Carrier>;
const NR = { ...LTE, builds: ["full"], rat: "nr" } satisfies Partial<Carrier>;
const NB = { ...LTE, rat: "nb-iot", staleMs: staleMs("nb-iot"), quietMs: quietMs("nb-iot") } satisfies Partial<Carrier>;

export const ETWS_CARRIERS: readonly Carrier[] = [
  { name: "SIB11", ...LTE, ...lte(11), stop: ["stop 11"] },
  { name: "NR SIB7", ...NR, ...nr(7), stop: ["stop 7"] },
  { name: "SIB11-NB", ...NB, ...nb(11), stop: ["stop 11"] },
];

export const CMAS_CARRIERS: readonly Carrier[] = [
  { name: "SIB12", ...LTE, ...lte(12) },
  { name: "NR SIB8", ...NR, ...nr(8) },
  { name: "SIB12-NB", ...NB, ...nb(12) },
  { name: "GSM pages", ...LTE, builds: ["full"], rat: "gsm", cut: gsmPages },
];

export const CARRIERS = [...ETWS_CARRIERS, ...CMAS_CARRIERS];

/** One broadcast cycle in which the messages take turns. */
export function interleaved(messages: readonly Frame[][]): Frame[] {
  const longest = Math.max(...messages.map(({ length }) => length));
  return range(0, longest - 1).flatMap((number) => messages.flatMap((parts) => parts.slice(number, number + 1)));
}
