import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PwsError } from "./errors.js";

/** The two standard builds. */
export const BUILDS = ["full", "lte"] as const;
export type Build = (typeof BUILDS)[number];
/** A standard build, or another target of asconfig.json. */
export type BuildName = Build | (string & {});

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

export function wasmFile(build: BuildName): string {
  return packageFile("build", `pws-${build}.wasm`);
}

/** The same code with function names. */
export function namedWasmFile(build: BuildName): string {
  return packageFile("build", `pws-${build}.named.wasm`);
}

/** How the C macros of pws_sizes.h end for this build. */
export function macroSuffix(build: BuildName): string {
  return build.toUpperCase().replaceAll("-", "_");
}

/** The standard builds, and then every other that `npm run build` has made. */
export function knownBuilds(): BuildName[] {
  const files = existsSync(packageFile("build")) ? readdirSync(packageFile("build")).sort() : [];
  const built = files.flatMap((file) => /^pws-([a-z][a-z0-9-]*)\.wasm$/.exec(file)?.[1] ?? []);
  return [...new Set([...BUILDS, ...built])];
}

export function checkedBuild(name: string): BuildName {
  if (knownBuilds().includes(name)) return name;
  throw new PwsError(`unknown build ${JSON.stringify(name)}: use ${knownBuilds().join(" or ")}`);
}
