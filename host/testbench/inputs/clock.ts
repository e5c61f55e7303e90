/** Far beyond any real input, and far enough below 2^53 to leave room for the module's timers. */
export const LATEST_MS = 2 ** 52;
/** Smaller steps back are usual where two sources are merged, and do no harm. */
const NOTABLE_STEP_BACK_MS = 60_000;
const YEAR_MS = 366 * 86_400_000;
/** A clock that was never set counts from 1970 or 1980. */
const EARLIEST_DATE_MS = Date.UTC(2000, 0);
const LATEST_DATE_MS = Date.UTC(2200, 0);

export const STEPPED_BACK = "the timestamps step back by over a minute; no time passes until they catch up";
export const CLOCK_SET = "the timestamps leap by over a year, so the clock was set; no time passes in the leap";

/** A stamp, and the file's time there. The two parts are kept apart because a double cannot hold a date to the nanosecond. */
interface Origin {
  seconds: number;
  nanoseconds: number;
  at: number;
}

function timeFrom(origin: Origin, seconds: number, nanoseconds: number): number {
  return origin.at + (seconds - origin.seconds) * 1000 + Math.floor((nanoseconds - origin.nanoseconds) / 1e6);
}

/** A file's time: whole milliseconds from its first timestamp. It never goes back. */
export class FileClock {
  now = 0;
  /** Whether a stamp has been so far back that the user should know. */
  hasSteppedBack = false;
  /** Whether the stamps have leapt by over a year, as when a modem learns the date, or restarts and forgets it. */
  wasSet = false;
  /** The date at the file's time 0, in ms since 1970, if the stamps count from 1970 and have told a likely one. */
  startedAt: number | undefined;
  #origin: Origin | undefined;
  #originBeforeLeap: Origin | undefined;
  readonly #warned = new Set<string>();

  stamp(seconds: number, nanoseconds: number): number {
    let at = this.#origin ? timeFrom(this.#origin, seconds, nanoseconds) : this.#setOrigin(seconds, nanoseconds, 0);
    if (Math.abs(at - this.now) > YEAR_MS) at = this.#leap(seconds, nanoseconds);
    if (at > this.now) this.now = Math.min(at, LATEST_MS);
    else if (at < this.now - NOTABLE_STEP_BACK_MS) this.hasSteppedBack = true;
    return this.now;
  }

  /** What the user should know of the stamps so far. Each warning is given once. */
  takeWarnings(): string[] {
    const due = [];
    if (this.wasSet && !this.#warned.has(CLOCK_SET)) due.push(CLOCK_SET);
    if (this.hasSteppedBack && !this.#warned.has(STEPPED_BACK)) due.push(STEPPED_BACK);
    for (const message of due) this.#warned.add(message);
    return due;
  }

  /** No time passes, unless the stamps are back on their earlier course after a few stray ones. */
  #leap(seconds: number, nanoseconds: number): number {
    const resumed = this.#originBeforeLeap ? timeFrom(this.#originBeforeLeap, seconds, nanoseconds) : -1;
    this.#originBeforeLeap = this.#origin;
    this.wasSet = true;
    const isOnCourse = resumed > this.now && resumed - this.now <= YEAR_MS;
    return this.#setOrigin(seconds, nanoseconds, isOnCourse ? resumed : this.now);
  }

  #setOrigin(seconds: number, nanoseconds: number, at: number): number {
    this.#origin = { seconds, nanoseconds, at };
    const date = seconds * 1000 + Math.floor(nanoseconds / 1e6);
    if (date >= EARLIEST_DATE_MS && date < LATEST_DATE_MS) this.startedAt = date - at;
    return at;
  }
}
