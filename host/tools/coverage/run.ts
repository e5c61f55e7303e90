// `npm run coverage`: the module's branch coverage under the behaviour tests. It lists what was missed.
import { readFileSync } from "node:fs";
import { BUILDS, packageFile } from "../../library/package-files.js";
import { TrialCopy } from "../trial-copy.js";
import { BranchTable, instrument } from "./instrument.js";

const FLOOR_PERCENT = 99;
/** By the bits that probe.ts writes. */
const GAPS = ["never reached", "never true", "never false"];

async function measure(table: BranchTable): Promise<Uint8Array> {
  const copy = new TrialCopy();
  try {
    for (const build of BUILDS) copy.install(build, await instrument(build, table));
    const failure = await copy.firstFailure("./host/tools/coverage/probe.ts");
    if (failure) throw new Error(`a test fails: ${failure}`);
    return readFileSync(copy.file("build", "outcomes.bin"));
  } finally {
    copy.remove();
  }
}

const table = new BranchTable();
const outcomes = await measure(table);
const gaps = table.branches
  .map((branch, number) => ({ ...branch, seen: outcomes[number] ?? 0 }))
  .filter(({ seen }) => seen in GAPS)
  .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);

for (const { file, line, column, seen } of gaps) {
  const source = readFileSync(packageFile(file), "utf8").split("\n")[line - 1] ?? "";
  console.log(`${file}:${line}:${column + 1} ${GAPS[seen]}: ${source.slice(column, column + 70)}`);
}

const total = 2 * table.branches.length;
const taken = gaps.reduce((left, { seen }) => left - (seen ? 1 : 2), total);
const percent = (100 * taken) / total;
console.log(`${taken} of ${total} branch outcomes were taken: ${percent.toFixed(1)}%. The floor is ${FLOOR_PERCENT}%.`);
process.exitCode = percent >= FLOOR_PERCENT ? 0 : 1;
