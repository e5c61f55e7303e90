import { parseArgs } from "node:util";
import { type CaseResult, runConformance } from "../../testbench/conformance/suite.js";
import { openEngine } from "../../library/engines/open.js";
import { junitXml, type TestSuite } from "../../testbench/report/junit.js";
import { writeWhole } from "../../library/whole-file.js";
import { checkOutputFile } from "../output-file.js";
import { printable } from "../../library/terminal.js";
import { ENGINE_FLAGS, ENGINE_HELP, engineOptions } from "../command.js";

const NO_CERTIFICATION = `This is no certification: the cell and the modem are simulated, and only the module is tested.`;

export const help = `Usage: pws conformance [OPTIONS]

Runs the PWS cases of TS 36.523-1, also as Cat-M1, and our own cases for TS 25.331 8.1.2.3 and 8.1.17.
Prints a verdict for each test purpose, and exits with 1 if any fails.
${NO_CERTIFICATION}

${ENGINE_HELP}
  --junit FILE    also write the verdicts as JUnit XML`;

const LABELS = { pass: "PASS", fail: "FAIL", "not-applicable": "N/A " };

function print({ name, title, purposes }: CaseResult): void {
  console.log(`${name}: ${title}`);
  for (const purpose of purposes) {
    console.log(`  ${LABELS[purpose.verdict]}  ${purpose.name.padEnd(5)}${purpose.text}`);
    if (purpose.verdict === "fail") console.log(`             ${printable(purpose.reason)}`);
  }
}

function junitSuite({ name, purposes }: CaseResult): TestSuite {
  const cases = purposes
    .filter(({ verdict }) => verdict !== "not-applicable")
    .map((purpose) => ({
      name: `${purpose.name} ${purpose.text}`,
      ...(purpose.verdict === "fail" && { failure: purpose.reason }),
    }));
  return { name, cases };
}

export function run(args: string[]): number {
  const { values } = parseArgs({ args, options: { ...ENGINE_FLAGS, junit: { type: "string" } } });
  if (values.junit !== undefined) checkOutputFile(values.junit, /\.(xml|junit)$/i, []);
  const engine = openEngine(engineOptions(values));
  const results: CaseResult[] = [];
  try {
    for (const result of runConformance(engine)) {
      print(result);
      results.push(result);
    }
  } finally {
    engine.close();
  }

  const verdicts = results.flatMap(({ purposes }) => purposes.map(({ verdict }) => verdict));
  const count = (wanted: keyof typeof LABELS): number => verdicts.filter((verdict) => verdict === wanted).length;
  const leftOut = count("not-applicable") ? `, ${count("not-applicable")} not applicable to this build` : "";
  console.log(`\nTest purposes: ${count("pass")} passed, ${count("fail")} failed${leftOut}.\n${NO_CERTIFICATION}`);
  if (values.junit !== undefined)
    writeWhole(values.junit, junitXml(results.map(junitSuite).filter(({ cases }) => cases.length)));
  return count("fail") ? 1 : 0;
}
