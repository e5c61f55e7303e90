// The Python environment of the differential test: a venv under build/, made on first use.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PwsError } from "../../library/errors.js";
import { packageFile } from "../../library/package-files.js";

export const SOURCES = packageFile("host", "test", "differential");

function run(command: string, ...args: string[]): void {
  const { status, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) {
    const cause = error?.message ?? stderr.trim().split("\n").at(-1);
    throw new PwsError(`cannot install pycrate (it needs Debian's python3 and python3-venv): ${cause}`);
  }
}

/** The path of a Python with the pinned packages. Two callers at once each build one, and the first to finish wins. */
export function python(): string {
  const requirements = join(SOURCES, "requirements.txt");
  const pins = createHash("sha256").update(readFileSync(requirements)).digest("hex").slice(0, 8);
  const venv = packageFile("build", `venv-${pins}`);
  if (!existsSync(venv)) {
    mkdirSync(packageFile("build"), { recursive: true });
    const draft = mkdtempSync(`${venv}-`);
    try {
      run("python3", "-m", "venv", draft);
      run(
        join(draft, "bin", "python"),
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-compile",
        "--requirement",
        requirements,
      );
      renameSync(draft, venv);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      if (!existsSync(venv)) throw error;
    }
  }
  return join(venv, "bin", "python");
}
