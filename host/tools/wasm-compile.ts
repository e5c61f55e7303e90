// AssemblyScript to unoptimised Wasm with function names.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { PwsError } from "../library/errors.js";

/** asc adds the entries of its command line to those of asconfig.json, and the checked build must replace them. */
function readWithCheckedEntry(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  const text = readFileSync(path, "utf8");
  return name === "asconfig.json" ? JSON.stringify({ ...JSON.parse(text), entries: ["assembly/checked.ts"] }) : text;
}

/** Compiles a target of the asconfig.json in `root`. A warning fails like an error. */
export async function compile(root: string, target: string, { checked = false } = {}): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const flags = ["--baseDir", root, "--target", target, "--debug", "--outFile", "module.wasm"];
  const { error, stderr } = await asc.main(checked ? [...flags, "--use", "PWS_CHECKED=1"] : flags, {
    ...(checked && { readFile: readWithCheckedEntry }),
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  const messages = stderr.toString();
  if (error || messages || !binary) throw new PwsError(`asc --target ${target}\n${messages || String(error)}`);
  return binary;
}
