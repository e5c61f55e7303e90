import type { Engine } from "../../library/engines/engine.js";
import { EngineError, PwsError } from "../../library/errors.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { CAT_M1_CASES, LTE_CASES } from "./lte-cases.js";
import { CheckFailed, type TestCase, type TestPurpose } from "./test-case.js";
import { UMTS_PAGING_CASE } from "./umts-paging-cases.js";
import { UMTS_SECURITY_CASE } from "./umts-security-cases.js";

type Outcome = { verdict: "pass" | "not-applicable" } | { verdict: "fail"; reason: string };

export interface CaseResult {
  /** Specification, clause and variant, as in `TS 36.523-1 14.1 Cat-M1`. */
  name: string;
  title: string;
  /** Each is called `TP1`, `TP2` and so on. */
  purposes: ({ name: string; text: string } & Outcome)[];
}

const CASES: [name: string, TestCase][] = [
  ...LTE_CASES.map((test): [string, TestCase] => [`TS 36.523-1 ${test.id}`, test]),
  ...CAT_M1_CASES.map((test): [string, TestCase] => [`TS 36.523-1 ${test.id} Cat-M1`, test]),
  ...[UMTS_PAGING_CASE, UMTS_SECURITY_CASE].map((test): [string, TestCase] => [`TS 25.331 ${test.id}`, test]),
];

function outcome(engine: Engine, { needs }: TestCase, { run }: TestPurpose): Outcome {
  const receiver = new Receiver({ engine });
  if (needs && !receiver.features.includes(needs)) return { verdict: "not-applicable" };
  engine.restart();
  try {
    run(receiver);
    return { verdict: "pass" };
  } catch (error) {
    // A setting that the module refuses fails this purpose; an engine that died ends the run.
    const failed = error instanceof CheckFailed || (error instanceof PwsError && !(error instanceof EngineError));
    if (failed) return { verdict: "fail", reason: error.message };
    throw error;
  }
}

/** Runs each test purpose on a new instance of the module, and yields the results case by case. */
export function* runConformance(engine: Engine): Generator<CaseResult> {
  for (const [name, test] of CASES) {
    const purposes = test.purposes.map((purpose, index) => ({
      name: `TP${index + 1}`,
      text: purpose.text,
      ...outcome(engine, test, purpose),
    }));
    yield { name, title: test.title, purposes };
  }
}
