// `npm run bench:search -- [--seed S] [--trials N] [WORDS]`: looks for dearer calls, starting from the stress cases
// whose title holds WORDS. It goes on from what earlier runs found, and stores what it finds for `pws profile`.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { PwsError } from "../../../library/errors.js";
import { packageFile } from "../../../library/package-files.js";
import { dearest } from "../../../testbench/profile/measure.js";
import { Meter } from "../../../testbench/profile/meter.js";
import { builtStresses } from "../../../testbench/profile/stress/catalogue.js";
import { HOME } from "../../../testbench/profile/stress/crowd.js";
import { FOUND } from "../../../testbench/profile/stress/found.js";
import { type Patch, patched, type Stress } from "../../../testbench/profile/stress/stress.js";
import { climb, difference } from "./climb.js";

const FOUND_FILE = packageFile("host/testbench/profile/stress/found.ts");
/** A smaller gain is not worth a case of its own. */
const LEAST_GAIN = 1.02;

async function store(found: ReadonlyMap<string, Patch>): Promise<void> {
  const source = `// Written by \`npm run bench:search\`: the changes that made each stress case dearer.
    import type { Patch } from "./stress.js";

    export const FOUND: Readonly<Record<string, Patch>> = ${JSON.stringify(Object.fromEntries(found))};`;
  writeFileSync(FOUND_FILE, await format(source, { ...(await resolveConfig(FOUND_FILE)), parser: "typescript" }));
}

/** On a new instance, so that a score depends on the payload alone. Full tables add about the same to any. */
function score(meter: Meter, { actions }: Stress, payload: Uint8Array): number {
  meter.restart();
  return dearest(meter.play({ step: "position", position: HOME }, ...actions(payload))).call;
}

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" }, trials: { type: "string", default: "300" } },
  allowPositionals: true,
});
const words = positionals.join(" ");
const starts = builtStresses().filter(({ title, payload }) => payload.length && title.includes(words));
if (!starts.length) throw new PwsError(`no stress case with a payload has ${JSON.stringify(words)} in its title`);
if (!/^\d+$/.test(values.trials)) throw new PwsError(`--trials takes a whole number, not ${values.trials}`);

const found = new Map(Object.entries(FOUND));
const meter = Meter.open("full");
try {
  for (const stress of starts) {
    const { title, payload, actions } = stress;
    const cost = (octets: Uint8Array): number => score(meter, stress, octets);
    // A case of many frames is slow to play, and gets fewer trials.
    const trials = Math.ceil(Number(values.trials) / Math.sqrt(actions(payload).length));
    const best = climb(patched(payload, found.get(title) ?? {}), cost, trials, `${values.seed} ${title}`);
    const [before, after] = [cost(payload), cost(best)];
    if (after > before * LEAST_GAIN) found.set(title, difference(payload, best));
    else found.delete(title);
    await store(found);
    console.log(
      `${title}: ${before.toLocaleString("en")} as built, ${after.toLocaleString("en")} after ${trials} trials`,
    );
  }
} finally {
  meter.close();
}
