// pycrate encodes random values of every message that we read; both builds must read them as they were meant.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { openEngine } from "../../library/engines/open.js";
import { type Build, BUILDS } from "../../library/package-files.js";
import { features } from "../../library/receiver/names.js";
import { type Case, judge } from "./judge.js";
import { python, SOURCES } from "./python.js";

/** Which shapes of a message's schema there are, and which of them no frame had. */
interface Coverage {
  type: string;
  shapes: number;
  missing: string[];
}

export interface Tally extends Omit<Coverage, "type"> {
  /** Random frames. The plain ones that set a case up, or finish its message, are not counted. */
  frames: number;
  /** How many of them each build was given; it gets none on a radio that it leaves out. */
  played: Record<Build, number>;
  failed: number;
  /** The shortest failing case, as a script. */
  example?: string;
}

/** Returns a tally for each type of message. */
export async function differential(seed: number, frames: number): Promise<Map<string, Tally>> {
  const engines = BUILDS.map((build) => ({ build, engine: openEngine({ build }) }));
  const generator = spawn(python(), ["generate.py", String(seed), String(frames)], {
    cwd: SOURCES,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(generator, "close");
  const tallies = new Map<string, Tally>();
  try {
    for await (const line of createInterface({ input: generator.stdout })) {
      const item = JSON.parse(line) as Case | Coverage;
      const tally = tallies.get(item.type) ?? {
        frames: 0,
        played: { full: 0, lte: 0 },
        failed: 0,
        shapes: 0,
        missing: [],
      };
      tallies.set(item.type, tally);
      if ("shapes" in item) {
        Object.assign(tally, { shapes: item.shapes, missing: item.missing });
        continue;
      }
      tally.frames++;
      for (const { build, engine } of engines) {
        if (item.needs && !(engine.features & features.code(item.needs))) continue;
        tally.played[build]++;
        const fault = judge(engine, item);
        if (fault === undefined) continue;
        tally.failed++;
        const script = `# ${item.type}, --build ${build}\n${fault}`;
        if (script.length < (tally.example?.length ?? Infinity)) tally.example = script;
      }
    }
    const [status] = (await ended) as [number | null];
    if (status !== 0) throw new Error(`generate.py ended with status ${status}`);
  } finally {
    generator.kill();
  }
  return tallies;
}
