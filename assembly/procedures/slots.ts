// The places in which messages are assembled, and who gets one.
import { Channel, EventType, Kind, Loss, Note, UNKNOWN } from "../abi";
import { AREA_BYTES, GUARD_BYTES, MESSAGE_BYTES, SEGMENTS, SLOTS } from "../core/capacities";
import { clock, deadlineOf, HOUR, SECOND, startTimer, stopTimer, Timer } from "../core/clock";
import { emitAbout } from "../core/events";
import { AREAS, PAGES } from "../core/features";
import { NO_DCS, warning } from "../core/warning";
import { wouldBeMissed } from "../upper/receive";

/** TS 36.331 5.2.2.18, 5.2.2.19. */
const ASSEMBLY_MS = 3 * HOUR;
/** A message this old, and passed over by this many segments of others, is no longer on the air. */
const ABANDONED_AFTER_MS = 120 * SECOND;
const ABANDONED_AFTER_SEGMENTS: u32 = 255;

/** The size of each segment follows it, then the content, then the area. Both are kept in order and without gaps. */
@unmanaged
export class Slot {
  /** One bit for each segment stored. */
  have: u64;
  key: u32;
  /** See `laneOf`. */
  lane: u32;
  /** Counts of segments: when it began, and when one last came. */
  begunAt: u32;
  fedAt: u32;
  /** May be more than the buffer holds; then nothing more is stored, and only the segments are counted. */
  contentBytes: u32;
  areaBytes: u32;
  dcs: i32;
  /** The last segment's number, or UNKNOWN. */
  last: u8;
  /** How many segments are stored. */
  count: u8;
  index: u8;

  @inline get kind(): Kind {
    return this.lane & 3;
  }

  @inline get content(): usize {
    return changetype<usize>(this) + CONTENT_OFFSET;
  }

  @inline get area(): usize {
    return changetype<usize>(this) + AREA_OFFSET;
  }

  /** A segment's content octets in the low half, its area octets in the high half. */
  @inline sizesOf(number: u32): u32 {
    return load<u32>(changetype<usize>(this) + (number << 2), HEADER_BYTES);
  }

  @inline setSizes(number: u32, sizes: u32): void {
    store<u32>(changetype<usize>(this) + (number << 2), sizes, HEADER_BYTES);
  }
}

const HEADER_BYTES = 40;
const CONTENT_OFFSET = HEADER_BYTES + 4 * SEGMENTS;
const AREA_OFFSET = CONTENT_OFFSET + MESSAGE_BYTES - AREA_BYTES;
const SLOT_BYTES = (CONTENT_OFFSET + MESSAGE_BYTES + GUARD_BYTES + 7) & ~7;
const ETWS_SLOT = 0;

/** Lazy, so that it lies after the tables and their addresses stay short. A word may be read past the last. */
@lazy const STORE = memory.data(SLOTS * SLOT_BYTES + 8, 8);

export namespace slots {
  /** One bit for each slot in use. */
  export let taken: u32 = 0;
  /** Counts segments. It may wrap: only differences are used. */
  export let tick: u32 = 0;
}

@inline
export function slotAt(index: u32): Slot {
  return changetype<Slot>(STORE + index * SLOT_BYTES);
}

/**
 * The area lies at the end of the content's buffer. A message that grows into it is too long to be held back,
 * so it has no use for its area.
 */
export function isAreaStored(contentBytes: u32, areaBytes: u32): bool {
  return areaBytes <= <u32>AREA_BYTES && contentBytes <= <u32>(MESSAGE_BYTES - AREA_BYTES);
}

/** Each channel cuts a message in its own way, so segments join only within one channel and kind. */
@inline
export function laneOf(channel: Channel, kind: Kind): u32 {
  return (channel << 2) | kind;
}

/** A SIB carries one ETWS message at a time; GSM pages may carry several. */
@inline
export function isEtwsLane(lane: u32): bool {
  return (lane & 3) == Kind.EtwsSecondary && (!PAGES || lane < laneOf(Channel.UmtsBmc, 0));
}

@inline
export function findSlot(lane: u32, key: u32): Slot | null {
  for (let left = slots.taken; left; left &= left - 1) {
    const slot = slotAt(ctz(left));
    if (slot.key == key && slot.lane == lane) return slot;
  }
  return null;
}

export function freeSlot(slot: Slot): void {
  slots.taken &= ~(1 << slot.index);
  stopTimer(Timer.Assembly + slot.index);
}

function report(slot: Slot, type: EventType, code: i32): void {
  const event = emitAbout(type, code, slot.key);
  event.setValue(slot.have);
  event.setDetail(slot.last);
}

export function dropSlot(slot: Slot, loss: Loss): void {
  if (wouldBeMissed(slot.key, slot.kind)) report(slot, EventType.Incomplete, loss);
  freeSlot(slot);
}

export const EVERY_LANE = 0;

export function dropLane(lane: u32, loss: Loss): void {
  for (let left = slots.taken; left; left &= left - 1) {
    const slot = slotAt(ctz(left));
    if (lane == EVERY_LANE || slot.lane == lane) dropSlot(slot, loss);
  }
}

export function reportUnfinished(): void {
  for (let left = slots.taken; left; left &= left - 1) report(slotAt(ctz(left)), EventType.Note, Note.Unfinished);
}

@inline
function isAbandoned(slot: Slot): bool {
  const msLeft = <i32>(deadlineOf(Timer.Assembly + slot.index) - clock.now);
  return msLeft <= ASSEMBLY_MS - ABANDONED_AFTER_MS && slots.tick - slot.fedAt > ABANDONED_AFTER_SEGMENTS;
}

/**
 * The message longest without a segment gives way, but not the one with the most segments (the oldest, on a
 * tie): one message too many would starve them all. A leader that has left the air would starve them too.
 */
@noinline
function evict(): u32 {
  let leader = slotAt(ETWS_SLOT + 1);
  let victim: Slot | null = null;
  for (let index: u32 = ETWS_SLOT + 2; index < <u32>SLOTS; index++) {
    const rival = slotAt(index);
    let loser = rival;
    const lead = <i32>loser.count - leader.count;
    if ((lead ? lead : <i32>(leader.begunAt - loser.begunAt)) > 0) {
      loser = leader;
      leader = rival;
    }
    if (!victim || <i32>(victim.fedAt - loser.fedAt) > 0) victim = loser;
  }
  if (isAbandoned(leader)) victim = leader;
  dropSlot(changetype<Slot>(victim), Loss.Evicted);
  return changetype<Slot>(victim).index;
}

/** Gives the message in hand an empty slot. ETWS on a second channel competes with CMAS for one. */
@inline
export function claimSlot(lane: u32): Slot {
  let index = ctz(~(slots.taken | u32(!isEtwsLane(lane)) << ETWS_SLOT));
  if (index >= <u32>SLOTS) index = evict();
  slots.taken |= 1 << index;
  startTimer(Timer.Assembly + index, ASSEMBLY_MS);
  const slot = slotAt(index);
  slot.have = 0;
  slot.count = 0;
  slot.key = warning.key;
  slot.lane = lane;
  slot.begunAt = slots.tick;
  slot.contentBytes = 0;
  if (AREAS) slot.areaBytes = 0;
  slot.dcs = NO_DCS;
  slot.last = <u8>UNKNOWN;
  slot.index = <u8>index;
  return slot;
}
