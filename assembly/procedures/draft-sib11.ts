// Duplicate detection for SIB11 as first drafted, by its etws-ValueTag. No network ever sent it.
import { Note } from "../abi";
import { clock } from "../core/clock";
import { note } from "../core/events";
import { warning } from "../core/warning";

@inline const NO_TAG = -1;

let forwardedTag = NO_TAG;
let forwardedAt: i64 = 0;

/** Whether the value tag in hand has not changed since a message was last forwarded. */
export function isDraftRepeat(): bool {
  if (warning.key != forwardedTag) {
    // There are only three tags, so one that comes round again is a new message.
    forwardedTag = NO_TAG;
    return false;
  }
  note(Note.Duplicate).setValue(forwardedAt - clock.skew);
  return true;
}

export function rememberDraftTag(): void {
  forwardedTag = warning.key;
  forwardedAt = clock.now;
}

/** A value tag means nothing in another cell. */
export function forgetDraftTag(): void {
  forwardedTag = NO_TAG;
}
