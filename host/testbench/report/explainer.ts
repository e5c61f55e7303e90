// What `pws run --explain` prints: every frame and every event, with the module's reasons.
import type { NoteEvent } from "../../library/receiver/events.js";
import { isTraceNote, type Moment } from "../run/playback.js";
import { eventLines, line, sourceOf } from "./event-lines.js";
import { describe, grouped, SKIP_REASONS } from "./wording.js";

const SOURCE_COLUMNS = 26;

export class Explainer {
  /** By SIM: what its last SIB1 said. */
  readonly #lastSib1 = new Map<number | undefined, string>();
  /** Frames that did nothing, after the first of their run, which was printed. */
  #idle: { count: number; t: number; source: string; lines: string } | undefined;

  /** `unit` is what a place counts. Some lines are held back until `flush`. */
  add(moment: Moment, unit: string): string {
    const { step, t } = moment;
    const source = `${sourceOf(moment, unit)} `.padEnd(SOURCE_COLUMNS);
    const news = this.#news(moment.heard ?? []);
    const events = moment.events.filter((event) => !isTraceNote(event));
    const effects = events.filter((event) => event.event !== "note" || event.note !== "nothing-for-us");
    let lines = [...news, ...(news.length ? effects : events)]
      .sort((one, other) => one.t - other.t)
      .map((event) => eventLines(event, source))
      .join("");
    if (step?.step === "skip" && !step.reason.startsWith("other-"))
      lines += line(t, source, `skipped: ${SKIP_REASONS[step.reason]}`);
    if (step?.step !== "frame" || news.length || effects.length) return lines && this.flush() + lines;

    lines ||= line(t, source, "no event");
    const count = this.#idle ? this.#idle.count + 1 : 0;
    this.#idle = { count, t, source, lines };
    return count ? "" : lines;
  }

  /** Ends a run of frames that did nothing. */
  flush(): string {
    const { count = 0, t = 0, source = "", lines = "" } = this.#idle ?? {};
    this.#idle = undefined;
    return count > 1
      ? line(t, source, `nothing for this receiver in ${grouped(count)} more frames, up to this one`)
      : count
        ? lines
        : "";
  }

  /** Each indication, and a SIB1 that differs from the last in its cell or its schedule. */
  #news(heard: readonly NoteEvent[]): NoteEvent[] {
    const sib1 = heard.filter(({ note }) => note === "serving-cell" || note === "scheduled");
    const [words, sim] = [sib1.map(describe).join(), sib1[0]?.sim];
    const isNew = words !== "" && words !== this.#lastSib1.get(sim);
    if (isNew) this.#lastSib1.set(sim, words);
    return [...heard.filter(({ note }) => note === "indication"), ...(isNew ? sib1 : [])];
  }
}
