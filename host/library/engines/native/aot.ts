// WAMR's ahead-of-time compiler: built once for each WAMR tree, and kept in the user's cache.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EngineError } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import { printable } from "../../terminal.js";
import { digest, ensureBuilt, publish } from "./build.js";
import { cmakeBuild } from "./cmake.js";
import { cacheFolder } from "./folders.js";
import { missing, requireTools } from "./tools.js";
import { lockedWamr, wamrRoot } from "./wamr-source.js";

/** host/wamr/compiler/main.c describes each. */
export const AOT_TARGETS = ["cortex-m4", "cortex-m33", "x86_64"] as const;
export type AotTarget = (typeof AOT_TARGETS)[number];

export const COMPILER_SOURCE = packageFile("host/wamr/compiler");
export const NO_LLVM = missing("LLVM 19", "apt install llvm-19-dev").message;

/** Debian ships llvm-config apart from the headers. */
export function hasLlvm(): boolean {
  const { status, stdout } = spawnSync("llvm-config-19", ["--includedir"], { encoding: "utf8" });
  return status === 0 && existsSync(join(stdout.trim(), "llvm-c/Core.h"));
}

function buildCompiler(): string {
  if (!hasLlvm()) throw new EngineError(NO_LLVM);
  const wamr = wamrRoot() || lockedWamr();
  if (!existsSync(join(wamr, "core/iwasm/compilation")))
    throw new EngineError(`WAMR_ROOT_DIR is not a WAMR source tree: ${wamr}`);
  const parts = ["iwasm/aot", "iwasm/compilation", "iwasm/interpreter", "config.h"];
  const key = digest([COMPILER_SOURCE, ...parts.map((part) => join(wamr, "core", part))]);
  const folder = cacheFolder(`compiler-${key.slice(0, 16)}`);
  const program = `${folder}.pws-aot`;
  ensureBuilt({
    name: "AOT compiler",
    folder,
    sources: [],
    outputs: [program],
    make(_, run) {
      requireTools("cc", "c++");
      // Another copy of the package may have configured it.
      rmSync(folder, { recursive: true, force: true });
      cmakeBuild(run, COMPILER_SOURCE, folder, [`-DWAMR_ROOT_DIR=${wamr}`], { plainEnvironment: true });
      publish(join(folder, "pws-aot"), program);
      rmSync(folder, { recursive: true });
    },
  });
  return program;
}

/** With `stackUsage`, also lists there the C stack that each function takes, as GCC's -fstack-usage does. */
export function compileAot(wasm: string, target: AotTarget, output: string, stackUsage?: string): void {
  const files = [wasm, output, ...(stackUsage ? [stackUsage] : [])];
  const { status, stderr, error } = spawnSync(buildCompiler(), [target, ...files], { encoding: "utf8" });
  if (status === 0) return;
  const cause = error?.message ?? /error: (.*)/.exec(stderr)?.[1] ?? "the compiler crashed";
  throw new EngineError(`cannot compile ${wasm} for ${target}: ${printable(cause)}`);
}
