import type { Action } from "../../inputs/step.js";
import type { PwsEvent } from "../../../library/receiver/events.js";
import type { FeatureName } from "../../../library/receiver/names.js";

/** An input that is built to make one path of the module as long as it can be. */
export interface Stress {
  title: string;
  /** A build without this feature skips the case. */
  needs?: FeatureName | undefined;
  /** The octets that the search may change: a frame, a text or an area. Empty if there are none. */
  payload: Uint8Array;
  actions: (payload: Uint8Array) => Action[];
  /** An event that comes only if the payload was read to its end. What the search found has none. */
  proof: PwsEvent["event"] | undefined;
  /** It empties a table of the crowded state, which must then be built again. */
  spoilsCrowd?: boolean;
}

/** The search's changes to a payload: octets in hex, by their offset. */
export type Patch = Readonly<Record<number, string>>;

export function patched(payload: Uint8Array, patch: Patch): Uint8Array {
  const octets = Buffer.from(payload);
  for (const [offset, hex] of Object.entries(patch)) octets.write(hex, Number(offset), "hex");
  return octets;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
