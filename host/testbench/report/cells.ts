// Follows each SIM from cell to cell, in bounded memory.
import type { Cell } from "../../library/receiver/controls.js";
import type { ChannelName } from "../../library/receiver/names.js";
import type { Moment } from "../run/playback.js";
import { CellWatch, type FindingCode, FINDINGS } from "./cell-watch.js";
import { cellName, counted } from "./wording.js";

const PAGING: readonly ChannelName[] = ["lte.pcch", "lte.di", "nb.pcch", "nb.di", "nr.short"];
const MOST_CELLS = 100;

export interface CellRow {
  name: string;
  /** Paged, scheduled, received, shown. */
  seen: [label: string, words: string][];
  findings: [code: FindingCode, advice: string][];
}

export class Cells {
  /** Cells with a sign of a warning that were left when the list was full. */
  omitted = 0;
  readonly #listed = new Map<string, CellWatch>();
  /** By SIM. */
  readonly #serving = new Map<number, CellWatch>();
  #t = 0;

  servingCell(sim = 1): Cell | undefined {
    return this.#serving.get(sim)?.cell;
  }

  add({ step, t, events, heard = [] }: Moment): void {
    // The time that runs on after the input says nothing of the cell.
    if (step && t > this.#t) {
      if (step.step !== "reboot") for (const watch of this.#serving.values()) watch.pass(t - this.#t);
      this.#t = t;
    }
    const sim = step?.sim ?? 1;
    if (step?.step === "cell") this.#enter(step.cell, sim);
    if (step?.step === "frame" && PAGING.includes(step.channel)) this.#watchOf(sim).hearPaging(t);
    for (const { note, cell, flags = [], sib = 0 } of heard) {
      if (note === "indication") this.#watchOf(sim).hearIndication(flags, t);
      else if (note === "sib-received") this.#watchOf(sim).hearSib(sib);
      else if (cell) {
        const scheduled = heard.filter((each) => each.note === "scheduled");
        this.#enter(cell, sim).hearSib1(new Map(scheduled.map((each) => [each.sib ?? 0, each.periodMs ?? 0])), t);
      }
    }
    for (const event of events) if (event.event === "alert") this.#watchOf(event.sim ?? 1).shown++;
  }

  /** Of each cell with any sign of a warning. */
  rows(): CellRow[] {
    const sibs = (numbers: Set<number>): string =>
      [...numbers]
        .sort((a, b) => a - b)
        .map((sib) => `SIB${sib}`)
        .join(" ");
    return [...new Set([...this.#listed.values(), ...this.#serving.values()])]
      .filter(({ hasSignOfWarning }) => hasSignOfWarning)
      .map(({ cell, sim, paged, scheduled, received, shown, findings }) => ({
        name: (cell ? cellName(cell) : "a cell that the input does not name") + (sim > 1 ? `, SIM ${sim}` : ""),
        seen: [
          ["paged", [...paged].join(" ").toUpperCase() || "no"],
          ["scheduled", sibs(scheduled) || "no"],
          ["received", sibs(received) || (shown ? "outside SIBs" : "no")],
          ["shown", shown ? counted(shown, "alert") : "no"],
        ],
        findings: findings.map((code) => [code, FINDINGS[code]]),
      }));
  }

  #watchOf(sim: number): CellWatch {
    const watch = this.#serving.get(sim) ?? new CellWatch(undefined, sim);
    this.#serving.set(sim, watch);
    return watch;
  }

  #enter(cell: Cell, sim: number): CellWatch {
    const left = this.#watchOf(sim);
    // What came before the first name came from this cell.
    const [from, to] = [(left.cell ??= cell), cell].map((each) => `${sim} ${cellName(each)}`) as [string, string];
    if (from === to) return left;
    left.leave();
    if (left.hasSignOfWarning && !this.#listed.has(from)) {
      if (this.#listed.size < MOST_CELLS) this.#listed.set(from, left);
      else this.omitted++;
    }
    const watch = this.#listed.get(to) ?? new CellWatch(cell, sim);
    this.#serving.set(sim, watch);
    return watch;
  }
}
