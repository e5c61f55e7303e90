import type { Build } from "../../library/package-files.js";
import type { EverydayName } from "./everyday.js";

const KIB = 1024;

export type SizeName = "wasmBytes" | "flashBytes" | "peakRamBytes";
export type InstructionsName = EverydayName | "worstCall" | "start";

export interface Budgets extends Record<SizeName, number> {
  instructions: Record<InstructionsName, number>;
}

/** For compiled code on the emulated Cortex-M4. A start fits one 10 ms radio frame at 64 MHz, and a call a quarter. */
const INSTRUCTIONS = {
  paging1: 600,
  paging16: 2500,
  segmentNew: 2280,
  segmentDuplicate: 1140,
  primaryToAlert: 2460,
  worstCall: 160_000,
  start: 640_000,
};

export const BUDGETS: Record<Build, Budgets> = {
  lte: { wasmBytes: 20 * KIB, flashBytes: 80 * KIB, peakRamBytes: 32 * KIB, instructions: INSTRUCTIONS },
  full: { wasmBytes: 40 * KIB, flashBytes: 128 * KIB, peakRamBytes: 64 * KIB, instructions: INSTRUCTIONS },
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
