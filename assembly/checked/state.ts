// What holds for the module's state after any step.
import { ARGUMENT_BYTES, UNKNOWN } from "../abi";
import { digest } from "../core/bytes";
import { HOLD_BYTES, SEGMENTS, SLOTS } from "../core/capacities";
import { clock, deadlineOf, Timer } from "../core/clock";
import { AREAS } from "../core/features";
import { TABLE as SETTINGS } from "../core/settings";
import { IDENTITIES } from "../core/ue";
import { isEtwsLane, Slot, slotAt, slots } from "../procedures/slots";
import { LEVELS_BYTES, walker } from "../rrc/layout";
import { si } from "../rrc/system-information";
import { firstHold, HOLDS, holds } from "../upper/area/holds";
import { LANGUAGES, RANGE_LIST, RANGES_BYTES } from "../upper/choice";
import { SHOWN_BYTES, shownAt, table, TABLE_BYTES } from "../upper/duplicates";
import { IDENTITIES_BYTES, SETTINGS_BYTES } from "./guards";
import { demand } from "./violation";

function checkSlot(slot: Slot, index: u32): void {
  demand(slot.index == index && slot.have != 0, "a slot in use knows its place and has a segment");
  demand(slot.count == popcnt(slot.have), "a slot counts its segments");
  demand(index != 0 || isEtwsLane(slot.lane), "the first slot is kept for ETWS");
  if (slot.last != UNKNOWN) {
    demand(slot.last < <u8>SEGMENTS && slot.have >>> slot.last <= 1, "no segment lies past the last");
    demand(<u32>popcnt(slot.have) <= slot.last, "a whole message does not stay in its slot");
  }
  let contentBytes: u32 = 0;
  let areaBytes: u32 = 0;
  for (let left = slot.have; left; left &= left - 1) {
    const sizes = slot.sizesOf(<u32>ctz(left));
    contentBytes += sizes & 0xffff;
    areaBytes += sizes >>> 16;
  }
  demand(contentBytes == slot.contentBytes && areaBytes == slot.areaBytes, "a message is as long as its segments");
  for (let left = slots.taken & ((1 << index) - 1); left; left &= left - 1) {
    const other = slotAt(ctz(left));
    demand(other.lane != slot.lane || (other.key != slot.key && !isEtwsLane(slot.lane)), "a message, or a channel's ETWS, has one slot");
  }
}

function checkHolds(): void {
  demand(holds.usedBytes <= <u32>HOLD_BYTES, "the holds fit their store");
  let hold = firstHold();
  while (!hold.isPastLast) hold = hold.next;
  demand(changetype<usize>(hold) == HOLDS + holds.usedBytes, "the holds lie end to end");
}

export function checkState(): void {
  demand(slots.taken >>> SLOTS == 0, "only slots that exist are in use");
  for (let index = 0; index < SLOTS; index++) {
    const isTaken = ((slots.taken >>> index) & 1) != 0;
    demand(isTaken == (deadlineOf(Timer.Assembly + index) != 0), "a slot is in use just while its timer runs");
    if (isTaken) checkSlot(slotAt(index), index);
  }
  for (let timer = 0; timer < Timer.Count; timer++) {
    const deadline = deadlineOf(timer);
    demand(!deadline || (deadline >= clock.now && deadline >= clock.quietUntil), "no timer is slept through");
  }
  demand(table.usedBytes <= <u32>TABLE_BYTES && table.usedBytes % SHOWN_BYTES == 0, "the table holds whole entries");
  for (let offset: u32 = 0; offset < table.usedBytes; offset += SHOWN_BYTES) {
    demand(shownAt(offset).time <= clock.now, "no entry can outlive its window");
  }
  demand(walker.depth <= <u32>LEVELS_BYTES, "layouts nest within their stack");
  if (AREAS) checkHolds();
}

/** What also holds between requests. */
export function checkRest(nextDeadline: i64): void {
  demand(!si.entriesLeft && !walker.depth, "nothing of one frame is left for the next");
  demand(nextDeadline == -1 || nextDeadline > clock.now - clock.skew, "the next deadline lies ahead");
  if (!AREAS) return;
  const wakeAt = deadlineOf(Timer.Holds);
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) {
    demand(!hold.task && wakeAt != 0 && wakeAt <= (hold.showAt ? hold.showAt : hold.expiresAt), "a timer runs for each held warning");
  }
}

/** Of all that the user has set. */
export function digestOfChoices(): u32 {
  return digest(SETTINGS, SETTINGS_BYTES) + digest(IDENTITIES, IDENTITIES_BYTES) + digest(RANGE_LIST, RANGES_BYTES) + digest(LANGUAGES, ARGUMENT_BYTES);
}
