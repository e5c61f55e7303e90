// The upper layer as the procedures see it.
import { Kind, Note, Setting, WarningType } from "../abi";
import { note } from "../core/events";
import { AREAS, SIGNATURES } from "../core/features";
import { setting } from "../core/settings";
import { typeValueOf, warning } from "../core/warning";
import { present } from "./alert";
import { fence, onTrigger } from "./area/geofence";
import { isHeld } from "./area/holds";
import { ANY_CONTENT, dropAsRepeat, findShown, table } from "./duplicates";
import { NO_OBJECTION, objectionTo } from "./policy";
import { checkSignature } from "./signature";

/** Drops the message in hand on its header, if it can: before it costs a copy or a slot. */
@inline
export function isWorthAssembling(): bool {
  if (!table.comparesContent) {
    const earlier = findShown(warning.key, warning.kind, ANY_CONTENT);
    if (earlier) {
      if (!earlier.isUndecoded) {
        dropAsRepeat(earlier);
        return false;
      }
    }
  }
  const objection = objectionTo(warning.key, warning.kind);
  if (objection == NO_OBJECTION || (AREAS && objection == Note.Trigger)) return true;
  note(objection);
  return false;
}

/** Whether the user loses anything when this message is dropped unfinished. */
export function wouldBeMissed(key: u32, kind: Kind): bool {
  return objectionTo(key, kind) == NO_OBJECTION && !findShown(key, kind, ANY_CONTENT) && !(AREAS && isHeld(key, kind));
}

/** Takes the warning in hand, which is whole. */
@noinline
export function forward(): void {
  const isPrimary = warning.kind == Kind.EtwsPrimary;
  let objection = objectionTo(warning.key, warning.kind);
  if (isPrimary && typeValueOf(warning.type) == WarningType.Test && !setting(Setting.TestUe)) objection = Note.Test;

  if (AREAS && objection == Note.Trigger && !isPrimary) onTrigger();
  else if (objection != NO_OBJECTION) note(objection);
  else if (SIGNATURES && isPrimary && checkSignature()) return;
  else if (AREAS && warning.areaBytes) fence();
  else present();
}
