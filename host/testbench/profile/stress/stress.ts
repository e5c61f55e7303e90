import type { Action } from "../../inputs/step.js";
import type { PwsEvent } from "../../../library/receiver/events.js";
import type { FeatureName } from "../../../library/receiver/names.js";

/** An input that is built to make one path of the module as long as it can be. */
export interface Stress {
  title: string;
  /** A build without this feature skips the case. */
  needs?: FeatureName | undefined;
  actions: Action[];
  /** An event that comes only if the input was read to its end. */
  proof: PwsEvent["event"];
  /** It empties a table of the crowded state, which must then be built again. */
  spoilsCrowd?: boolean;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
