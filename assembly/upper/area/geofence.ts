// Device-based geo-fencing (WEA 3.0; TS 23.041 9.1.3.4). Only a known position outside a readable area
// holds a warning back. A check and an alert are each long, so each takes a step of its own.
import { EventType, Note, Status } from "../../abi";
import { bitsAt } from "../../core/bytes";
import { PAGE_BYTES } from "../../core/capacities";
import { clock, HOUR, SECOND, startTimer, stopTimer, Timer } from "../../core/clock";
import { emitWithFields, note } from "../../core/events";
import { serving } from "../../core/ue";
import { warning } from "../../core/warning";
import { present } from "../alert";
import { ANY_CONTENT, findShown, reviewRules } from "../duplicates";
import { NO_OBJECTION, objectionTo } from "../policy";
import { area, mayExcludeDevice } from "./coordinates";
import { placeDevice } from "./geometry";
import { firstHold, Hold, isNewcomerHeld, removeHold, setAside, storeNewcomer, takeInHand } from "./holds";

const HOLD_MS = 24 * HOUR;
/** A position this young is not asked for again when a warning arrives. */
const FRESH_MS = 30 * SECOND;
const SHARED_AREAS_TRIGGER = 2;

export const enum Work {
  None,
  JudgeNewcomer,
  ShowNewcomer,
  SetNewcomerAside,
  StoreNewcomer,
  TendHolds,
}

const enum Task {
  None,
  Check,
  Show,
  ShowWithoutPosition,
  Expire,
  /** A step after its alert, whose payload may lie in the hold. */
  Remove,
}

export namespace geofence {
  export let work: Work = Work.None;
}

let hasPosition = false;
let freshUntil: i64 = 0;
let lastGroup: u8 = 0;

/** Takes the warning in hand, which has an area. */
@inline
export function fence(): void {
  geofence.work = Work.JudgeNewcomer;
}

function judgeNewcomer(): void {
  geofence.work = Work.ShowNewcomer;
  const isKnownLost = !hasPosition && clock.now < freshUntil;
  // What was shown already is not worth a search for the position.
  if (!hasPosition && findShown(warning.key, warning.kind, ANY_CONTENT)) return;
  if (isKnownLost || !mayExcludeDevice(warning.area, warning.areaBytes, hasPosition)) return;
  geofence.work = Work.SetNewcomerAside;
}

function setNewcomerAside(): void {
  if (!setAside(area.waitSeconds)) {
    note(Note.HoldGaveWay);
    geofence.work = Work.ShowNewcomer;
  } else if (isNewcomerHeld()) {
    note(Note.AlreadyHeld);
    geofence.work = Work.None;
  } else geofence.work = Work.StoreNewcomer;
}

function show(hold: Hold): void {
  // The user may have opted out meanwhile. Repeats are judged in the PLMN and cell that sent it.
  const objection = objectionTo(hold.key, hold.kind);
  const plmn = serving.plmn;
  const place = serving.place;
  serving.plmn = hold.plmn;
  serving.place = hold.place;
  reviewRules();
  if (objection == NO_OBJECTION) present();
  else note(objection);
  serving.plmn = plmn;
  serving.place = place;
  reviewRules();
  hold.task = <u8>Task.Remove;
}

function storeOrMakeRoom(): void {
  const hold = storeNewcomer();
  if (!hold) {
    const oldest = firstHold();
    if (oldest.task == Task.Remove) return removeHold(oldest);
    takeInHand(oldest);
    note(Note.HoldGaveWay);
    return show(oldest);
  }
  takeInHand(hold);
  hold.expiresAt = clock.now + HOLD_MS;
  if (clock.now < freshUntil) note(Note.OutsideArea);
  else {
    hold.showAt = clock.now + hold.waitMs;
    note(Note.AwaitingPosition);
    emitWithFields(EventType.Locate).setValue(hold.waitMs);
  }
  geofence.work = Work.TendHolds;
}

function check(hold: Hold): void {
  hold.showAt = 0;
  hold.task = <u8>Task.None;
  if (hasPosition && mayExcludeDevice(hold.area, hold.areaBytes, true)) {
    note(Note.OutsideArea);
    return;
  }
  for (let other = firstHold(); !other.isPastLast; other = other.next) {
    if (other == hold || (hold.group && other.group == hold.group)) other.task = <u8>Task.Show;
  }
}

/** Does the first task that any hold has. With none left, sets the timer. */
function tendHolds(): void {
  let soonest = i64.MAX_VALUE;
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) {
    const due = hold.showAt ? hold.showAt : hold.expiresAt;
    if (!hold.task && due <= clock.now) hold.task = <u8>(hold.showAt ? Task.ShowWithoutPosition : Task.Expire);
    soonest = min(soonest, due);
    const task: Task = hold.task;
    if (task == Task.None) continue;
    takeInHand(hold);
    if (task == Task.Check) return check(hold);
    if (task == Task.Expire) note(Note.HoldExpired);
    if (task == Task.ShowWithoutPosition) note(Note.NoPositionInTime);
    return task >= Task.Expire ? removeHold(hold) : show(hold);
  }
  if (soonest == i64.MAX_VALUE) stopTimer(Timer.Holds);
  else startTimer(Timer.Holds, <i32>(soonest - clock.now));
  geofence.work = Work.None;
}

@noinline
export function stepGeofence(): void {
  if (geofence.work == Work.JudgeNewcomer) judgeNewcomer();
  else if (geofence.work == Work.SetNewcomerAside) setNewcomerAside();
  else if (geofence.work == Work.StoreNewcomer) storeOrMakeRoom();
  else if (geofence.work == Work.TendHolds) tendHolds();
  else {
    geofence.work = Work.None;
    present();
  }
}

@inline
export function onHoldsTimer(): void {
  geofence.work = Work.TendHolds;
}

export function onPosition(isKnown: u32, latitude: i32, longitude: i32): Status {
  if (isKnown > 1 || !placeDevice(latitude, longitude)) return Status.BadArgument;
  hasPosition = isKnown != 0;
  freshUntil = clock.now + FRESH_MS;
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) hold.task = <u8>Task.Check;
  geofence.work = Work.TendHolds;
  return Status.Done;
}

/** The warning in hand is a trigger: one page with a type, a length, and the messages that it names. */
export function onTrigger(): void {
  const page = <u32>warning.content + 1;
  const header = bitsAt(page << 3);
  const pageBytes = warning.contentBytes ? min<u32>(warning.contentBytes - 1, PAGE_BYTES) : 0;
  const bytes = min<u32>((header >>> 21) & 0x7f, pageBytes);
  lastGroup = (lastGroup % 255) + 1;
  let named = 0;
  let shortestWait = i32.MAX_VALUE;
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) {
    const wanted = bswap(hold.key);
    for (let pair = page + 2; pair + 4 <= page + bytes; pair += 4) {
      if (load<u32>(pair) != wanted) continue;
      hold.group = header >>> 28 == SHARED_AREAS_TRIGGER ? lastGroup : 0;
      // Repeats of the trigger must not put the alert off for ever.
      if (!hold.showAt) hold.showAt = clock.now + hold.waitMs;
      shortestWait = min(shortestWait, <i32>(hold.showAt - clock.now));
      named++;
      break;
    }
  }
  note(Note.Trigger).setDetail(named);
  if (!named) return;
  emitWithFields(EventType.Locate).setValue(shortestWait);
  geofence.work = Work.TendHolds;
}
