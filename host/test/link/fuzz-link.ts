// npm run fuzz:link [-- INPUTS [SEED]]. The corpus in build/fuzz/link grows from run to run.
import { packageFile } from "../../library/package-files.js";
import { fuzzLink } from "./link-fuzzer.js";

const [inputs = "1000000", seed = "1"] = process.argv.slice(2);
if (!/^\d+$/.test(inputs) || !/^[1-9]\d*$/.test(seed)) {
  console.error("usage: npm run fuzz:link [-- INPUTS [SEED]], with a seed of 1 or more");
  process.exit(2);
}

const folder = packageFile("build/fuzz/link");
const outcome = fuzzLink(folder, Number(inputs), Number(seed));
if (outcome.finding) console.log(`${outcome.finding}\nThe input is in ${folder}: run ./fuzzer on it to see it again.`);
else console.log(`no finding in ${outcome.inputs} inputs, which took ${outcome.edges} edges`);
process.exitCode = outcome.finding ? 1 : 0;
