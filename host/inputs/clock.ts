/** Far beyond any real input, and far enough below 2^53 to leave room for the module's timers. */
export const LATEST_MS = 2 ** 52;

/** A file's time: whole milliseconds from its first timestamp. It never goes back. */
export class FileClock {
  now = 0;
  #first: readonly [number, number] | undefined;

  /** The two parts are kept apart because a double cannot hold a date to the nanosecond. */
  stamp(seconds: number, nanoseconds: number): number {
    const first = (this.#first ??= [seconds, nanoseconds]);
    const elapsed = (seconds - first[0]) * 1000 + Math.floor((nanoseconds - first[1]) / 1e6);
    if (elapsed > this.now) this.now = Math.min(elapsed, LATEST_MS);
    return this.now;
  }
}
