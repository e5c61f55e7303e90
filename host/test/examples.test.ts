import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { packageFile } from "../library/package-files.js";
import { pws } from "./support/pws-command.js";

const cwd = packageFile("examples");

test("every example script meets its expectations", () => {
  const scripts = readdirSync(cwd).filter((name) => name.endsWith(".pws"));
  const { status, stdout, stderr } = pws(["test", ...scripts], { cwd });
  assert.equal(status, 0, stdout + stderr);
  assert.equal(stdout.match(/^ok /gm)?.length, scripts.length);
});

test("the demo shows an earthquake warning and a CMAS alert", () => {
  assert.match(
    pws(["run", "demo.pws"], { cwd }).stdout,
    /Earthquake warning.*Strong shaking.*CMAS.*The dam has failed/s,
  );
});

test("the library example prints both notifications", () => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "library.ts"], { cwd, encoding: "utf8" });
  assert.match(output, /^\d+ ms, etws-primary: tsunami\n\d+ ms, etws-secondary: A tsunami is coming\. .*\n$/);
});
