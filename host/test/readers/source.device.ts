import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { open, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test, type TestContext } from "node:test";
import { packageFile } from "../../library/package-files.js";
import { scratchFolder } from "../support/pws-command.js";

const folder = scratchFolder();
const SCRIPT = "cmas severe segment-size=28 segments=0,2 text=Storm\ncmas amber text=Child\n";

function readNamedPipe(t: TestContext, name: string) {
  const pipe = join(folder, name);
  execFileSync("mkfifo", [pipe]);
  const child = spawn(process.execPath, [packageFile("build/js/host/cli/pws.js"), "run", pipe]);
  t.after(() => child.kill("SIGKILL"));
  return { pipe, child, summary: text(child.stderr), exit: once(child, "exit") };
}

test("a named pipe is read to its end", { timeout: 60_000 }, async (t) => {
  const { pipe, summary, exit } = readNamedPipe(t, "closed");
  await writeFile(pipe, SCRIPT);
  assert.deepEqual(await exit, [0, null]);
  assert.match(await summary, /alerts +1\n/);
});

test("an interrupt ends a run on a silent named pipe, with the whole summary", { timeout: 60_000 }, async (t) => {
  const { pipe, child, summary, exit } = readNamedPipe(t, "silent");
  const writer = await open(pipe, "w");
  t.after(() => writer.close());
  await writer.write(SCRIPT);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  assert.deepEqual(await exit, [130, null]);
  assert.match(await summary, /alerts +1\n +unfinished +1 .*missing segment 1/);
});
