// Plays steps at the pace of the wall clock, and fires the module's timers when they are due.
import { setTimeout } from "node:timers/promises";
import type { Step } from "../inputs/step.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { type Moment, Playback } from "../run/playback.js";
import { RUN_OUT_MS } from "../run/player.js";

export interface Clock {
  /** In milliseconds. It never steps back. */
  now(): number;
  /** It may end early. It rejects on `signal`. */
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

/** Node takes a longer timeout for 1 ms. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

const WALL_CLOCK: Clock = {
  now: () => performance.now(),
  sleep: (ms, signal) => setTimeout(Math.min(ms, LONGEST_TIMEOUT_MS), undefined, { signal }),
};

/** One input on a new receiver. Its methods reject on their `signal`, and then leave the receiver alone. */
export class RealTimePlayback {
  readonly #playback: Playback;
  readonly #show: (moment: Moment) => void;
  readonly #clock: Clock;
  /** Where the receiver's time 0 lies on the clock. */
  #origin: number;

  constructor(name: string, receiver: Receiver, show: (moment: Moment) => void, clock = WALL_CLOCK) {
    this.#playback = new Playback(name, receiver);
    this.#show = show;
    this.#clock = clock;
    this.#origin = clock.now();
  }

  /** Plays the steps, which come in batches as the input is read. */
  async play(batches: AsyncIterator<Iterable<Step>>, signal: AbortSignal): Promise<void> {
    for (;;) {
      const batch = await this.#whileWaitingFor(batches.next(), signal);
      if (batch.done) return;
      let isFirst = true;
      for (const step of batch.value) {
        if (step.step === "skip" || step.step === "time") continue;
        const at = step.step === "frame" ? Math.max(step.at ?? 0, this.#playback.now) : this.#playback.now;
        if (isFirst) this.#slipTo(at);
        isFirst = false;
        await this.#playStep(step, at, signal);
      }
    }
  }

  /** Whether a warning may still come out with no further step. */
  get hasTimerSoon(): boolean {
    return (this.#playback.nextDeadline() ?? Infinity) <= this.#playback.now + RUN_OUT_MS;
  }

  /** Lets time run on, for a warning that still waits. It ends only on `signal`. */
  async runOn(signal: AbortSignal): Promise<never> {
    for (;;) await this.#passTo(Infinity, signal);
  }

  async #playStep(step: Step, at: number, signal: AbortSignal): Promise<void> {
    if (step.step === "wait") return this.#passTo(at + step.ms, signal);
    // No timer fires in a device that is off.
    await (step.step === "reboot" ? this.#sleepUntil(at + step.offMs, signal) : this.#passTo(at, signal));
    signal.throwIfAborted();
    this.#show(this.#playback.play(step));
  }

  /** If a pipe was late, what follows keeps its distances: it does not rush to catch up. */
  #slipTo(t: number): void {
    this.#origin = Math.max(this.#origin, this.#clock.now() - t);
  }

  async #whileWaitingFor<Result>(coming: Promise<Result>, signal: AbortSignal): Promise<Result> {
    const waiting = new AbortController();
    const stop = (): void => waiting.abort();
    signal.addEventListener("abort", stop);
    if (signal.aborted) stop();
    this.#slipTo(this.#playback.now);
    try {
      return await Promise.race([coming, this.runOn(waiting.signal)]);
    } finally {
      signal.removeEventListener("abort", stop);
      stop();
    }
  }

  async #passTo(end: number, signal: AbortSignal): Promise<void> {
    while (this.#playback.now < end) {
      signal.throwIfAborted();
      const t = Math.min(this.#playback.nextDeadline() ?? Infinity, end);
      await this.#sleepUntil(t, signal);
      signal.throwIfAborted();
      this.#show(this.#playback.advanceTo(t));
    }
  }

  async #sleepUntil(t: number, signal: AbortSignal): Promise<void> {
    const left = (): number => this.#origin + t - this.#clock.now();
    while (left() > 0) await this.#clock.sleep(left(), signal);
  }
}
