// Which message gets a slot, and which gives way. TS 36.331 5.2.2.19 leaves that to the UE.
//
// Dropping the message that was heard least recently suits a real network, but a stream of junk would then push out
// every real warning. So a third of the slots are leased: a newcomer that gets a lease is left alone for a while.
// Junk soon loses its lease, and since terms are pseudo-random, no pattern of junk can keep a warning from its turn.
import { Channel, Loss, UNKNOWN } from "../../abi";
import { mix } from "../../core/bytes";
import { SLOTS } from "../../core/capacities";
import { clock } from "../../core/clock";
import { Segment } from "../../rrc/segment";
import { Radio } from "../radio";
import { Claim, CLAIM_BYTES } from "./claim";
import { Slot } from "./slot";
import { claimOf, drop, enlarge, HAS_LARGE_SLOT, isLarge, isLargeSlotTaken, LARGE_SLOT, slotAt } from "./store";
import { usableSlots, useOwnBuffer } from "./store";
import { hasTurn, joinLine } from "./turns";

export const LEASES = (SLOTS + 2) / 3;
// In ticks.
const SHORTEST_TERM: u32 = 256;
const LONGEST_TERM: u32 = 2500;
/** A message may go unheard for this many, doubled up to PATIENCE_DOUBLINGS times. */
const LEAST_PATIENCE: u32 = 8;
const PATIENCE_DOUBLINGS: u32 = 4;
/** A lease ends when this many cycles' worth of a message's segments have brought nothing new. */
const IDLE_CYCLES: u32 = 3;

/** Counts segments. It may wrap: only differences are used. */
let tick: u32 = 0;

export function countSegment(): void {
  tick++;
}

function ticksSince(earlier: u32): u32 {
  return tick - earlier;
}

/** A segment of its message has come. */
export function markHeard(slot: Slot, isNew: bool): void {
  const claim = claimOf(slot);
  slot.heardAt = clock.now;
  claim.heardTick = tick;
  claim.idleSegments++;
  if (!isNew) return;
  slot.grewAt = clock.now;
  claim.grewTick = tick;
  claim.idleSegments = 0;
}

/** Whether its last segment brought anything new. */
export function hasJustGrown(slot: Slot): bool {
  return claimOf(slot).idleSegments == 0;
}

function hasLeaseEnded(slot: Slot): bool {
  const claim = claimOf(slot);
  if (slot.isFree || ticksSince(claim.begunTick) > claim.term || ticksSince(claim.heardTick) > claim.patience) return true;
  return claim.idleSegments > IDLE_CYCLES * slot.count || slot.silenceMs >= slot.radio.quietMs;
}

function endLeases(): void {
  for (let index = 0; index < SLOTS; index++) {
    const slot = slotAt(index);
    if (claimOf(slot).hasLease && hasLeaseEnded(slot)) claimOf(slot).hasLease = false;
  }
}

function leaseCount(): i32 {
  let count = 0;
  for (let index = 0; index < SLOTS; index++) if (claimOf(slotAt(index)).hasLease) count++;
  return count;
}

/** The random number comes from the clock and the count of segments, so a run can be reproduced. */
function grantLease(claim: Claim): void {
  const random = mix(mix(tick) ^ <u32>clock.now);
  claim.hasLease = true;
  claim.term = <u16>(SHORTEST_TERM + (random >>> 8) % (LONGEST_TERM - SHORTEST_TERM + 1));
  claim.patience = <u8>(LEAST_PATIENCE << (random & 0xff) % (PATIENCE_DOUBLINGS + 1));
}

/** Of the new messages without a lease, the one with the most segments; the oldest, on a tie. */
function findLeader(): Slot {
  let leader = slotAt(0);
  let most: u32 = 0;
  for (let index = 0; index < SLOTS; index++) {
    const slot = slotAt(index);
    const count: u32 = slot.isRepeat || claimOf(slot).hasLease ? 0 : slot.count;
    const isOlder = ticksSince(claimOf(slot).begunTick) > ticksSince(claimOf(leader).begunTick);
    if (count < most || (count == most && !isOlder)) continue;
    leader = slot;
    most = count;
  }
  return leader;
}

/** How strong a message's claim to its slot is. The weakest gives way. */
const enum Rank {
  Free = 0,
  Stale = 1,
  Repeat = 2,
  Ordinary = 3,
  /** Or it is the leader: one message too many must not starve them all. */
  Leased = 4,
  /** A SIB carries only one at a time, so a flood of them takes only one slot. */
  Etws = 5,
}

function rankOf(slot: Slot, leader: Slot): Rank {
  if (slot.isFree) return Rank.Free;
  const claim = claimOf(slot);
  // A repeat that has fallen silent must not keep out another text under an old serial, which counts as a repeat too.
  if (slot.silenceMs >= (claim.givesWayWhenQuiet ? slot.radio.quietMs : slot.radio.staleMs)) return Rank.Stale;
  if (slot.isRepeat) return Rank.Repeat;
  if (slot.radio.isEtwsSib(slot.kind)) return Rank.Etws;
  return claim.hasLease || slot == leader ? Rank.Leased : Rank.Ordinary;
}

const NO_SLOT = -1;

/** The index of the slot with the weakest claim, and of those the one heard least recently. NO_SLOT if all outrank `most`. */
function findWeakest(most: Rank): i32 {
  const leader = findLeader();
  let chosen = 0;
  let weakest = rankOf(slotAt(0), leader);
  for (let index = 1; index < usableSlots() && weakest != Rank.Free; index++) {
    const rank = rankOf(slotAt(index), leader);
    const isQuieter = ticksSince(claimOf(slotAt(index)).heardTick) > ticksSince(claimOf(slotAt(chosen)).heardTick);
    if (rank > weakest || (rank == weakest && !isQuieter)) continue;
    chosen = index;
    weakest = rank;
  }
  return weakest > most ? NO_SLOT : chosen;
}

/** What is known of a message that asks for a slot. */
export const enum Admission {
  New,
  /** It has contradicted itself, so it gets no lease. */
  Suspect,
  /** One with its key was shown or is held. It takes no slot from a new message that is on the air. */
  Repeat,
}

/** Gives the segment's message an empty slot, if it has a claim to one. */
export function claimSlot(segment: Segment, radio: Radio, channel: Channel, admission: Admission): Slot | null {
  endLeases();
  const isRepeat = admission == Admission.Repeat;
  const index = findWeakest(!isRepeat ? Rank.Etws : hasTurn(segment) ? Rank.Repeat : Rank.Stale);
  if (index == NO_SLOT) {
    joinLine(segment.key, radio);
    return null;
  }
  const slot = slotAt(index);
  if (slot.isRepeat && !slot.isFree) joinLine(slot.key, slot.radio);
  // One that has had to wait for a slot, or to take one, keeps it for its next cycle. Else it might never have a turn.
  const hadSlotAtOnce = slot.isFree && segment.number == 0;
  drop(slot, Loss.Evicted);
  slot.begin(segment, radio, channel, isRepeat);
  useOwnBuffer(index);

  const claim = claimOf(slot);
  memory.fill(changetype<usize>(claim), 0, CLAIM_BYTES);
  claim.begunTick = tick;
  claim.refusedNumber = <u8>UNKNOWN;
  claim.givesWayWhenQuiet = isRepeat && hadSlotAtOnce;
  if (admission == Admission.New && !radio.isEtwsSib(segment.kind) && leaseCount() < LEASES) grantLease(claim);
  return slot;
}

/** Whether a message that is no repeat lies in the buffers of the large slot. */
function isNewMessageInTheWay(repeat: Slot): bool {
  for (let index = LARGE_SLOT; index < SLOTS; index++) if (rankOf(slotAt(index), repeat) > Rank.Repeat) return true;
  return false;
}

function mayTakeLargeSlotAtOnce(slot: Slot): bool {
  const owner = slotAt(LARGE_SLOT);
  return !isLargeSlotTaken() || owner.silenceMs >= owner.radio.staleMs || (owner.isRepeat && !slot.isRepeat);
}

/** Whether it was refused the large slot, and the message there has not grown since. */
function isWaitingForLargeSlot(claim: Claim): bool {
  const owner = claimOf(slotAt(LARGE_SLOT));
  return claim.refusedNumber != UNKNOWN && ticksSince(owner.grewTick) >= ticksSince(claim.refusedTick);
}

/** Returns the slot in which the message has room for this segment too, or null. Past MESSAGE_BYTES it needs none. */
export function makeRoomFor(segment: Segment, slot: Slot): Slot | null {
  if (!HAS_LARGE_SLOT || isLarge(slot) || slot.contentBytes + segment.contentBytes <= slot.capacity) return slot;
  if (slot.isRepeat && isNewMessageInTheWay(slot)) return null;
  if (mayTakeLargeSlotAtOnce(slot)) return enlarge(slot);

  // A long message keeps the large slot until another has been through a whole cycle in which the first did not grow.
  const claim = claimOf(slot);
  if (!isWaitingForLargeSlot(claim)) {
    claim.refusedNumber = <u8>segment.number;
    claim.refusedTick = tick;
  } else if (claim.refusedNumber == segment.number) return enlarge(slot);
  return null;
}
