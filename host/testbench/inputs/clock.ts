/** Far beyond any real input, and far enough below 2^53 to leave room for the module's timers. */
export const LATEST_MS = 2 ** 52;
/** Smaller steps back are usual where two sources are merged, and do no harm. */
const NOTABLE_STEP_BACK_MS = 60_000;

export const STEPPED_BACK = "the timestamps step back by over a minute; no time passes until they catch up";

/** A file's time: whole milliseconds from its first timestamp. It never goes back. */
export class FileClock {
  now = 0;
  /** Whether a stamp has been so far back that the user should know. */
  hasSteppedBack = false;
  #first: readonly [number, number] | undefined;

  /** The two parts are kept apart because a double cannot hold a date to the nanosecond. */
  stamp(seconds: number, nanoseconds: number): number {
    const first = (this.#first ??= [seconds, nanoseconds]);
    const elapsed = (seconds - first[0]) * 1000 + Math.floor((nanoseconds - first[1]) / 1e6);
    if (elapsed > this.now) this.now = Math.min(elapsed, LATEST_MS);
    else if (elapsed < this.now - NOTABLE_STEP_BACK_MS) this.hasSteppedBack = true;
    return this.now;
  }
}
