// The module's time. The host brings it with each call. A procedure keeps its own deadlines, and
// requests/timers.ts asks each for its soonest.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
/** The deadline of a timer that does not run. */
@inline export const NEVER: i64 = 0x7fff_ffff_ffff_ffff;

export namespace clock {
  /** Milliseconds. It never steps back. */
  export let now: i64 = 0;
  /** No timer is due before this. */
  export let quietUntil: i64 = 0;
  /** Whether a timer is due just then. If not, requests/timers.ts has to ask every procedure again. */
  export let isQuietUntilExact = false;
}

/** The sum of the host's long steps back: the module's time less the host's. */
let skew: i64 = 0;

/** Frames are often stamped when they came, and handed over later. */
const LONGEST_JITTER_MS = 10 * SECOND;

/**
 * After a short step back, time stands still until the host's clock has caught up. After a longer one it goes on from
 * here: waiting for the old value to come round would stop every timer.
 */
export function fromHostTime(hostTime: i64): i64 {
  const time = hostTime + skew;
  if (time >= clock.now) return time;
  if (clock.now - time > LONGEST_JITTER_MS) skew = clock.now - hostTime;
  return clock.now;
}

export function toHostTime(time: i64): i64 {
  return time - skew;
}

/** Starts or restarts a timer: every deadline must come from here. */
export function deadlineAt(time: i64): i64 {
  if (time < clock.quietUntil) clock.quietUntil = time;
  clock.isQuietUntilExact = false;
  return time;
}

export function deadlineIn(ms: i32): i64 {
  return deadlineAt(clock.now + ms);
}

/** To be called whenever a timer ends before its deadline. Returns the deadline that it has now. */
export function stopTimer(): i64 {
  clock.isQuietUntilExact = false;
  return NEVER;
}
