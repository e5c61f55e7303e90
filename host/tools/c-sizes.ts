// Generates build/include/pws_sizes.h: the figures of the built modules from which the C library sizes its memory.
import { readFileSync } from "node:fs";
import { Identity, Setting } from "../../assembly/abi.js";
import { macroSuffix, wasmFile } from "../library/package-files.js";
import { entryCount, wasmSize } from "../testbench/profile/wasm-size.js";

function macrosOf(build: string): string[] {
  const wasm = readFileSync(wasmFile(build));
  const { __heap_base: end } = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
  const suffix = macroSuffix(build);
  const macros = {
    WASM_BYTES: wasm.length,
    MEMORY_BYTES: (end as WebAssembly.Global).value as number,
    FUNCTIONS: entryCount(wasm, "function"),
    GLOBALS: entryCount(wasm, "global"),
    DATA_SEGMENTS: entryCount(wasm, "data"),
    DATA_BYTES: wasmSize(wasm).sections.data ?? 0,
    POOL_BYTES: `PWS_POOL_BYTES_OF(${suffix})`,
    INSTANCE_BYTES: `PWS_INSTANCE_BYTES_OF(${suffix})`,
  };
  return Object.entries(macros).map(([name, value]) => `${name}_${suffix} ${value}`);
}

function codeCount(codes: object): number {
  return Math.max(...Object.values(codes).filter((code) => typeof code === "number")) + 1;
}

export function cSizes(builds: readonly string[]): string {
  const macros = [`SETTINGS ${codeCount(Setting)}`, `IDENTITIES ${codeCount(Identity)}`, ...builds.flatMap(macrosOf)];
  const body = macros.map((macro) => `#define PWS_${macro}\n`).join("");
  return `/* Generated from the built modules. */\n#ifndef PWS_SIZES_H\n#define PWS_SIZES_H\n\n${body}\n#endif\n`;
}
