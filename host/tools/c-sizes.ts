// Writes build/include/pws_sizes.h: the figures of the built modules from which the C library sizes its memory.
import { readFileSync } from "node:fs";
import { Identity, Setting } from "../../assembly/abi.js";
import { type Build, BUILDS, packageFile, wasmFile } from "../library/package-files.js";
import { entryCount } from "../testbench/profile/wasm-size.js";
import { writeIfChanged } from "./write-if-changed.js";

function sizesOf(build: Build): [string, number][] {
  const wasm = readFileSync(wasmFile(build));
  const { __heap_base: end } = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
  const sizes = {
    WASM_BYTES: wasm.length,
    MEMORY_BYTES: (end as WebAssembly.Global).value as number,
    FUNCTIONS: entryCount(wasm, "function"),
    GLOBALS: entryCount(wasm, "global"),
    DATA_SEGMENTS: entryCount(wasm, "data"),
  };
  return Object.entries(sizes).map(([name, size]) => [`${name}_${build.toUpperCase()}`, size]);
}

function codeCount(codes: object): number {
  return Math.max(...Object.values(codes).filter((code) => typeof code === "number")) + 1;
}

const sizes = [["SETTINGS", codeCount(Setting)], ["IDENTITIES", codeCount(Identity)], ...BUILDS.flatMap(sizesOf)];
const body = sizes.map(([name, size]) => `#define PWS_${name} ${size}\n`).join("");
writeIfChanged(
  packageFile("build/include/pws_sizes.h"),
  `/* Generated from the built modules. */\n#ifndef PWS_SIZES_H\n#define PWS_SIZES_H\n\n${body}\n#endif\n`,
);
