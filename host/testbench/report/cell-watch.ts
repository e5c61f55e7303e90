// What one cell has sent of warnings, from the module's notes, and what is wrong with that.
import type { Cell } from "../../library/receiver/controls.js";
import type { IndicationName } from "../../library/receiver/names.js";

/** By code: what to check. */
export const FINDINGS = {
  "paged-not-scheduled":
    "Paging announces a warning, and SIB1 schedules no such SIB: add it to the cell's schedulingInfoList.",
  "scheduled-not-received":
    "SIB1 schedules a warning SIB, and none comes: check that the cell sends its SI message, and that the modem reads and logs it.",
  "never-paged":
    "The cell began to schedule a warning, and its paging never had the indication: set it, or a phone that is camped there stays silent.",
  "received-not-scheduled":
    "A warning SIB comes, and SIB1 never schedules it: list it there, or no phone will look for it.",
};
export type FindingCode = keyof typeof FINDINGS;

/** Paging and SIB1 may disagree for one modification period, which is at most this on LTE. */
const GRACE_MS = 10_240;
const MANY_PERIODS = 10;
const LEAST_WAIT_MS = 1000;

function flagOf(sib: number): IndicationName {
  return sib === 8 || sib === 12 ? "cmas" : "etws";
}

/** A time in which SIB1 schedules one SIB. */
interface Spell {
  periodMs: number;
  /** While the device was in the cell. */
  watchedMs: number;
  wasReceived: boolean;
  /** It began while we watched, and paging has not announced it. */
  isUnannounced: boolean;
  hasPaging: boolean;
}

export class CellWatch {
  readonly paged = new Set<IndicationName>();
  readonly scheduled = new Set<number>();
  readonly received = new Set<number>();
  shown = 0;

  readonly #found = new Set<FindingCode>();
  readonly #spells = new Map<number, Spell>();
  /** By flag: when it was last in paging, and when a SIB1 last scheduled such a SIB. */
  readonly #pagedAt = new Map<IndicationName, number>();
  readonly #scheduledAt = new Map<IndicationName, number>();
  /** The flags of the last indication, until a SIB1 follows; and since when SIB1 has failed them. */
  #announced: readonly IndicationName[] = [];
  #unmet: { flags: readonly IndicationName[]; since: number } | undefined;
  #sib1At: number | undefined;
  #pagingAt = -Infinity;
  /** The SIBs that came since the last SIB1, and those that came between two which did not schedule them. */
  readonly #sinceSib1 = new Set<number>();
  readonly #unscheduled = new Set<number>();

  /** `cell` is undefined until a SIB1 or the input names it. */
  constructor(
    public cell: Cell | undefined,
    readonly sim: number,
  ) {}

  get hasSignOfWarning(): boolean {
    return this.paged.size + this.scheduled.size + this.received.size + this.shown > 0;
  }

  /** As they stand if the input ends here. */
  get findings(): FindingCode[] {
    const found = new Set([...this.#found, ...[...this.#spells.values()].flatMap(findingsOf)]);
    if (this.#unmet) found.add("paged-not-scheduled");
    if ([...this.#unscheduled].some((sib) => !this.scheduled.has(sib))) found.add("received-not-scheduled");
    return [...found];
  }

  pass(ms: number): void {
    for (const spell of this.#spells.values()) spell.watchedMs += ms;
  }

  hearPaging(t: number): void {
    this.#pagingAt = t;
    for (const spell of this.#spells.values()) spell.hasPaging = true;
  }

  hearIndication(flags: readonly IndicationName[], t: number): void {
    this.#announced = flags;
    for (const flag of flags) {
      this.paged.add(flag);
      this.#pagedAt.set(flag, t);
    }
    for (const [sib, spell] of this.#spells) if (flags.includes(flagOf(sib))) spell.isUnannounced = false;
  }

  /** `periods` has the period of each warning SIB that it schedules. */
  hearSib1(periods: ReadonlyMap<number, number>, t: number): void {
    for (const [sib, spell] of this.#spells) {
      if (periods.has(sib)) continue;
      for (const code of findingsOf(spell)) this.#found.add(code);
      this.#spells.delete(sib);
    }
    for (const [sib, periodMs] of periods) if (!this.#spells.has(sib)) this.#begin(sib, periodMs);
    for (const sib of periods.keys()) this.#scheduledAt.set(flagOf(sib), t);
    this.#holdAgainstPaging(t);
    if (this.#sib1At !== undefined && t - this.#sib1At <= GRACE_MS)
      for (const sib of this.#sinceSib1) this.#unscheduled.add(sib);
    this.#sinceSib1.clear();
    this.#sib1At = t;
  }

  hearSib(sib: number): void {
    this.received.add(sib);
    this.#sinceSib1.add(sib);
    const spell = this.#spells.get(sib);
    if (spell) spell.wasReceived = true;
  }

  /** What the cell does while the device is elsewhere is not seen. */
  leave(): void {
    this.#announced = [];
    this.#sib1At = undefined;
  }

  #begin(sib: number, periodMs: number): void {
    const before = this.#sib1At;
    const wasPaged = (this.#pagedAt.get(flagOf(sib)) ?? -Infinity) >= (before ?? 0) - GRACE_MS;
    this.scheduled.add(sib);
    this.#spells.set(sib, {
      periodMs,
      watchedMs: 0,
      wasReceived: this.#sinceSib1.has(sib),
      isUnannounced: before !== undefined && !wasPaged,
      hasPaging: this.#pagingAt >= (before ?? Infinity),
    });
  }

  #holdAgainstPaging(t: number): void {
    const isMet = (flags: readonly IndicationName[], withinMs: number): boolean =>
      flags.some((flag) => t - (this.#scheduledAt.get(flag) ?? -Infinity) <= withinMs);
    if (this.#unmet && isMet(this.#unmet.flags, 0)) {
      if (t - this.#unmet.since > GRACE_MS) this.#found.add("paged-not-scheduled");
      this.#unmet = undefined;
    }
    if (this.#announced.length && !isMet(this.#announced, GRACE_MS))
      this.#unmet ??= { flags: this.#announced, since: t };
    this.#announced = [];
  }
}

function findingsOf({ periodMs, watchedMs, wasReceived, isUnannounced, hasPaging }: Spell): FindingCode[] {
  const isOverdue = !wasReceived && watchedMs >= Math.max(MANY_PERIODS * periodMs, LEAST_WAIT_MS);
  return [
    ...(isOverdue ? ["scheduled-not-received" as const] : []),
    ...(isUnannounced && hasPaging ? ["never-paged" as const] : []),
  ];
}
