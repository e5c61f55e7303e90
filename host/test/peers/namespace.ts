// Other people's daemons run in namespaces of the test's own, where loopback is the only network.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { networkInterfaces } from "node:os";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const INSIDE = "--inside";
/** With a PID namespace nothing outlives the test, even if it is killed. The user namespace spares it root. */
const UNSHARE_FLAGS = ["--map-root-user", "--net", "--mount", "--pid", "--fork", "--kill-child"];
const TIMEOUT_MS = 240_000;

/** Runs a program to its end, and returns what it printed. */
export function execute(command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  assert(!error, `cannot run ${command} (.ci/install names its package): ${error?.message}`);
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** The one test of the file at `url`. It starts that file again inside new namespaces, and `body` runs there. */
export async function isolatedTest(url: string, name: string, body: () => Promise<void>): Promise<void> {
  if (!process.argv.includes(INSIDE)) {
    const again = [process.execPath, "--import", "tsx", fileURLToPath(url), INSIDE];
    return test(name, () => assert(execute("unshare", ...UNSHARE_FLAGS, ...again).endsWith(`passed: ${name}\n`)));
  }
  assert.deepEqual(networkInterfaces(), {}, "this is not a new network namespace");
  process.env.PATH += ":/usr/sbin:/sbin";
  execute("ip", "link", "set", "lo", "up");
  execute("mount", "-t", "tmpfs", "tmpfs", "/run"); // for the daemons' sockets; it hides those of the machine
  await body();
  console.log(`passed: ${name}`);
}
