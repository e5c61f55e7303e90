import { existsSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { packageFile } from "../../package-files.js";
import type { Run } from "./build.js";
import { requireTools } from "./tools.js";

/** What a CMake build of the C library reads, beyond the library itself and the module. */
export const CMAKE_SOURCES = ["CMakeLists.txt", "cmake", "port", "runner/Cargo.lock"].map((path) =>
  packageFile("host/wamr", path),
);

/** The user's WAMR tree, or "" for the locked crate's. */
export function wamrRoot(): string {
  const root = process.env["WAMR_ROOT_DIR"];
  return root ? resolve(root) : "";
}

export function cmakeBuild(run: Run, source: string, folder: string, options: string[] = []): void {
  requireTools("cmake", "make");
  if (!wamrRoot()) requireTools("cargo");
  // CMake refuses a folder that was configured before the package moved.
  const cache = join(folder, "CMakeCache.txt");
  if (existsSync(cache) && !readFileSync(cache, "utf8").includes(`CMAKE_CACHEFILE_DIR:INTERNAL=${folder}\n`))
    rmSync(folder, { recursive: true });
  run("cmake", ["-S", source, "-B", folder, "-G", "Unix Makefiles", `-DWAMR_ROOT_DIR=${wamrRoot()}`, ...options]);
  run("cmake", ["--build", folder, "--parallel", String(availableParallelism())]);
}
