// The module as C, by wabt's wasm2c.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { EngineError } from "../errors.js";
import { printable } from "../terminal.js";

export function wabtFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("wabt")), path);
}

/** The source includes the header by the name `pws_wasm2c.h`. */
export function translated(wasm: string): { source: string; header: string } {
  const scratch = mkdtempSync(join(tmpdir(), "pws-wasm2c-"));
  try {
    const args = [wabtFile("bin/wasm2c"), wasm, "--module-name=pws", "-o", "pws_wasm2c.c"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: scratch, encoding: "utf8" });
    if (status !== 0)
      throw new EngineError(`wasm2c cannot translate ${wasm}: ${printable(stderr.trim().slice(0, 300))}`);
    const read = (suffix: string): string => readFileSync(join(scratch, `pws_wasm2c.${suffix}`), "utf8");
    return { source: read("c"), header: read("h") };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
