// The events of the present step. The host reads them before its next call, and each step is small,
// so the queue cannot fill.
import * as abi from "../abi";
import { EventType, Note, Setting } from "../abi";
import { EVENTS, GUARD_BYTES } from "./capacities";
import { clock } from "./clock";
import { setting } from "./settings";
import { warning } from "./warning";

/** One spare record follows the queue: it takes what nobody is to read. */
export const QUEUE = memory.data((EVENTS + 1) * abi.EVENT_BYTES + GUARD_BYTES, 8);
const SPARE = QUEUE + EVENTS * abi.EVENT_BYTES;

export namespace events {
  export let count: i32 = 0;
}

@unmanaged
export class Event {
  @inline setValue(value: u64): void {
    store<u64>(changetype<usize>(this), value, abi.EVENT_VALUE);
  }

  @inline setDetail(detail: u32): void {
    store<u8>(changetype<usize>(this), detail, abi.EVENT_DETAIL);
  }

  @inline setPayload(address: usize, bytes: u32): void {
    store<u32>(changetype<usize>(this), address, abi.EVENT_PAYLOAD_ADDRESS);
    store<u32>(changetype<usize>(this), bytes, abi.EVENT_PAYLOAD_BYTES);
  }
}

/** `key` names the message that the event is about. */
export function emitAbout(type: EventType, code: i32, key: u32): Event {
  const at = QUEUE + events.count * abi.EVENT_BYTES;
  if (events.count < EVENTS) events.count++;
  memory.fill(at, 0, abi.EVENT_BYTES);
  store<i64>(at, clock.now - clock.skew, abi.EVENT_TIME);
  store<u32>(at, key, abi.EVENT_SERIAL);
  store<u8>(at, type, abi.EVENT_TYPE);
  store<u8>(at, code, abi.EVENT_CODE);
  return changetype<Event>(at);
}

/** An event that has more to it than a code. */
@inline
export function emitWithFields(type: EventType, code: i32 = 0): Event {
  return emitAbout(type, code, 0);
}

@noinline
export function emit(type: EventType, code: i32 = 0): void {
  emitAbout(type, code, 0);
}

/** Hot paths ask first, which saves the call. */
@inline
export function explaining(): bool {
  return setting(Setting.Explain) != 0;
}

/** Says something of the frame that is about no warning. */
export function remark(what: Note): void {
  if (explaining()) emit(EventType.Note, what);
}

/** Says what became of the warning in hand. */
export function note(what: Note): Event {
  return explaining() ? emitAbout(EventType.Note, what, warning.key) : changetype<Event>(SPARE);
}
