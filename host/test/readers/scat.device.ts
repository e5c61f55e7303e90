// SCAT is an independent reader of DIAG. It turns the tests' own logs into GSMTAP, which must hold the same frames.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { python } from "../differential/python.js";
import { scratchFolder } from "../support/pws-command.js";
import { EVERY_LOG, packet, record } from "./diag.js";
import { brief, stepsOf } from "./read.js";

const cwd = scratchFolder();
/** SCAT has no number for Cat-M1. */
const LOGS = EVERY_LOG.filter(([channel]) => channel !== "lte.bcch-br").map(([, log]) => log);
const framesIn = (file) =>
  [...stepsOf(readFileSync(join(cwd, file)))]
    .filter(({ step }) => step === "frame")
    .map((step) => `SIM ${step.sim ?? 1} ${brief(step)}`);

for (const [file, write] of [
  ["log.qmdl", (log, index) => packet(log, { sim: index % 3 })],
  ["log.dlf", (log) => record(log)],
])
  for (const flags of [[], ["-3"]])
    test(`scat ${flags} reads the same frames from a ${file}`, () => {
      writeFileSync(join(cwd, file), Buffer.concat(LOGS.map(write)));
      const args = ["-t", "qc", "-d", file, "-F", "scat.pcap", ...flags];
      execFileSync(python(), ["-c", "from scat.main import scat_main; scat_main()", ...args], { cwd, stdio: "pipe" });
      assert.equal(framesIn(file).length, LOGS.length);
      assert.deepEqual(framesIn("scat.pcap"), framesIn(file));
    });
