// `npm run mutate [-- --quick]`: breaks one rule of the module at a time. The behaviour tests must catch each.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { type Build, BUILDS } from "../../library/package-files.js";
import { compile } from "../wasm-compile.js";
import { TrialCopy } from "../trial-copy.js";
import { type Mutant, MUTANTS } from "./mutants.js";

const { values: options } = parseArgs({ options: { quick: { type: "boolean" } } });
const copy = new TrialCopy();

async function install(build: Build): Promise<void> {
  copy.install(build, await compile(copy.root, build));
}

function sourceOf({ file }: Mutant): string {
  return readFileSync(copy.file("assembly", file), "utf8");
}

/** The title of the test that catches it, if one does. */
async function trial(mutant: Mutant): Promise<string | undefined> {
  const [path, source] = [copy.file("assembly", mutant.file), sourceOf(mutant)];
  writeFileSync(path, source.split(mutant.from).join(mutant.to));
  await install("full");
  writeFileSync(path, source);
  return copy.firstFailure();
}

try {
  const stale = MUTANTS.filter((mutant) => sourceOf(mutant).split(mutant.from).length !== 2);
  if (stale.length) {
    const list = stale.map(({ file, from }) => `\n  assembly/${file}: ${from}`).join("");
    throw new Error(`these patterns of host/tools/mutation/mutants.ts no longer occur exactly once:${list}`);
  }
  for (const build of BUILDS) await install(build);
  const failure = await copy.firstFailure();
  if (failure) throw new Error(`a test fails on the module as it is: ${failure}`);

  const chosen = MUTANTS.filter(({ quick }) => quick || !options.quick);
  let caught = 0;
  for (const mutant of chosen) {
    const catcher = await trial(mutant);
    if (catcher) caught++;
    console.log(catcher ? `caught   ${mutant.fault}\n         by: ${catcher}` : `SURVIVED ${mutant.fault}`);
  }
  console.log(`${caught} of ${chosen.length} mutants were caught.`);
  process.exitCode = caught === chosen.length ? 0 : 1;
} finally {
  copy.remove();
}
