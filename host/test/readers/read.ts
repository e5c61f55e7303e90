import { toHex } from "../../library/hex.js";
import { InputReader } from "../../testbench/inputs/input-reader.js";
import type { Step } from "../../testbench/inputs/step.js";

/** The steps of an input called "in", given to the reader in pieces of `chunkBytes`. */
export function* stepsOf(input: Uint8Array | string, chunkBytes = 65_536): Generator<Step> {
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  const reader = new InputReader("in");
  for (let at = 0; at < bytes.length; at += chunkBytes) yield* reader.read(bytes.subarray(at, at + chunkBytes));
  yield* reader.end();
}

/** A step in a few words, without its time and place. */
export function brief(step: Step): string {
  if (step.step === "frame") return `${step.channel} ${toHex(step.bytes)}`;
  if (step.step === "skip") return step.reason;
  if (step.step === "warning") return `warning: ${step.message}`;
  return step.step === "time" ? "time" : JSON.stringify({ ...step, place: undefined });
}

export function briefs(input: Uint8Array | string, chunkBytes?: number): string[] {
  return Array.from(stepsOf(input, chunkBytes), brief);
}

/** The time of each frame. */
export function frameTimes(input: Uint8Array | string): (number | undefined)[] {
  return [...stepsOf(input)].flatMap((step) => (step.step === "frame" ? [step.at] : []));
}

/** The briefs, but for the passing of time. */
export function findings(input: Uint8Array | string): string[] {
  return briefs(input).filter((step) => step !== "time");
}
