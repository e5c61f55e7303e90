import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BUILDS = ["full", "lte"] as const;
export type Build = (typeof BUILDS)[number];

function findRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("cannot find the package.json of pws-receiver");
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside this package, whether it runs from source, from build/ or from node_modules. */
export function packageFile(...parts: string[]): string {
  return join(root, ...parts);
}

export function wasmFile(build: Build): string {
  return packageFile("build", `pws-${build}.wasm`);
}
