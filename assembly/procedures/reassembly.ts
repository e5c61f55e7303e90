// Joins segments into a message, in any order and over any number of broadcast cycles
// (TS 36.331 5.2.2.18, 5.2.2.19; TS 38.331 5.2.2.4.8, 5.2.2.4.9).
import { Channel, EventType, Kind, Loss, Note, UNKNOWN } from "../abi";
import { sameBytes } from "../core/bytes";
import { AREA_BYTES, MESSAGE_BYTES } from "../core/capacities";
import { emit, explaining, note } from "../core/events";
import { AREAS, DRAFT_SIB11 } from "../core/features";
import { isRel8 } from "../core/settings";
import { NO_DCS, Trait, warning } from "../core/warning";
import { segment, takeOctets } from "../rrc/segment";
import { awaitsAuthentication } from "../upper/policy";
import { forward, isWorthAssembling } from "../upper/receive";
import { sibNumberOf } from "./acquisition";
import { isDraftRepeat, rememberDraftTag } from "./draft-sib11";
import { claimSlot, dropLane, findSlot, freeSlot, isAreaStored, isEtwsLane, laneOf, Slot, slots } from "./slots";

@inline
function sizesInHand(): u32 {
  return AREAS ? warning.contentBytes | (warning.areaBytes << 16) : warning.contentBytes;
}

/** Where the segment in hand starts in the slot's content, and in its area: one in each half. */
function offsetsIn(slot: Slot): u64 {
  let offsets: u64 = 0;
  for (let before = slot.have & ((<u64>1 << segment.number) - 1); before; before &= before - 1) {
    const sizes = slot.sizesOf(<u32>ctz(before));
    offsets += AREAS ? (sizes & 0xffff) | (<u64>(sizes >>> 16) << 32) : sizes;
  }
  return offsets;
}

/** Whether the segment in hand is, to the octet, the one stored under its number. */
function isSameAsStored(slot: Slot): bool {
  const number = segment.number;
  if (!((slot.have >>> number) & 1) || slot.sizesOf(number) != sizesInHand()) return false;
  if (segment.last != slot.last && (segment.last != UNKNOWN || number == slot.last)) return false;
  if (!number && warning.dcs != NO_DCS && warning.dcs != slot.dcs) return false;
  const offsets = offsetsIn(slot);
  const hasContent = slot.contentBytes <= <u32>MESSAGE_BYTES;
  if (hasContent && !sameBytes(slot.content + <u32>offsets, warning.content, warning.contentBytes)) return false;
  if (!AREAS || !isAreaStored(slot.contentBytes, slot.areaBytes)) return true;
  return sameBytes(slot.area + <u32>(offsets >>> 32), warning.area, warning.areaBytes);
}

/** Whether the segment in hand, which is not stored yet, agrees with the others on where the message ends. */
@inline
function agreesOnEnd(slot: Slot, number: u32): bool {
  const last = segment.last;
  return last == UNKNOWN ? number < slot.last : slot.last == UNKNOWN ? slot.have >>> last == 0 : slot.last == last;
}

/** Returns the new length, which may be more than `capacity`; then the buffer is left alone. */
@inline
function insert(buffer: usize, length: u32, capacity: u32, offset: u32, piece: usize, bytes: u32): u32 {
  const newLength = length + bytes;
  if (newLength <= capacity) {
    const at = buffer + offset;
    if (offset < length) memory.copy(at + bytes, at, length - offset);
    memory.copy(at, piece, bytes);
  }
  return newLength;
}

@inline
function storeSegment(slot: Slot, number: u32, bit: u64): void {
  const have = slot.have;
  const length = slot.contentBytes;
  const offset = have < bit ? length : <u32>offsetsIn(slot);
  slot.contentBytes = insert(slot.content, length, MESSAGE_BYTES, offset, warning.content, warning.contentBytes);
  if (AREAS && warning.areaBytes) storeArea(slot);
  slot.setSizes(number, sizesInHand());
  slot.have = have | bit;
  slot.last = <u8>min<u32>(slot.last, segment.last);
  // The coding scheme comes with segment 0. Early releases put it in every segment.
  if (warning.dcs != NO_DCS) {
    if (!number || slot.dcs == NO_DCS) slot.dcs = warning.dcs;
  }
}

@noinline
function storeArea(slot: Slot): void {
  const offset = <u32>(offsetsIn(slot) >>> 32);
  const capacity = isAreaStored(slot.contentBytes, 0) ? AREA_BYTES : 0;
  slot.areaBytes = insert(slot.area, slot.areaBytes, capacity, offset, warning.area, warning.areaBytes);
}

/** What was dropped for want of authentication must still be read, so that it is shown afterwards. */
function stopEtws(lane: u32): void {
  if (!isEtwsLane(lane)) return;
  if (!awaitsAuthentication()) emit(EventType.Stop, sibNumberOf(lane >>> 2, Kind.EtwsSecondary));
}

/** The warning in hand is a whole message. */
@noinline
function complete(lane: u32): void {
  if (AREAS && !isAreaStored(warning.contentBytes, warning.areaBytes)) warning.areaBytes = 0;
  if (warning.contentBytes > <u32>MESSAGE_BYTES) {
    warning.contentBytes = 0;
    warning.traits |= Trait.TooLong;
  }
  if (DRAFT_SIB11 && warning.traits & Trait.Unkeyed) rememberDraftTag();
  forward();
  stopEtws(lane);
}

/** Finds a place for a segment that is not simply the next of its message. Returns null if nothing is to be stored. */
@noinline
function makePlace(found: Slot | null, lane: u32): Slot | null {
  if (found) {
    if (isSameAsStored(found)) {
      found.fedAt = slots.tick;
      note(Note.AlreadyStored).setDetail(segment.number);
      return null;
    }
    note(Note.Contradicted).setDetail(segment.number);
    freeSlot(found);
  } else if (isEtwsLane(lane)) dropLane(lane, Loss.Replaced);
  if (segment.last) return claimSlot(lane);
  // A message of one segment needs no slot, so it never costs another message its place.
  complete(lane);
  return null;
}

@noinline
function assemble(found: Slot | null, lane: u32): void {
  takeOctets();
  const number = segment.number;
  const bit = <u64>1 << number;
  const tick = slots.tick + 1;
  slots.tick = tick;
  if (!found || found.have & bit || !agreesOnEnd(found, number)) {
    found = makePlace(found, lane);
    if (!found) return;
  }
  const slot = changetype<Slot>(found);
  slot.fedAt = tick;
  storeSegment(slot, number, bit);
  if (explaining()) note(Note.Stored).setDetail(number);
  if (slot.count++ < slot.last) return;

  freeSlot(slot);
  warning.dcs = slot.dcs;
  warning.content = slot.content;
  warning.contentBytes = slot.contentBytes;
  if (AREAS) {
    warning.area = slot.area;
    warning.areaBytes = slot.areaBytes;
  }
  complete(lane);
}

export function receivePrimary(): void {
  takeOctets();
  forward();
}

/** Takes the primary notification or the segment that a decoder has just read. */
@inline
export function receivePiece(channel: Channel): void {
  if (warning.kind == Kind.EtwsPrimary) return receivePrimary();
  const lane = laneOf(channel, warning.kind);
  const slot = findSlot(lane, warning.key);
  if (slot || isWorthAssembling()) return assemble(slot, lane);
  if (warning.kind != Kind.EtwsSecondary) return;
  // Release 8 stops at the first segment of a repeat. Later releases would assemble it, and stop at its end.
  if (isRel8() || segment.last != UNKNOWN) stopEtws(lane);
}

/** One copy of it for the channels that can afford a call. */
@noinline
export function receivePieceApart(channel: Channel): void {
  receivePiece(channel);
}

/** The draft SIB11 has a value tag, and no identifier by which to drop it early. */
@noinline
export function receiveDraftSegment(channel: Channel): void {
  const lane = laneOf(channel, Kind.EtwsSecondary);
  if (isDraftRepeat()) stopEtws(lane);
  else assemble(findSlot(lane, warning.key), lane);
}
