// Plays one generated case, and holds the events against those that its values call for.
import type { Engine } from "../../library/engines/engine.js";
import { parseStep } from "../../testbench/inputs/text/script-steps.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { FeatureName } from "../../library/receiver/names.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { Player } from "../../testbench/run/player.js";

/** Some fields of an event. With `unless`, a build that has this feature must not give it. */
type Pattern = Record<string, unknown> & { unless?: FeatureName };

interface CaseStep {
  /** A line of a script. */
  line: string;
  /** For each name: all such events that the step gives. */
  exactly?: Record<string, Pattern[]>;
  /** For each name: the last such event so far. */
  latest?: Record<string, Pattern>;
}

export interface Case {
  type: string;
  needs: FeatureName | null;
  steps: CaseStep[];
}

function matches(pattern: Pattern, event: PwsEvent | undefined): boolean {
  const fields: Record<string, unknown> = { ...event };
  return (
    event !== undefined && Object.entries(pattern).every(([key, value]) => key === "unless" || fields[key] === value)
  );
}

/** In any order: a warning that waits for a position may come after a later one. */
function sameEvents(patterns: readonly Pattern[], events: readonly PwsEvent[]): boolean {
  const left = [...events];
  const take = (pattern: Pattern): boolean => {
    const index = left.findIndex((event) => matches(pattern, event));
    return index >= 0 && left.splice(index, 1).length > 0;
  };
  return patterns.every(take) && !left.length;
}

function difference(step: CaseStep, events: PwsEvent[], history: PwsEvent[], has: FeatureName[]): string | undefined {
  const describe = (name: string, wanted: unknown, got: unknown): string =>
    `# ${name}: wanted ${JSON.stringify(wanted)}\n# got ${JSON.stringify(got)}`;
  for (const [name, patterns] of Object.entries(step.exactly ?? {})) {
    const wanted = patterns.filter(({ unless }) => !unless || !has.includes(unless));
    const got = events.filter(({ event }) => event === name);
    if (!sameEvents(wanted, got)) return describe(name, wanted, got);
  }
  for (const [name, wanted] of Object.entries(step.latest ?? {})) {
    const got = history.findLast(({ event }) => event === name);
    if (!matches(wanted, got)) return describe(`the latest ${name}`, wanted, got);
  }
  return undefined;
}

/** Returns nothing if the case passes; else a script for `pws run` that ends with what was wrong. */
export function judge(engine: Engine, { steps }: Case): string | undefined {
  engine.restart();
  const receiver = new Receiver({ engine });
  const player = new Player(receiver);
  const history: PwsEvent[] = [];
  for (const [index, step] of steps.entries()) {
    const [keyword = "", ...words] = step.line.split(" ");
    const action = parseStep(keyword, words);
    if (!action) throw new Error(`the generator wrote an unknown step: ${step.line}`);
    const events = player.play(action);
    history.push(...events);
    const fault = difference(step, events, history, receiver.features);
    if (fault) return [...steps.slice(0, index + 1).map(({ line }) => line), fault].join("\n");
  }
  return undefined;
}
