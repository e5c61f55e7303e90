// A stray write inside linear memory does not trap. So all memory but the buffers listed here is sealed:
// the guard word behind each buffer, the constant tables, and the gaps between them.
import { ARGUMENT_BYTES, EVENT_BYTES, Identity, Setting } from "../abi";
import { EVENTS, GUARD_BYTES, MESSAGE_BYTES, SLOTS, TEXT_BYTES } from "../core/capacities";
import { BEARERS, DEADLINES, Timer } from "../core/clock";
import { QUEUE } from "../core/events";
import { AREAS } from "../core/features";
import { INPUT_SPAN, SCRATCH } from "../core/input";
import { TABLE as SETTINGS } from "../core/settings";
import { IDENTITIES } from "../core/ue";
import { BEARER_STATES } from "../procedures/acquisition";
import { slotAt } from "../procedures/slots";
import { LEVELS, LEVELS_BYTES } from "../rrc/layout";
import { HOLDS, HOLDS_SPAN } from "../upper/area/holds";
import { LANGUAGES, RANGE_LIST, RANGES_BYTES } from "../upper/choice";
import { TABLE, TABLE_BYTES } from "../upper/duplicates";
import { CHARACTERS, ESCAPED } from "../upper/text/alphabet";
import { TEXT } from "../upper/text/decode";
import { demand } from "./violation";

export const IDENTITIES_BYTES = (Identity.URnti + 1) * 8;
export const SETTINGS_BYTES = (Setting.DraftSib11 + 1) * 4;

@unmanaged
class Span {
  start: usize;
  end: usize;
}

const SPAN_BYTES = 8;
const MOST_SPANS = 32;
/** The writable buffers, by address. The list is itself sealed. */
const SPANS = memory.data(MOST_SPANS * SPAN_BYTES, 8);
const GUARD_OCTET: u8 = 0xa5;

let count = 0;
let seal: u64 = 0;

@inline
function spanAt(index: i32): Span {
  return changetype<Span>(SPANS + index * SPAN_BYTES);
}

function allow(start: usize, bytes: usize): void {
  demand(count < MOST_SPANS, "the list of writable buffers has room");
  let index = count++;
  for (; index && spanAt(index - 1).start > start; index--) {
    spanAt(index).start = spanAt(index - 1).start;
    spanAt(index).end = spanAt(index - 1).end;
  }
  spanAt(index).start = start;
  spanAt(index).end = start + bytes;
}

function guard(start: usize, bytes: usize): void {
  demand(!load<u64>(start + bytes), "each buffer has room for a guard word");
  memory.fill(start + bytes, GUARD_OCTET, GUARD_BYTES);
  allow(start, bytes);
}

/** Each word has an odd weight of its own, so a change to any one shows. */
function sumOf(at: usize, end: usize): u64 {
  let sum: u64 = 0;
  for (; at + 8 <= end; at += 8) sum += load<u64>(at) * (2 * at + 1);
  for (; at < end; at++) sum += <u64>load<u8>(at) * (2 * at + 1);
  return sum;
}

function sumOfSealed(): u64 {
  let sum: u64 = 0;
  let at: usize = 0;
  for (let index = 0; index < count; index++) {
    demand(spanAt(index).start >= at, "buffers do not overlap");
    sum += sumOf(at, spanAt(index).start);
    at = spanAt(index).end;
  }
  return sum + sumOf(at, __data_end);
}

export function placeGuards(): void {
  guard(SCRATCH, INPUT_SPAN);
  guard(QUEUE, (EVENTS + 1) * EVENT_BYTES);
  guard(DEADLINES, Timer.Count * 8);
  guard(LEVELS, LEVELS_BYTES);
  guard(RANGE_LIST, RANGES_BYTES);
  guard(TABLE, TABLE_BYTES);
  guard(TEXT, TEXT_BYTES);
  guard(CHARACTERS, 2 * 4 * <usize>ESCAPED);
  guard(IDENTITIES, IDENTITIES_BYTES);
  guard(LANGUAGES, ARGUMENT_BYTES);
  guard(BEARER_STATES, (BEARERS + 1) * 8);
  allow(SETTINGS, SETTINGS_BYTES);
  if (AREAS) guard(HOLDS, HOLDS_SPAN);
  for (let index = 0; index < SLOTS; index++) {
    const slot = slotAt(index);
    guard(changetype<usize>(slot), slot.content + MESSAGE_BYTES - changetype<usize>(slot));
  }
  seal = sumOfSealed();
}

export function checkGuards(): void {
  demand(sumOfSealed() == seal, "nothing is written outside the buffers that checked/guards.ts lists");
}

/** Whether these octets lie within one buffer. */
export function isInOneBuffer(start: usize, bytes: usize): bool {
  for (let index = 0; index < count; index++) {
    if (start >= spanAt(index).start && <u64>start + bytes <= spanAt(index).end) return true;
  }
  return false;
}
