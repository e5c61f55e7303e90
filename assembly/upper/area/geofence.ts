// Device-based geo-fencing (WEA 3.0; TS 23.041 9.1.3.4). Only a known position outside a readable area
// holds a warning back. A check and an alert are each long, so each takes a step of its own.
import { Note, Status } from "../../abi";
import { mayBeSamePlmn } from "../../core/cell";
import { clock, deadlineAt, HOUR, NEVER } from "../../core/clock";
import { note } from "../../core/events";
import { serving } from "../../core/ue";
import { isLaterUpdate, Trait, Warning } from "../../core/warning";
import { tryDropEarly, present } from "../alert";
import { NO_OBJECTION, objectionTo } from "../policy";
import { mayExclude, waitSecondsOf } from "./coordinates";
import { addHold, canEverHold, digestOf, hasRoomFor, Hold, isCopyHeld, oldestHold } from "./holds";
import { removeHold, Task, warningOf } from "./holds";
import { askForPosition, askForPositionIfOld, isPositionFresh, lastPosition, learnPosition } from "./position";
import { names, sharesAreas } from "./trigger";

const HOLD_MS = 24 * HOUR;
/** A hold that has not been heard for this long is taken to be off the air. */
const OFF_AIR_MS = HOUR;

/** The next step for the warning that has just come. */
const enum Stage {
  None,
  Compare,
  Judge,
  Show,
  Admit,
  Store,
}

let stage = Stage.None;
let newcomer = changetype<Warning>(0);
let newcomerDigest: u32 = 0;

/** Whether a hold may have a task, or the timer may have to be set. That comes before the newcomer. */
let hasTasks = false;
let wakeAt = NEVER;
let lastGroup = 0;

export function isFencing(): bool {
  return hasTasks || stage != Stage.None;
}

/** Takes a complete warning that has an area. */
export function fence(warning: Warning): void {
  newcomer = warning;
  stage = Stage.Compare;
}

/** The network still sends a message with this key. If one is held, the device may have moved into its area. */
export function onHeard(header: Warning): void {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) {
    if (!hold.isOf(header, serving)) continue;
    hold.heardAt = clock.now;
    if (!hold.awaitsPosition) askForPositionIfOld(hold.waitMs);
  }
}

/** A later update, an all-clear perhaps, makes a held warning obsolete. So does a complete copy, of one that had gaps. */
function makesObsolete(warning: Warning, hold: Hold): bool {
  if (isLaterUpdate(warning.key, hold.key)) return mayBeSamePlmn(hold.plmn, serving.plmn);
  return (hold.traits & Trait.Stale) != 0 && !warning.has(Trait.Stale) && hold.isOf(warning, serving);
}

export function replaceEarlierUpdates(warning: Warning): void {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) {
    if (!makesObsolete(warning, hold)) continue;
    hold.task = <u8>Task.Replace;
    hasTasks = true;
  }
}

function judgeNewcomer(): Stage {
  // A search that has just failed is not repeated.
  if (!lastPosition() && isPositionFresh()) return Stage.Show;
  return mayExclude(newcomer.area, newcomer.areaBytes, lastPosition()) ? Stage.Admit : Stage.Show;
}

function showNewcomer(): Stage {
  present(newcomer, serving);
  return Stage.None;
}

function admitNewcomer(): Stage {
  if (!canEverHold(newcomer)) {
    note(Note.HoldGaveWay, newcomer.key);
    return Stage.Show;
  }
  newcomerDigest = digestOf(newcomer);
  if (isCopyHeld(newcomer, serving, newcomerDigest)) {
    note(Note.AlreadyHeld, newcomer.key);
    onHeard(newcomer);
    return Stage.None;
  }
  // A primary notification has seconds, so it never waits for a position.
  return newcomer.isPrimary && !isPositionFresh() ? Stage.Show : Stage.Store;
}

function show(hold: Hold): void {
  const warning = warningOf(hold);
  // The user may have opted out meanwhile. It is judged in the PLMN and cell that sent it.
  const objection = objectionTo(warning, hold);
  if (objection == NO_OBJECTION) present(warning, hold);
  else note(objection, hold.key);
  hold.task = <u8>Task.Remove;
  hasTasks = true;
}

function discard(hold: Hold, why: Note): void {
  note(why, hold.key);
  removeHold(hold);
}

/** A hold that was found outside and is off the air goes in silence. Failing that the oldest gives way, and alerts. */
function makeRoom(): void {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) {
    if (!hold.awaitsPosition && clock.now - hold.heardAt >= OFF_AIR_MS) return discard(hold, Note.HoldExpired);
  }
  note(Note.HoldGaveWay, oldestHold().key);
  show(oldestHold());
}

function storeNewcomer(): Stage {
  if (!hasRoomFor(newcomer)) {
    makeRoom();
    return Stage.Store;
  }
  const hold = addHold(newcomer, serving, newcomerDigest);
  hold.waitSeconds = <u8>waitSecondsOf(hold.area, hold.areaBytes);
  hold.heardAt = clock.now;
  hold.expiresAt = clock.now + HOLD_MS;
  if (isPositionFresh()) note(Note.OutsideArea, hold.key);
  else {
    hold.showAt = clock.now + hold.waitMs;
    note(Note.AwaitingPosition, hold.key);
    askForPosition(hold.waitMs);
  }
  hasTasks = true;
  return Stage.None;
}

function stepNewcomer(): Stage {
  switch (stage) {
    // What was shown already is not held again when the device has left its area.
    case Stage.Compare: return tryDropEarly(newcomer, serving) ? Stage.None : Stage.Judge;
    case Stage.Judge: return judgeNewcomer();
    case Stage.Show: return showNewcomer();
    case Stage.Admit: return admitNewcomer();
    default: return storeNewcomer();
  }
}

function check(hold: Hold): void {
  hold.showAt = NEVER;
  hold.task = <u8>Task.None;
  if (lastPosition() && mayExclude(hold.area, hold.areaBytes, lastPosition())) {
    note(Note.OutsideArea, hold.key);
    return;
  }
  for (let other = oldestHold(); other.exists; other = other.next) {
    if (other == hold || (hold.group && other.group == hold.group)) other.task = <u8>Task.Show;
  }
}

function hasTask(hold: Hold): bool {
  return hold.task != Task.None || hold.dueAt <= clock.now;
}

function runTask(hold: Hold): void {
  if (hold.task == Task.Check) check(hold);
  else if (hold.task == Task.Show) show(hold);
  else if (hold.task == Task.Remove) removeHold(hold);
  else if (hold.task == Task.Replace) discard(hold, Note.HoldReplaced);
  else if (hold.awaitsPosition) {
    note(Note.NoPositionInTime, hold.key);
    show(hold);
  } else discard(hold, Note.HoldExpired);
}

/** With none left, sets the timer. */
function runFirstTask(): void {
  let soonest = NEVER;
  for (let hold = oldestHold(); hold.exists; hold = hold.next) {
    if (hasTask(hold)) return runTask(hold);
    soonest = min(soonest, hold.dueAt);
  }
  wakeAt = deadlineAt(soonest);
  hasTasks = false;
}

export function stepGeofence(): void {
  if (hasTasks) runFirstTask();
  else stage = stepNewcomer();
}

export function holdsDeadline(): i64 {
  return wakeAt;
}

export function onHoldsDeadline(): void {
  hasTasks = true;
}

export function onPosition(hasFix: u32, latitude: i32, longitude: i32, accuracyMetres: u32): Status {
  if (hasFix > 1 || !learnPosition(hasFix != 0, latitude, longitude, accuracyMetres)) return Status.BadArgument;
  for (let hold = oldestHold(); hold.exists; hold = hold.next) hold.task = <u8>Task.Check;
  hasTasks = true;
  return Status.Done;
}

/** Asks for the position, to check the held warnings that the trigger names. */
export function onTrigger(trigger: Warning): void {
  lastGroup = (lastGroup % 255) + 1;
  let named = 0;
  let soonest = NEVER;
  for (let hold = oldestHold(); hold.exists; hold = hold.next) {
    if (!names(trigger, hold.key)) continue;
    named++;
    hold.heardAt = clock.now;
    hold.group = sharesAreas(trigger) ? <u8>lastGroup : 0;
    // Repeats of the trigger must not put the alert off for ever.
    if (!hold.awaitsPosition) hold.showAt = clock.now + hold.waitMs;
    soonest = min(soonest, hold.showAt);
  }
  note(Note.Trigger, trigger.key).detail = <u8>named;
  if (!named) return;
  askForPosition(soonest - clock.now);
  hasTasks = true;
}
