// For tests: the built `pws` command, and a folder for its files.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { packageFile } from "../../library/package-files.js";

export function pws(args: readonly string[], options: { cwd?: string; input?: string } = {}): SpawnSyncReturns<string> {
  const command = packageFile("build", "js", "host", "cli", "pws.js");
  return spawnSync(process.execPath, [command, ...args], { encoding: "utf8", ...options });
}

/** It is removed when the tests of the calling file end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "pws-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}
