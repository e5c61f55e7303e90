// Runs the built `pws` command as a user does, in a folder of its own.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { packageFile } from "../../package-files.js";

const folder = mkdtempSync(join(tmpdir(), "pws-command-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Returns the name. */
export function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return name;
}

export function load(name: string): string {
  return readFileSync(join(folder, name), "utf8");
}

export function start(args: readonly string[]): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [packageFile("build/js/host/cli/pws.js"), ...args], { cwd: folder });
  // A command that refuses its input need not read the rest of it.
  child.stdin.on("error", () => undefined);
  return child;
}

export async function outcome(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status: child.exitCode, stdout, stderr };
}

export function pws(args: readonly string[], input: string | Uint8Array = ""): Promise<Outcome> {
  const child = start(args);
  child.stdin.end(input);
  return outcome(child);
}
