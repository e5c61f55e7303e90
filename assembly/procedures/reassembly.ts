// Joins segments into a message, in any order and over any number of broadcast cycles
// (TS 36.331 5.2.2.18, 5.2.2.19; TS 38.331 5.2.2.4.8, 5.2.2.4.9).
import { Channel, EventType, Kind, Loss, Note, UNKNOWN } from "../abi";
import { sameBytes } from "../core/bytes";
import { AREA_BYTES, MESSAGE_BYTES } from "../core/capacities";
import { emit, explaining, note } from "../core/events";
import { AREAS, DRAFT_SIB11 } from "../core/features";
import { SCRATCH } from "../core/input";
import { isRel8 } from "../core/settings";
import { NO_DCS, Trait, warning } from "../core/warning";
import { segment, takeOctets } from "../rrc/segment";
import { forward, isWorthAssembling } from "../upper/receive";
import { sibNumberOf } from "./acquisition";
import { isDraftRepeat, rememberDraftTag } from "./draft-sib11";
import { claimSlot, dropLane, findSlot, freeSlot, isEtwsLane, laneOf, Slot, slots } from "./slots";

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
@noinline
function isSameAsStored(slot: Slot): bool {
  if (slot.sizesOf(segment.number) != sizesInHand() || (segment.number == segment.last) != (segment.number == slot.last)) return false;
  if (!segment.number && warning.dcs != NO_DCS && warning.dcs != slot.dcs) return false;
  const offsets = offsetsIn(slot);
  if (slot.contentBytes <= <u32>MESSAGE_BYTES && !sameBytes(slot.content + <u32>offsets, SCRATCH, warning.contentBytes)) return false;
  return !AREAS || slot.areaBytes > <u32>AREA_BYTES || sameBytes(slot.area + <u32>(offsets >>> 32), warning.area, warning.areaBytes);
}

/** Whether the segment in hand and those stored agree on where the message ends. */
@inline
function agreesOnEnd(slot: Slot): bool {
  if (segment.last == UNKNOWN) return segment.number < slot.last;
  return slot.last == UNKNOWN ? slot.have >>> segment.last == 0 : slot.last == segment.last;
}

/** Returns the new length, which may be more than `capacity`; then the buffer is left alone. */
function insert(buffer: usize, length: u32, capacity: u32, offset: u32, piece: usize, bytes: u32): u32 {
  if (length + bytes <= capacity) {
    const at = buffer + offset;
    if (offset < length) memory.copy(at + bytes, at, length - offset);
    memory.copy(at, piece, bytes);
  }
  return length + bytes;
}

@inline
function storeSegment(slot: Slot): void {
  const number = segment.number;
  const comesLast = slot.have >>> number == 0;
  const offsets = comesLast ? 0 : offsetsIn(slot);
  const contentOffset = comesLast ? slot.contentBytes : <u32>offsets;
  slot.contentBytes = insert(slot.content, slot.contentBytes, MESSAGE_BYTES, contentOffset, SCRATCH, warning.contentBytes);
  if (AREAS && warning.areaBytes) {
    const areaOffset = comesLast ? slot.areaBytes : <u32>(offsets >>> 32);
    slot.areaBytes = insert(slot.area, slot.areaBytes, AREA_BYTES, areaOffset, warning.area, warning.areaBytes);
  }
  slot.setSizes(number, sizesInHand());
  slot.have |= <u64>1 << number;
  if (segment.last != UNKNOWN) slot.last = <u8>segment.last;
  // The coding scheme comes with segment 0. Early releases put it in every segment.
  if (warning.dcs != NO_DCS && (!number || slot.dcs == NO_DCS)) slot.dcs = warning.dcs;
}

function stopEtws(lane: u32): void {
  if (isEtwsLane(lane)) emit(EventType.Stop, sibNumberOf(lane >>> 2, Kind.EtwsSecondary));
}

/** The warning in hand is a whole message. */
@noinline
function complete(lane: u32): void {
  if (warning.contentBytes > <u32>MESSAGE_BYTES) {
    warning.contentBytes = 0;
    warning.traits |= Trait.TooLong;
  }
  if (AREAS && warning.areaBytes > <u32>AREA_BYTES) warning.areaBytes = 0;
  if (DRAFT_SIB11 && warning.traits & Trait.Unkeyed) rememberDraftTag();
  forward();
  stopEtws(lane);
}

@noinline
function assemble(found: Slot | null, lane: u32): void {
  takeOctets();
  const number = segment.number;
  const tick = ++slots.tick;
  if (found) {
    found.fedAt = tick;
    const isStored = ((found.have >>> number) & 1) != 0;
    if (isStored ? (segment.last == UNKNOWN || segment.last == found.last) && isSameAsStored(found) : agreesOnEnd(found)) {
      if (isStored) {
        note(Note.AlreadyStored).setDetail(number);
        return;
      }
    } else {
      note(Note.Contradicted).setDetail(number);
      freeSlot(found);
      found = null;
    }
  } else if (isEtwsLane(lane)) dropLane(lane, Loss.Replaced);

  if (!found) {
    // A message of one segment needs no slot, so it never costs another message its place.
    if (!segment.last) return complete(lane);
    found = claimSlot(lane);
    found.fedAt = tick;
  }
  const slot = changetype<Slot>(found);
  storeSegment(slot);
  if (explaining()) note(Note.Stored).setDetail(number);
  if (<u32>popcnt(slot.have) <= slot.last) return;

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

/** Takes the primary notification or the segment that a decoder has just read. */
@inline
export function receivePiece(channel: Channel): void {
  if (warning.kind == Kind.EtwsPrimary) {
    takeOctets();
    forward();
    return;
  }
  const lane = laneOf(channel, warning.kind);
  const slot = findSlot(lane, warning.key);
  if (DRAFT_SIB11 && warning.traits & Trait.Unkeyed && isDraftRepeat()) stopEtws(lane);
  else if (slot || isWorthAssembling()) assemble(slot, lane);
  // Release 8 stops at the first segment of a repeat. Later releases would assemble it, and stop at its end.
  else if (warning.kind == Kind.EtwsSecondary && (isRel8() || segment.last != UNKNOWN)) stopEtws(lane);
}
