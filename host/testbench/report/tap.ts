// Test results in the Test Anything Protocol, version 13.
import { printable } from "../../library/terminal.js";

export function tapPlan(count: number): string {
  return `TAP version 13\n1..${count}`;
}

/** `number` counts from 1. The test passed if there are no failures. */
export function tapResult(number: number, name: string, failures: readonly string[]): string {
  // An unescaped "# TODO" or "# SKIP" in a file's name would excuse its failure.
  const result = `ok ${number} - ${printable(name.replace(/[\\#]/g, "\\$&"))}`;
  if (!failures.length) return result;
  const message = failures.map((failure) => `    ${printable(failure)}`);
  return [`not ${result}`, "  ---", "  message: |", ...message, "  ..."].join("\n");
}
