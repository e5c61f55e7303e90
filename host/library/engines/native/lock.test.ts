import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { packageFile } from "../../package-files.js";
import { scratchFolder } from "../../../test/support/pws-command.js";
import { withLock } from "./lock.js";

const cwd = scratchFolder();

test("builds in parallel processes take turns, also after one that died with the lock", async () => {
  const script = `
    import { appendFileSync } from "node:fs";
    import { withLock } from "${pathToFileURL(packageFile("build/js/host/library/engines/native/lock.js"))}";
    withLock("lock", () => {
      appendFileSync("log", "(");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      appendFileSync("log", ")");
    });`;
  writeFileSync(join(cwd, "lock"), String(spawnSync(process.execPath, ["--version"]).pid));
  const build = () => promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { cwd });
  await Promise.all([build(), build(), build()]);
  assert.equal(readFileSync(join(cwd, "log"), "utf8"), "()()()");
});

test("a build that fails frees the lock", () => {
  const lock = join(cwd, "failing");
  assert.throws(() => withLock(lock, () => assert.fail("no compiler")), /no compiler/);
  assert.ok(!existsSync(lock));
});
