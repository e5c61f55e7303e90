import { type Request, sum } from "./meter.js";

export interface Spread {
  median: number;
  worst: number;
}

/** The requests of one channel or control. */
export interface Line extends Spread {
  name: string;
  count: number;
  /** The costliest step: the longest call in the C library's sliced mode. */
  worstCall: number;
  /** Of the requests that alerted. */
  toAlert?: Spread;
}

/** Counts repeat, so a capture of any length takes little memory. */
export class Histogram {
  readonly #times = new Map<number, number>();
  size = 0;

  add(count: number): this {
    this.#times.set(count, (this.#times.get(count) ?? 0) + 1);
    this.size++;
    return this;
  }

  /** Of two middle values, the median is the higher. */
  spread(): Spread {
    const sorted = [...this.#times].sort(([a], [b]) => a - b);
    let below = 0;
    const middle = sorted.find(([, times]) => (below += times) > this.size / 2);
    return { median: middle?.[0] ?? 0, worst: sorted.at(-1)?.[0] ?? 0 };
  }
}

/** Sums requests up by channel and by control. */
export class Tally {
  readonly #byName = new Map<string, { isFrame: boolean; whole: Histogram; toAlert: Histogram; worstCall: number }>();

  add(requests: readonly Request[]): void {
    for (const { name, isFrame, steps, toAlert } of requests) {
      const entry = this.#byName.get(name) ?? {
        isFrame,
        whole: new Histogram(),
        toAlert: new Histogram(),
        worstCall: 0,
      };
      this.#byName.set(name, entry);
      entry.whole.add(sum(steps));
      entry.worstCall = Math.max(entry.worstCall, ...steps);
      if (toAlert !== undefined) entry.toAlert.add(toAlert);
    }
  }

  /** Channels, then controls. */
  lines(): Line[] {
    return [...this.#byName]
      .sort(([a, first], [b, second]) => Number(second.isFrame) - Number(first.isFrame) || (a < b ? -1 : 1))
      .map(([name, { whole, toAlert, worstCall }]) => ({
        name,
        count: whole.size,
        ...whole.spread(),
        worstCall,
        ...(toAlert.size ? { toAlert: toAlert.spread() } : {}),
      }));
  }
}
