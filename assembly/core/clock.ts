// The module's time and its timers. The host brings the time with each call.
import { GUARD_BYTES, SLOTS } from "./capacities";

/** The channels that carry SIB1 are numbered from 1 to this. */
export const BEARERS = 3;

export const enum Timer {
  /** One for each slot. */
  Assembly = 0,
  /** One for each bearer, by its channel number. */
  SiValidity = SLOTS - 1,
  T325 = SLOTS + BEARERS,
  Verdict,
  Holds,
  Count,
}

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;

export namespace clock {
  /** Milliseconds. It never steps back. */
  export let now: i64 = 0;
  /** The sum of the host's steps back: the module's time less the host's. */
  export let skew: i64 = 0;
  /** No timer is due before this. It may be early, so that stopping a timer costs nothing. */
  export let quietUntil: i64 = 0;
}

/**
 * If the host's clock stepped back, no time passed, and time goes on from here: waiting for the old value to come
 * round would stop every timer.
 */
@inline
export function fromHostTime(hostTime: i64): i64 {
  let time = hostTime + clock.skew;
  if (time < clock.now) {
    time = clock.now;
    clock.skew = time - hostTime;
  }
  return time;
}

/** 0 stands for a stopped timer. */
export const DEADLINES = memory.data(Timer.Count * 8 + GUARD_BYTES, 8);

@inline
export function deadlineOf(timer: i32): i64 {
  return load<i64>(timer << 3, DEADLINES);
}

export function startTimer(timer: i32, ms: i32): void {
  const deadline = clock.now + ms;
  store<i64>(timer << 3, deadline, DEADLINES);
  if (deadline < clock.quietUntil) clock.quietUntil = deadline;
}

export function stopTimer(timer: i32): void {
  store<i64>(timer << 3, 0, DEADLINES);
}

@inline
export function stopTimers(first: i32, count: i32): void {
  memory.fill(DEADLINES + (first << 3), 0, count << 3);
}

/** The timer that is due first, or -1. Makes `quietUntil` exact. */
export function soonestTimer(): i32 {
  let soonest = -1;
  clock.quietUntil = i64.MAX_VALUE;
  for (let timer = 0; timer < Timer.Count; timer++) {
    const deadline = deadlineOf(timer);
    if (deadline != 0 && deadline < clock.quietUntil) {
      clock.quietUntil = deadline;
      soonest = timer;
    }
  }
  return soonest;
}
