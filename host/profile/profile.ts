// Gathers every figure of one build.
import { readFileSync, statSync } from "node:fs";
import type { Calibration, MemoryUse } from "../engines/link/link-engine.js";
import { firmwareFile } from "../engines/native/firmware.js";
import { type Build, packageFile, wasmFile } from "../package-files.js";
import { BUDGETS, type Budgets } from "./budgets.js";
import { type EverydayName, everydayWorkloads } from "./everyday.js";
import { type FlashParts, flashParts } from "./flash-size.js";
import { type EverydayResult, measureEveryday } from "./measure.js";
import { Meter } from "./meter.js";
import { type WasmSize, wasmSize } from "./wasm-size.js";

export interface Profile {
  build: Build;
  counter: Calibration;
  wasmBytes: number;
  flashBytes: number;
  peakRamBytes: number;
  instructions: Record<EverydayName, number>;
  budgets: Budgets;
  wasm: WasmSize;
  flash: FlashParts;
  ram: MemoryUse;
  everyday: EverydayResult[];
}

export function profile(build: Build): Profile {
  const meter = Meter.open(build);
  try {
    const everyday = everydayWorkloads().map((workload) => measureEveryday(meter, workload));
    const instructions = { paging1: 0, paging16: 0, segmentNew: 0, segmentDuplicate: 0, primaryToAlert: 0 };
    for (const { name, median } of everyday) instructions[name] = Math.max(instructions[name], median);
    const wasm = readFileSync(wasmFile(build));
    const flashBytes = statSync(firmwareFile(build, "bin")).size;
    const ram = meter.memory();
    return {
      build,
      counter: meter.calibration,
      wasmBytes: wasm.length,
      flashBytes,
      peakRamBytes: Math.max(ram.poolLoadPeakBytes, ram.poolRunPeakBytes) + ram.staticBytes + ram.cStackPeakBytes,
      instructions,
      budgets: BUDGETS[build],
      wasm: wasmSize(wasm, readFileSync(packageFile("build", `pws-${build}.named.wasm`))),
      flash: flashParts(readFileSync(firmwareFile(build, "map"), "utf8"), flashBytes),
      ram,
      everyday,
    };
  } finally {
    meter.close();
  }
}
