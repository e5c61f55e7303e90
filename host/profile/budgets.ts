import type { Build } from "../package-files.js";
import type { EverydayName } from "./everyday.js";

const KIB = 1024;

export type SizeName = "wasmBytes" | "flashBytes" | "peakRamBytes";
export type InstructionsName = EverydayName | "worstCall";

export interface Budgets extends Record<SizeName, number> {
  instructions: Record<InstructionsName, number>;
}

/** The share that the whole procedure may take of what a native asn1c decoder takes to decode alone. */
export const SHARE_OF_PEER = { paging1: 0.5, paging16: 0.5, segmentNew: 1, segmentDuplicate: 0.5 };

/** Those shares of 3,268, 27,350 and 6,561 instructions: asn1c 0.9.28 at -Os, when the budgets were set. */
const INSTRUCTIONS = {
  paging1: 1634,
  paging16: 13_675,
  segmentNew: 6561,
  segmentDuplicate: 3280,
  primaryToAlert: 10_000,
  /** One 10 ms radio frame at 64 MHz and one instruction a cycle. */
  worstCall: 640_000,
};

export const BUDGETS: Record<Build, Budgets> = {
  lte: { wasmBytes: 10 * KIB, flashBytes: 96 * KIB, peakRamBytes: 64 * KIB, instructions: INSTRUCTIONS },
  full: { wasmBytes: 24 * KIB, flashBytes: 128 * KIB, peakRamBytes: 128 * KIB, instructions: INSTRUCTIONS },
};

function flat({ wasmBytes, flashBytes, peakRamBytes, instructions }: Budgets): Map<string, number> {
  return new Map(Object.entries({ wasmBytes, flashBytes, peakRamBytes, ...instructions }));
}

/** One line for each figure that is over its budget. */
export function overBudget(figures: Budgets & { build: Build }): string[] {
  const measured = flat(figures);
  return [...flat(BUDGETS[figures.build])]
    .filter(([name, budget]) => (measured.get(name) ?? Infinity) > budget)
    .map(([name, budget]) => `${figures.build}: ${name} is ${measured.get(name)}, over its budget of ${budget}`);
}
