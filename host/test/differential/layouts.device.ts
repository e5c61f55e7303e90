import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { packageFile } from "../../library/package-files.js";
import { python, SOURCES } from "./python.js";

const WALKED_SIBS = 19;

function verdicts(assembly) {
  const output = execFileSync(python(), ["-B", join(SOURCES, "layouts.py"), assembly], { encoding: "utf8" });
  return output.trim().split("\n");
}

test("each layout has the fields and constraints of pycrate's schema, and fits the walker's stack", () => {
  const lines = verdicts(packageFile("assembly"));
  assert.equal(lines.length, WALKED_SIBS);
  for (const line of lines) assert.match(line, / agrees: /);
  const [, stack] = /LAYOUT_DEPTH = (\d+)/.exec(readFileSync(packageFile("assembly/core/capacities.ts"), "utf8"));
  assert.equal(Math.max(...lines.map((line) => Number(/(\d+) deep/.exec(line)[1]))), Number(stack));
});

test("a wrong bound is found, though its width is right", (t) => {
  const copy = mkdtempSync(join(tmpdir(), "pws-layouts-"));
  t.after(() => rmSync(copy, { recursive: true }));
  cpSync(packageFile("assembly"), copy, { recursive: true });
  const file = join(copy, "rrc/lte/sib2-layout.ts");
  writeFileSync(file, readFileSync(file, "utf8").replace("(837 - 0)", "(838 - 0)"));
  assert.match(verdicts(copy)[0], /rootSequenceIndex: INTEGER \| \(838 - 0\); the schema has .*837/);
});
