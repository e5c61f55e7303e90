import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { requireTools } from "../../engines/native/tools.js";
import { packageFile } from "../../package-files.js";

/** The WAMR tree inside the crate that Cargo.lock pins. */
export function lockedWamr(): string {
  requireTools("cargo");
  const options = ["--locked", "--format-version=1", "--manifest-path", packageFile("host/wamr/runner/Cargo.toml")];
  const metadata = execFileSync("cargo", ["metadata", ...options], { encoding: "utf8" });
  const { packages } = JSON.parse(metadata) as { packages: { name: string; manifest_path: string }[] };
  return join(dirname(packages.find(({ name }) => name === "wamrx-sys")?.manifest_path ?? ""), "wasm-micro-runtime");
}
