import { join } from "node:path";
import { EngineError } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import { ensureBuilt, LIBRARY_SOURCES, publish } from "./build.js";
import { builtFile } from "./folders.js";
import { missing, requireTools } from "./tools.js";

const CRATE = packageFile("host/wamr/runner");

/** Brings the desktop runner up to date, and returns its path. */
export function buildRunner(): string {
  const program = builtFile("pws-runner");
  ensureBuilt({
    name: "runner",
    sources: [...LIBRARY_SOURCES, ...["Cargo.toml", "Cargo.lock", "build.rs", "src"].map((path) => join(CRATE, path))],
    outputs: [program],
    make(folder, run) {
      requireTools("cargo", "cmake", "make", "cc");
      const manifest = join(CRATE, "Cargo.toml");
      try {
        run("cargo", ["build", "--release", "--locked", "--manifest-path", manifest, "--target-dir", folder]);
      } catch (error) {
        // Only the crate's build knows all the places where libclang may be.
        if (error instanceof EngineError && error.message.includes("Unable to find libclang"))
          throw missing("libclang", "apt install libclang-dev");
        throw error;
      }
      publish(join(folder, "release/pws-runner"), program);
    },
  });
  return program;
}
