// The security check of TS 23.041 9.1.2, which comes before duplicate detection. The host holds the keys
// and the calendar, so it gives the verdict; one notification at a time waits for it.
import { EventType, Kind, Note } from "../abi";
import { clock, deadlineIn, NEVER, SECOND, stopTimer } from "../core/clock";
import { emit, note } from "../core/events";
import { settings, VerifySignature } from "../core/settings";
import { serving } from "../core/ue";
import { Trait, Warning } from "../core/warning";
import { present } from "./alert";
import { findSameKey, forget } from "./duplicates";
import { countRequest, countVerdict, hasUnanswered, isAmbiguous } from "./unanswered";

/** With no verdict by then, the notification is shown as not authenticated. */
const VERDICT_MS = 2 * SECOND;

/** Counts while the timer runs. */
@lazy export const WAITING = changetype<Warning>(memory.data(offsetof<Warning>(), 4));
let verdictDueAt = NEVER;
let pagingIgnoredUntil: i64 = 0;

export function isEtwsPagingIgnored(): bool {
  return clock.now < pagingIgnoredUntil;
}

function isWaiting(): bool {
  return verdictDueAt != NEVER;
}

function fail(key: u32): void {
  emit(EventType.SecurityFailed, 0, key);
  pagingIgnoredUntil = clock.now + settings.pagingHoldoffSeconds * SECOND;
}

function showWithoutVerdict(): void {
  verdictDueAt = stopTimer();
  note(Note.NoVerdictInTime, WAITING.key);
  present(WAITING, serving);
}

function askForVerdict(primary: Warning): void {
  const event = emit(EventType.Verify, 0, primary.key);
  event.value = primary.warningType;
  event.payload = primary.content;
  event.payloadBytes = primary.contentBytes;
  countRequest(primary);
  if (isWaiting()) showWithoutVerdict();
  WAITING.start(Kind.EtwsPrimary, primary.key);
  WAITING.warningType = primary.warningType;
  verdictDueAt = deadlineIn(VERDICT_MS);
}

export function needsSignatureCheck(primary: Warning): bool {
  if (settings.verifySignature == VerifySignature.On) return primary.contentBytes != 0;
  return settings.verifySignature == VerifySignature.Strict;
}

export function checkSignature(primary: Warning): void {
  const isSigned = primary.contentBytes != 0;
  const isRepeat = isWaiting() && primary.key == WAITING.key && primary.warningType == WAITING.warningType;
  if (!isSigned) fail(primary.key);
  else if (isRepeat) note(Note.AwaitingSecurity, primary.key);
  else askForVerdict(primary);
}

export function onVerdict(hasPassed: bool, key: u32): void {
  const isAwaited = isWaiting() && key == WAITING.key;
  const isCertain = !isAmbiguous(key);
  countVerdict(key);
  if (hasPassed) {
    if (!isAwaited) return;
    verdictDueAt = stopTimer();
    WAITING.traits = isCertain ? Trait.Authenticated : 0;
    return present(WAITING, serving);
  }
  // A failure that may be that of another notification does not drop the one that waits.
  if (isAwaited && (isCertain || !hasUnanswered(key))) verdictDueAt = stopTimer();
  // A failure that comes too late to hold the alert back still tells the user to disregard it.
  fail(key);
  // And a forgery that was shown must not suppress the real notification.
  const forgery = findSameKey(key, true, serving);
  if (!forgery || (isAwaited && isCertain)) return;
  forget(forgery);
  emit(EventType.SnapshotChanged);
}

export function verdictDeadline(): i64 {
  return verdictDueAt;
}

export function onVerdictDeadline(): void {
  showWithoutVerdict();
}
