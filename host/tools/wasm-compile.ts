// AssemblyScript to unoptimised Wasm with function names.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

export interface Compiled {
  binary: Uint8Array;
  /** The functions that the source marks `@noinline`. */
  keptApart: string[];
}

function markedNoinline(root: string): string[] {
  return readdirSync(join(root, "assembly"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .flatMap((name) => {
      const path = `assembly/${name.replaceAll("\\", "/").slice(0, -".ts".length)}`;
      const source = readFileSync(join(root, "assembly", name), "utf8");
      return [...source.matchAll(/^@noinline\s+(?:export )?function (\w+)/gm)].map((found) => `${path}/${found[1]}`);
    });
}

/** Compiles a target of the asconfig.json in `root`. A warning fails like an error. */
export async function compile(root: string, entry: string, target: string): Promise<Compiled> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [entry, "--baseDir", root, "--target", target, "--debug", "--outFile", "module.wasm"],
    {
      writeFile: (_name, contents) => {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  const messages = stderr.toString();
  if (error || messages || !binary) throw new Error(`asc --target ${target}\n${messages || String(error)}`);
  return { binary, keptApart: markedNoinline(root) };
}
