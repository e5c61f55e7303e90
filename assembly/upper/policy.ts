// Whether a warning is for this user at all. One function, so that every path obeys every switch.
import { AlertClass, Kind, Note, Setting } from "../abi";
import { PAGES } from "../core/features";
import * as ids from "../core/identifiers";
import { setting } from "../core/settings";
import { idOf } from "../core/warning";
import { Choice, choiceFor } from "./choice";

export const NO_OBJECTION = Note.NothingForUs;

/** TS 23.041 9.1.3.4.2 step 7. */
@inline
export function awaitsAuthentication(): bool {
  return setting(Setting.RequireAuthentication) > setting(Setting.NetworkAuthenticated);
}

/** Why the warning is not to be shown, or NO_OBJECTION. */
export function objectionTo(key: u32, kind: Kind): Note {
  const id = idOf(key);
  const isWarning = !PAGES || kind != Kind.Broadcast;
  if (isWarning && !setting(kind == Kind.Cmas ? Setting.Cmas : Setting.Etws)) return Note.NotCapable;
  if (awaitsAuthentication()) return Note.NetworkNotAuthenticated;
  if (id == ids.TRIGGER_ID) return Note.Trigger;

  const choice = choiceFor(id);
  if (ids.classOf(id) == AlertClass.Test && !setting(Setting.TestUe)) {
    // The user may opt in to the two state and local tests (TS 23.041 9.4.1.2.2).
    if (choice != Choice.Enabled || (id | 1) != ids.LOCAL_TEST_OTHER_LANGUAGE_ID) return Note.Test;
  }
  // TS 22.268 6.2.
  if (choice == Choice.Disabled && id != ids.NATIONAL_ID && id != ids.NATIONAL_OTHER_LANGUAGE_ID) return Note.Disabled;
  return isWarning || choice == Choice.Enabled ? NO_OBJECTION : Note.NotEnabled;
}
