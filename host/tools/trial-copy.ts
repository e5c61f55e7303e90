// A temporary copy of the project, in which the behaviour tests meet a module other than the released one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Build, packageFile } from "../library/package-files.js";

const TIME_LIMIT_MS = 120_000;

export class TrialCopy {
  readonly root = mkdtempSync(join(tmpdir(), "pws-trial-"));

  constructor() {
    for (const name of ["assembly", "host", "asconfig.json", "package.json"])
      cpSync(packageFile(name), this.file(name), { recursive: true, filter: (path) => !path.endsWith("target") });
    symlinkSync(packageFile("node_modules"), this.file("node_modules"), "junction");
    mkdirSync(this.file("build"));
  }

  file(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  install(build: Build, binary: Uint8Array): void {
    writeFileSync(this.file("build", `pws-${build}.wasm`), binary);
  }

  /** Runs the behaviour tests up to the first that fails, and returns its title. Throws if they give no verdict. */
  async firstFailure(...preloads: string[]): Promise<string | undefined> {
    const imports = ["tsx", ...preloads].flatMap((name) => ["--import", name]);
    const child = spawn(process.execPath, [...imports, "--test-reporter=tap", "host/tools/all-behaviour-tests.ts"], {
      cwd: this.root,
      stdio: ["ignore", "pipe", "inherit"],
      timeout: TIME_LIMIT_MS,
    });
    const ended = once(child, "close");
    let failure: string | undefined;
    let passed = 0;
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith("ok ")) passed++;
      failure ??= /^not ok \d+ - (.*)/.exec(line)?.[1];
      if (failure) child.kill();
    }
    const [status] = await ended;
    if (!failure && (status !== 0 || !passed)) throw new Error(`the tests gave no verdict, after ${passed} had passed`);
    return failure;
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}
