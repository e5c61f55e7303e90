// The security check of TS 23.041 9.1.2, which comes before duplicate detection. The host holds the keys
// and the calendar, so it gives the verdict; one notification at a time waits for it.
import { EventType, Kind, Note, Setting } from "../abi";
import { clock, deadlineOf, SECOND, startTimer, stopTimer, Timer } from "../core/clock";
import { emit, emitAbout, note } from "../core/events";
import { setting, STRICT } from "../core/settings";
import { Trait, warning } from "../core/warning";
import { present } from "./alert";
import { ANY_CONTENT, findShown, forget } from "./duplicates";

/** With no verdict by then, the notification is shown as not authenticated. */
const VERDICT_MS = 2 * SECOND;

let waitingKey: u32 = 0;
let waitingType: u32 = 0;
let pagingIgnoredUntil: i64 = 0;

@inline
export function isEtwsPagingIgnored(): bool {
  return clock.now < pagingIgnoredUntil;
}

function fail(key: u32): void {
  emitAbout(EventType.SecurityFailed, 0, key);
  pagingIgnoredUntil = clock.now + setting(Setting.PagingHoldoff) * SECOND;
}

function showWaiting(traits: i32): void {
  warning.key = waitingKey;
  warning.type = waitingType;
  warning.kind = Kind.EtwsPrimary;
  warning.contentBytes = 0;
  warning.traits = traits;
  if (!traits) note(Note.NoVerdictInTime);
  present();
}

/** Returns whether the check took over the primary notification in hand. */
export function checkSignature(): bool {
  const mode = setting(Setting.VerifySignature);
  if (!mode) return false;
  const key = warning.key;
  const type = warning.type;
  if (!warning.contentBytes) {
    if (mode == STRICT) fail(key);
    return mode == STRICT;
  }
  const isWaiting = deadlineOf(Timer.Verdict) != 0;
  if (isWaiting && key == waitingKey && type == waitingType) {
    note(Note.AwaitingSecurity);
    return true;
  }
  const event = emitAbout(EventType.Verify, 0, key);
  event.setValue(type);
  event.setPayload(warning.content, warning.contentBytes);
  if (isWaiting) showWaiting(0);
  waitingKey = key;
  waitingType = type;
  startTimer(Timer.Verdict, VERDICT_MS);
  return true;
}

/** A failure that comes too late to hold the alert back still tells the user to disregard it. */
export function onVerdict(hasPassed: bool, key: u32): void {
  const isAwaited = key == waitingKey && deadlineOf(Timer.Verdict) != 0;
  if (isAwaited) stopTimer(Timer.Verdict);
  if (hasPassed) {
    if (isAwaited) showWaiting(Trait.Authenticated);
    return;
  }
  fail(key);
  // A forgery that was shown must not suppress the real notification.
  const shown = findShown(key, Kind.EtwsPrimary, ANY_CONTENT);
  if (!shown || isAwaited) return;
  forget(shown);
  emit(EventType.SnapshotChanged);
}

export function onVerdictTimer(): void {
  showWaiting(0);
}
