import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { EngineOptions } from "../../library/engines/open.js";
import { InputError } from "../inputs/input-error.js";
import { InputReader, readChunks, readSteps } from "../inputs/input-reader.js";
import { readExpectations } from "../inputs/text/expectations.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { Checker } from "./checker.js";
import { type Moment, Playback } from "./playback.js";
import { preset } from "./preset.js";

export const EXPECT_SUFFIX = ".expect";

export interface TestResult {
  /** One line for each expectation that was not met. */
  failures: string[];
  /** What the reader had to say of the input, up to MAX_WARNINGS. */
  warnings: string[];
}

const MAX_WARNINGS = 10;

function isScript(file: string): boolean {
  const reader = new InputReader(file, dirname(file));
  for (const chunk of readChunks(file)) {
    const [first] = reader.read(chunk);
    if (first || reader.format) return reader.format === "script";
  }
  Array.from(reader.end());
  return reader.format === "script";
}

/** A script carries its expectations; a capture or a log has them in a file beside it. */
function checkerFor(file: string): Checker {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile() && !stats.isDirectory())
    throw new InputError(file, undefined, "a test is read twice, so it must be a file and not a pipe");
  const name = isScript(file) ? file : file + EXPECT_SUFFIX;
  if (!existsSync(name)) throw new InputError(file, undefined, `it expects nothing: write its expectations in ${name}`);
  const expectations = readExpectations(name, readChunks(name), name === file);
  if (!expectations.expected.length && !expectations.never.length)
    throw new InputError(name, undefined, 'it expects nothing: add a line like # expect {"event": "alert"}');
  return new Checker(name, expectations);
}

/** Plays a file on a new receiver and checks its expectations. Throws if it cannot be read or has none. */
export function testFile(file: string, options: EngineOptions, before: readonly string[]): TestResult {
  const checker = checkerFor(file);
  const warnings: string[] = [];
  const receiver = new Receiver(options);
  try {
    const playback = new Playback(file, receiver, preset(receiver, before));
    const check = ({ events, heard }: Moment): void => {
      for (const event of new Set([...(heard ?? []), ...events])) checker.add(event);
    };
    for (const step of readSteps(file)) {
      if (step.step === "warning" && warnings.length < MAX_WARNINGS)
        warnings.push(`${file}:${step.place}: warning: ${step.message}`);
      check(playback.play(step));
    }
    check(playback.finish());
  } finally {
    receiver.close();
  }
  return { failures: checker.failures(), warnings };
}
