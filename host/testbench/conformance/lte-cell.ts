import * as lte from "../../library/broadcast/frames/lte.js";
import type { Cell } from "../../library/receiver/controls.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { Receiver } from "../../library/receiver/receiver.js";

const CELL: Cell = { rat: "lte", plmn: "001-01", area: 1, id: 1 };
const PAGING_CYCLE_MS = 1280;
/** Each SIB is on the air once in this time, a segmented one with its next segment. */
const SI_PERIOD_MS = 320;

export interface CellOptions {
  catM1: boolean;
  imsEmergency?: boolean;
}

/**
 * The system simulator's cell, and a modem that does no more than the module tells it: it reads a SIB from
 * `acquire` until `stop`, and when connected it reads paging only as often as `read-paging` asks.
 */
export class LteCell {
  readonly #receiver: Receiver;
  readonly #options: CellOptions;
  /** For each warning SIB on the air: its SI messages, the next to be sent first. */
  #onAir = new Map<number, Uint8Array[]>();
  readonly #reading = new Set<number>();
  #hasSib2 = false;
  #connected = false;
  #readPagingMs = 0;
  #paging: { at: number; flags: lte.Indications } | undefined;
  #pagings = 0;
  readonly #events: PwsEvent[] = [];

  constructor(receiver: Receiver, options: CellOptions) {
    this.#receiver = receiver;
    this.#options = options;
  }

  /** The UE selects the cell. */
  camp(): void {
    this.#obey(this.#receiver.cell(CELL));
  }

  connect(): void {
    this.#connected = true;
    this.#obey(this.#receiver.state("connected"));
  }

  /** Replaces the warning SIBs on the air. SIB1's value tag stays as it is (TS 36.331 5.2.2.4). */
  broadcast(sibs: readonly Extract<lte.Sib, { sib: 10 | 11 | 12 }>[]): void {
    this.#onAir = new Map();
    for (const entry of sibs)
      this.#onAir.set(entry.sib, [...(this.#onAir.get(entry.sib) ?? []), lte.systemInformation(entry)]);
  }

  /** Pages for one defaultPagingCycle, from the worst moment: just after the modem last read paging. */
  page(flags: lte.Indications): void {
    const nextReadMs = this.#connected ? this.#readPagingMs : PAGING_CYCLE_MS;
    if (nextReadMs > 0 && nextReadMs <= PAGING_CYCLE_MS) this.#paging = { at: this.#receiver.now + nextReadMs, flags };
  }

  /** Lets time pass, and returns the events since the last call. */
  run(ms: number): PwsEvent[] {
    const end = this.#receiver.now + ms;
    for (let at = this.#receiver.now + SI_PERIOD_MS; at <= end; at += SI_PERIOD_MS) {
      this.#sendPaging(at);
      this.#sendSibs(at);
    }
    this.#obey(this.#receiver.advanceTo(end));
    return this.#events.splice(0);
  }

  /** A Cat-M1 cell has two ways to page, and takes them in turn. */
  #sendPaging(at: number): void {
    if (!this.#paging || at < this.#paging.at) return;
    const { flags } = this.#paging;
    this.#paging = undefined;
    if (this.#options.catM1 && this.#pagings++ % 2)
      this.#obey(this.#receiver.frame("lte.di", lte.directIndication(flags), at));
    else this.#obey(this.#receiver.frame("lte.pcch", lte.paging(flags), at));
  }

  #sendSibs(at: number): void {
    const { catM1, imsEmergency } = this.#options;
    const send = (bytes: Uint8Array): void =>
      this.#obey(this.#receiver.frame(catM1 ? "lte.bcch-br" : "lte.bcch", bytes, at));
    if (this.#reading.delete(1)) {
      send(lte.sib1({ ...CELL, imsEmergency, sibs: [3, ...this.#onAir.keys()] }));
      // No modem can use a cell without SIB2, so it reads that one for itself.
      if (!this.#hasSib2) send(lte.systemInformation({ sib: 2, pagingCycleMs: PAGING_CYCLE_MS }));
      this.#hasSib2 = true;
    }
    for (const [sib, messages] of this.#onAir) {
      const message = messages.shift();
      if (!message) continue;
      messages.push(message);
      if (this.#reading.has(sib)) send(message);
    }
  }

  #obey(events: readonly PwsEvent[]): void {
    for (const event of events) {
      if (event.event === "acquire") this.#reading.add(event.sib);
      else if (event.event === "stop") this.#reading.delete(event.sib);
      else if (event.event === "read-paging") this.#readPagingMs = event.cycleMs;
    }
    this.#events.push(...events);
  }
}
