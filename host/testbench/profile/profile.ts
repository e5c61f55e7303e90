// Gathers every figure of one build.
import { readFileSync, statSync } from "node:fs";
import type { Calibration, MemoryUse } from "../../library/engines/link/link-engine.js";
import {
  buildFirmware,
  firmwareFile,
  type FirmwareOptions,
  type Runtime,
} from "../../library/engines/native/firmware.js";
import type { Step } from "../inputs/step.js";
import { type Build, packageFile, wasmFile } from "../../library/package-files.js";
import { BUDGETS, type Budgets, type InstructionsName } from "./budgets.js";
import { everydayWorkloads } from "./everyday.js";
import { type FlashParts, flashParts } from "./flash-size.js";
import * as measure from "./measure.js";
import { Meter, type Starts } from "./meter.js";
import { allStresses } from "./stress/catalogue.js";
import { tour } from "./tour.js";
import { type WasmSize, wasmSize } from "./wasm-size.js";

export interface ProfileOptions extends FirmwareOptions {
  /** The default is `full`, or what the board holds. */
  build?: Build | undefined;
  /** A flashed board, in place of QEMU. */
  port?: string | undefined;
  /** The user's own input, in place of the standard tour and the stress cases. */
  input?: { name: string; steps: AsyncIterable<Step> | Iterable<Step> } | undefined;
}

/** What `pws profile --json` prints. docs/performance.md describes it. */
export interface Profile {
  build: Build;
  runtime: Runtime;
  counter: Calibration;
  wasmBytes: number;
  flashBytes: number;
  peakRamBytes: number;
  /** In the counter's unit. `worstWhole` is the costliest frame with all its steps, `start` the costlier of `starts`. */
  instructions: Record<InstructionsName | "worstWhole", number>;
  budgets: Budgets;
  wasm: WasmSize;
  flash: FlashParts;
  ram: MemoryUse;
  everyday: measure.EverydayResult[];
  input: measure.InputResult;
  stress: measure.StressResult[];
  starts: Starts;
}

function summarise({
  everyday,
  input,
  stress,
  starts,
}: Pick<Profile, "everyday" | "input" | "stress" | "starts">): Profile["instructions"] {
  const medians = { paging1: 0, paging16: 0, segmentNew: 0, segmentDuplicate: 0, primaryToAlert: 0 };
  for (const { name, median } of everyday) medians[name] = Math.max(medians[name], median);
  return {
    ...medians,
    worstCall: Math.max(input.worstCall.count, ...stress.map(({ call }) => call)),
    start: Math.max(starts.open ?? 0, starts.recovery ?? 0),
    worstWhole: Math.max(...input.lines.map(({ worst }) => worst), ...stress.map(({ whole }) => whole)),
  };
}

export async function profile({ build: wanted, port, input: own, ...firmware }: ProfileOptions = {}): Promise<Profile> {
  const meter = Meter.open(wanted, port, firmware);
  try {
    // Compiled code has no Wasm stack.
    const runtime = meter.memory().wasmStackBytes ? "interpreter" : "aot";
    // A board cannot tell who owns its flash, so the sizes are always those of an image built here.
    const image = port === undefined ? firmware : ({ runtime } as const);
    buildFirmware(image);
    const build = meter.features.length ? "full" : "lte";
    const { name, steps } = own ?? { name: "the standard tour", steps: tour(meter.features) };
    const input = await measure.measureInput(meter, name, steps);
    const stress = own ? [] : measure.measureStresses(meter, allStresses());
    const starts = measure.measureStarts(meter);
    const ram = meter.memory();
    const everyday = everydayWorkloads().map((workload) => measure.measureEveryday(meter, workload));
    const wasm = readFileSync(wasmFile(build));
    const flashBytes = statSync(firmwareFile(build, "bin", image)).size;
    return {
      build,
      runtime,
      counter: meter.calibration,
      wasmBytes: wasm.length,
      flashBytes,
      peakRamBytes: Math.max(ram.poolLoadPeakBytes, ram.poolRunPeakBytes) + ram.staticBytes + ram.cStackPeakBytes,
      instructions: summarise({ everyday, input, stress, starts }),
      budgets: BUDGETS[build],
      wasm: wasmSize(wasm, readFileSync(packageFile("build", `pws-${build}.named.wasm`))),
      flash: flashParts(readFileSync(firmwareFile(build, "map", image), "utf8"), flashBytes),
      ram,
      everyday,
      input,
      stress,
      starts,
    };
  } finally {
    meter.close();
  }
}
