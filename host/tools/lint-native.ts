// `npm run lint:native`: the Rust of the runner, and all C of the library under a second compiler.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { missing, requireTools } from "../library/engines/native/tools.js";
import { lockedWamr } from "../library/engines/native/wamr-source.js";
import { PwsError } from "../library/errors.js";
import { packageFile } from "../library/package-files.js";

const MANIFEST = ["--manifest-path", packageFile("host/wamr/runner/Cargo.toml")];
const WARNINGS = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror";

function check(command: string, ...args: string[]): void {
  if (spawnSync(command, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

function lintRust(): void {
  for (const [subcommand, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" }))
    if (spawnSync("cargo", [subcommand, "--version"]).status !== 0)
      throw missing(component, `rustup component add ${component}`);
  check("cargo", "fmt", "--check", ...MANIFEST);
  // In the runner's own folder and profile, so that its build scripts are not compiled twice.
  const folder = ["--release", "--target-dir", packageFile("build/runner")];
  check("cargo", "clippy", "--quiet", "--locked", ...folder, ...MANIFEST, "--", "--deny", "warnings");
}

/** The firmware's own files and the tests are always built with warnings as errors. */
function lintC(): void {
  const sources = ["host/wamr/library", "host/wamr/link", "examples/c"].flatMap((folder) =>
    readdirSync(packageFile(folder))
      .filter((name) => name.endsWith(".c"))
      .map((name) => packageFile(folder, name)),
  );
  const includes = ["host/wamr/include", "build/include"].map((folder) => `-I${packageFile(folder)}`);
  const wamr = ["-isystem", join(lockedWamr(), "core/iwasm/include")];
  const options = ["-std=c11", "-DPWS_POOL_BYTES=PWS_POOL_BYTES_FULL", ...WARNINGS.split(" "), ...includes, ...wamr];
  for (const compiler of ["cc", "clang"]) check(compiler, "-fsyntax-only", ...options, ...sources);
}

try {
  requireTools("cargo", "cc", "clang");
  lintRust();
  lintC();
} catch (error) {
  if (!(error instanceof PwsError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
