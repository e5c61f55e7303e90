// For tests: another project, with the packed package in its node_modules.
import assert from "node:assert/strict";
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { packageFile } from "../../library/package-files.js";

export class Project {
  readonly installed: string;

  /** Packs a copy without the scripts: `prepare` would rebuild the checkout under the other tests. */
  constructor(
    readonly folder: string,
    readonly env: NodeJS.ProcessEnv = {},
  ) {
    this.installed = join(folder, "node_modules/pws-receiver");
    const copy = join(folder, "copy");
    const manifest = JSON.parse(fs.readFileSync(packageFile("package.json"), "utf8")) as Record<string, object>;
    const modules = fs.readdirSync(packageFile("build")).filter((name) => name.endsWith(".wasm"));
    for (const path of [
      "LICENSE",
      "docs",
      "examples",
      "host",
      ...["js", "include", ...modules].map((name) => `build/${name}`),
    ])
      fs.cpSync(packageFile(path), join(copy, path), { recursive: true });
    fs.writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    fs.mkdirSync(this.installed, { recursive: true });
    const archive = this.succeed("npm", ["pack", "--silent", "./copy"]).trim();
    this.succeed("tar", ["-xzf", archive, "-C", this.installed, "--strip-components=1"]);
    fs.rmSync(copy, { recursive: true });
    for (const name of Object.keys(manifest["dependencies"] ?? {})) {
      fs.mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
      fs.symlinkSync(packageFile("node_modules", name), join(folder, "node_modules", name));
    }
  }

  run(command: string, args: string[], env: NodeJS.ProcessEnv = {}): SpawnSyncReturns<string> {
    const options = { cwd: this.folder, env: { ...process.env, ...this.env, ...env }, timeout: 600_000 };
    return spawnSync(command, args, { ...options, encoding: "utf8" });
  }

  /** Returns the standard output. */
  succeed(command: string, args: string[], env: NodeJS.ProcessEnv = {}): string {
    const { status, stdout, stderr } = this.run(command, args, env);
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  }

  build(source: string, folder: string, options: string[] = [], target = "all"): void {
    this.succeed("cmake", ["-S", source, "-B", folder, ...options]);
    this.succeed("cmake", ["--build", folder, "--parallel", "2", "--target", target]);
  }
}
