// Where WAMR's source is.
import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { EngineError } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import { printable } from "../../terminal.js";
import { requireTools } from "./tools.js";

/** The user's WAMR tree, or "" for the locked crate's. */
export function wamrRoot(): string {
  const root = process.env["WAMR_ROOT_DIR"];
  return root ? resolve(root) : "";
}

/** The WAMR tree inside the crate that Cargo.lock pins. */
export function lockedWamr(): string {
  requireTools("cargo");
  const options = ["--locked", "--format-version=1", "--manifest-path", packageFile("host/wamr/runner/Cargo.toml")];
  const { status, stdout, stderr } = spawnSync("cargo", ["metadata", ...options], { encoding: "utf8" });
  if (status !== 0) throw new EngineError(`cargo could not fetch the crate wamrx-sys: ${printable(stderr.trim())}`);
  const { packages } = JSON.parse(stdout) as { packages: { name: string; manifest_path: string }[] };
  return join(dirname(packages.find(({ name }) => name === "wamrx-sys")?.manifest_path ?? ""), "wasm-micro-runtime");
}
