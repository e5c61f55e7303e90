// Durations in milliseconds.
import type { RatName } from "../../index.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

/** After this silence a serial may mean another text. */
export function staleMs(rat: RatName): number {
  return (rat === "nb-iot" ? 25 : 10) * MINUTE;
}

/** Stale segments fill the gaps of a message once nothing new has come for this long. */
export function quietMs(rat: RatName): number {
  return (rat === "nb-iot" ? 3 : 1) * MINUTE;
}
