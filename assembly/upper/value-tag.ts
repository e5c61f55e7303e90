// Duplicate detection for the draft SIB11, which the table of shown warnings cannot know.
import { Note } from "../abi";
import { clock, toHostTime } from "../core/clock";
import { note } from "../core/events";

let hasForwarded = false;
let forwardedTag: u32 = 0;
let forwardedAt: i64 = 0;

export function rememberValueTag(valueTag: u32): void {
  hasForwarded = true;
  forwardedTag = valueTag;
  forwardedAt = clock.now;
}

/** A value tag means nothing in another cell. */
export function forgetValueTag(): void {
  hasForwarded = false;
}

/** There are only three tags, so one that comes round again is a new message. */
export function followValueTag(valueTag: u32): void {
  if (valueTag != forwardedTag) forgetValueTag();
}

/** Whether the value tag has not changed since a message was last forwarded. */
export function isValueTagForwarded(): bool {
  return hasForwarded;
}

export function noteRepeatedValueTag(): void {
  note(Note.Duplicate, forwardedTag).value = toHostTime(forwardedAt);
}
