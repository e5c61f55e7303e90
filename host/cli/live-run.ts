import { setImmediate } from "node:timers/promises";
import { InputReader } from "../testbench/inputs/input-reader.js";
import { withPauses } from "../testbench/inputs/pauses.js";
import type { InputFormat, Reader, Step } from "../testbench/inputs/step.js";
import type { Receiver } from "../library/receiver/receiver.js";
import { jsonLines, plainLines } from "../testbench/report/event-lines.js";
import { Explainer } from "../testbench/report/explainer.js";
import { Summary } from "../testbench/report/summary.js";
import type { Timeline } from "../testbench/report/timeline.js";
import { counted } from "../testbench/report/wording.js";
import type { RunConsole } from "./console.js";
import { type Moment, Playback } from "../testbench/run/playback.js";
import type { Source } from "../testbench/run/source.js";

/** How often a busy run prints, shows progress and looks for an interrupt. */
const PAUSE_EVERY_MS = 200;
const PROGRESS_AFTER_MS = 1000;
/** Reading the clock costs as much as a frame on the node engine. */
const STEPS_PER_LOOK_AT_CLOCK = 32;

export interface RunOptions {
  json: boolean;
  explain: boolean;
  timeline?: Timeline | undefined;
  /** The steps that the receiver has had already. */
  presets?: readonly Step[];
}

/** One `pws run`: plays a source as it comes, and prints what happens. */
export class Run {
  readonly summary = new Summary();
  readonly #source: Source;
  readonly #reader: Reader;
  readonly #explainer = new Explainer();
  readonly #playback: Playback;
  readonly #console: RunConsole;
  readonly #options: RunOptions;
  readonly #started = Date.now();
  #pausedAt = this.#started;
  #scriptExplains = false;
  #bytes = 0;
  #steps = 0;
  /** On a live input: the next deadline, the time of the input when it was seen, and when it is due on the wall clock. */
  #timer = { deadline: Infinity, seenAt: 0, dueAt: Infinity };

  constructor(source: Source, receiver: Receiver, console: RunConsole, options: RunOptions) {
    this.#source = source;
    this.#reader = source.reader ?? new InputReader(source.name, source.baseDir);
    this.#playback = new Playback(source.name, receiver, options.presets);
    this.#console = console;
    this.#options = options;
  }

  get format(): InputFormat | undefined {
    return this.#reader.format;
  }

  /** Plays to the end of the input, or until `interrupt`. What came before an error is printed. */
  async play(interrupt: AbortSignal): Promise<void> {
    const unlessInterrupted = (error: unknown): void => {
      if (!interrupt.aborted) throw error;
    };
    interrupt.addEventListener("abort", () => this.#source.stream.destroy());
    if (interrupt.aborted) this.#source.stream.destroy();
    try {
      // An interrupt is how a live capture ends, so time runs on after it too.
      await this.#playSource(interrupt).catch(unlessInterrupted);
      this.#show(this.#playback.finish());
      if (!this.summary.frames && this.#bytes) await this.#console.remark([this.#noFrame()]);
    } catch (error) {
      // The terminal's interrupt may have reached the engine's process as well.
      unlessInterrupted(error);
    } finally {
      this.#console.print(this.#explainer.flush());
      await this.#console.flush();
      await this.#console.endWarnings(this.#source.name);
      this.#console.clearProgress();
    }
  }

  async #playSource(interrupt: AbortSignal): Promise<void> {
    for await (const chunk of withPauses(this.#source.stream, () => this.#timer.dueAt)) {
      if (chunk === "due") this.#show(this.#playback.advanceTo(this.#timer.deadline));
      else if (chunk === "pause") {
        await this.#playSteps(this.#reader.pause?.() ?? [], interrupt);
        this.#console.print(this.#explainer.flush());
      } else {
        this.#bytes += chunk.length;
        await this.#playSteps(this.#reader.read(chunk), interrupt);
      }
      if (!this.#source.stats?.isFile()) this.#setTimer();
      // A live pipe may now be silent for hours.
      await this.#console.flush();
    }
    await this.#playSteps(this.#reader.end(), interrupt);
  }

  /** While the input's own time stands still, the wall clock runs the module's timers. */
  #setTimer(): void {
    const [deadline, seenAt] = [this.#playback.nextDeadline() ?? Infinity, this.#playback.now];
    if (deadline === this.#timer.deadline && seenAt === this.#timer.seenAt) return;
    this.#timer = { deadline, seenAt, dueAt: performance.now() + deadline - seenAt };
  }

  #noFrame(): string {
    const skipped = this.summary.rows().find(({ label }) => label === "skipped")?.details[0];
    const contents = this.#reader.contents + (skipped ? ` (${skipped})` : "");
    return `${this.#source.name}: warning: no frame reached the receiver: the input is ${contents}`;
  }

  async #playSteps(steps: Iterable<Step>, interrupt: AbortSignal): Promise<void> {
    for (const step of steps) {
      if (step.step === "warning") await this.#console.warn(`${this.#source.name}:${step.place}`, step.message);
      if (step.step === "set" && step.key === "explain") this.#scriptExplains = step.value === true;
      this.#show(this.#playback.play(step));
      if (this.#console.isFull) await this.#console.flush();
      if (++this.#steps % STEPS_PER_LOOK_AT_CLOCK) continue;
      if (Math.abs(Date.now() - this.#pausedAt) >= PAUSE_EVERY_MS) await this.#pause();
      if (interrupt.aborted) throw interrupt.reason;
    }
  }

  #show(moment: Moment): void {
    const { json, timeline } = this.#options;
    const explain = this.#options.explain || this.#scriptExplains;
    this.summary.add(moment);
    timeline?.add(moment, this.#unit, {
      startedAt: this.#reader.startedAt,
      position: this.#playback.position,
      cellOf: (sim) => this.summary.cells.servingCell(sim),
    });
    this.#console.print(
      json ? jsonLines(moment, explain) : explain ? this.#explainer.add(moment, this.#unit) : plainLines(moment),
    );
  }

  get #unit(): string {
    return this.format === "pcap" || this.format === "pcapng" || this.format === "DIAG log" ? "packet" : "line";
  }

  async #pause(): Promise<void> {
    await this.#console.flush();
    await setImmediate();
    this.#pausedAt = Date.now();
    if (this.#pausedAt - this.#started < PROGRESS_AFTER_MS) return;
    const { stats } = this.#source;
    const share = stats?.isFile() && stats.size ? `${Math.floor((100 * this.#bytes) / stats.size)}%, ` : "";
    const { frames, alerts } = this.summary;
    const megabytes = (this.#bytes / 1e6).toFixed(1);
    this.#console.progress(`${share}${megabytes} MB, ${counted(frames, "frame")}, ${counted(alerts, "alert")}`);
  }
}
