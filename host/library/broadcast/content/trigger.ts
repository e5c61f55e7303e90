import { PwsError } from "../../errors.js";
import type { MessageKey } from "../../receiver/events.js";
import { BitWriter } from "../frames/bits.js";
import type { Content } from "../frames/cbs.js";
import { putKey } from "../frames/fields.js";
import { encodeData } from "./text.js";

export const TRIGGER_ID = 4400;
const MAX_NAMED = 20;

/** The body of a geo-fencing trigger (ATIS-0700041). With `sharedArea`, each warning gets the areas of all. */
export function encodeTrigger(warnings: readonly MessageKey[], sharedArea = false): Content {
  if (warnings.length < 1 || warnings.length > MAX_NAMED)
    throw new PwsError(`a trigger names 1 to ${MAX_NAMED} warnings, not ${warnings.length}`);
  const [type, length] = [sharedArea ? 2 : 1, 2 + 4 * warnings.length];
  return encodeData(warnings.reduce(putKey, new BitWriter().put(type, 4).put(length, 7).put(0, 5)).finish());
}
