// npm run differential [-- --frames N --seed N]
import { parseArgs } from "node:util";
import { whole } from "../../library/receiver/controls.js";
import { differential } from "./differential.js";

const { values } = parseArgs({
  options: { frames: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
});
const tallies = await differential(
  whole("--seed", Number(values.seed), 2 ** 32),
  whole("--frames", Number(values.frames), 2 ** 32),
);

const rows = [...tallies].sort(([a], [b]) => a.localeCompare(b));
console.table(
  Object.fromEntries(
    rows.map(([type, { frames, played, failed, shapes, missing }]) => [
      type,
      { frames, "full build": played.full, "lte build": played.lte, failed, shapes, "shapes not met": missing.length },
    ]),
  ),
);
for (const [, { example }] of rows) if (example) console.log(`\n${example}`);
process.exitCode = rows.some(([, { failed }]) => failed) ? 1 : 0;
