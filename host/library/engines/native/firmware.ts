import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { EngineError, PwsError } from "../../errors.js";
import { type Build, BUILDS, packageFile, wasmFile } from "../../package-files.js";
import { COMPILER_SOURCE, hasLlvm, NO_LLVM } from "./aot.js";
import { ensureBuilt, publish } from "./build.js";
import { CMAKE_SOURCES, cmakeBuild } from "./cmake.js";
import { builtFile } from "./folders.js";
import { requireNewlib, requireTools } from "./tools.js";
import { wamrRoot } from "./wamr-source.js";
import { DEFAULT_WIRING, type Wiring } from "./wiring.js";

const BOARD = packageFile("host/wamr/boards/stm32f405");
export const FORMATS = ["elf", "bin", "hex", "map"] as const;

export const RUNTIMES = ["aot", "interpreter"] as const;
export type Runtime = (typeof RUNTIMES)[number];

export interface FirmwareOptions {
  /** How WAMR runs the module. The default is $PWS_RUNTIME, or else `aot`, or without LLVM `interpreter`. */
  runtime?: Runtime | undefined;
  wiring?: Wiring;
}

/** What the user asked for, if anything. */
export function chosenRuntime({ runtime }: FirmwareOptions): Runtime | undefined {
  const name = runtime ?? (process.env["PWS_RUNTIME"] || undefined);
  const known = RUNTIMES.find((each) => each === name);
  if (name !== known) throw new PwsError(`unknown runtime ${JSON.stringify(name)}: use ${RUNTIMES.join(" or ")}`);
  return known;
}

/** An interpreter that was asked for has files of its own, so that the two can be compared. */
function isApart(options: FirmwareOptions): boolean {
  return chosenRuntime(options) === "interpreter";
}

function imageFolder({ pins, crystalMhz }: Wiring = DEFAULT_WIRING): string {
  return builtFile("images", `${pins}-${crystalMhz}`);
}

/** Where `buildFirmware` puts an image, or its linker map. */
export function firmwareFile(build: Build, format: (typeof FORMATS)[number], options: FirmwareOptions = {}): string {
  return join(imageFolder(options.wiring), `pws-${build}${isApart(options) ? "-stock" : ""}.${format}`);
}

let hasSaidFallback = false;

function availableRuntime(options: FirmwareOptions): Runtime {
  const chosen = chosenRuntime(options);
  if (chosen === "interpreter" || hasLlvm()) return chosen ?? "aot";
  if (chosen) throw new EngineError(NO_LLVM);
  return "interpreter";
}

/** Brings the STM32F405 images of both builds up to date, and says which runtime they hold. */
export function buildFirmware(options: FirmwareOptions = {}): Runtime {
  const runtime = availableRuntime(options);
  const files = BUILDS.flatMap((build) =>
    FORMATS.map((format) => ({ made: `pws-${build}.${format}`, kept: firmwareFile(build, format, options) })),
  );
  const { wiring = DEFAULT_WIRING } = options;
  const settings = [
    `-DPWS_AOT_TARGET=${runtime === "aot" ? "cortex-m4" : ""}`,
    `-DPWS_PINS=${wiring.pins}`,
    `-DPWS_CRYSTAL_MHZ=${wiring.crystalMhz}`,
  ];
  // Images for other boards are made apart, so that those which the mcu engine runs stay current.
  const isRewired = imageFolder(wiring) !== imageFolder();
  ensureBuilt({
    name: "firmware",
    folder: builtFile(`${isRewired ? "rewired-" : ""}${isApart(options) ? "stock-" : ""}firmware`),
    sources: [BOARD, COMPILER_SOURCE, ...CMAKE_SOURCES, ...BUILDS.map(wasmFile)],
    variant: settings.join() + wamrRoot(),
    outputs: files.map(({ kept }) => kept),
    make(folder, run) {
      requireTools("arm-none-eabi-gcc");
      requireNewlib();
      cmakeBuild(run, BOARD, join(folder, runtime), settings, { plainEnvironment: true });
      mkdirSync(imageFolder(wiring), { recursive: true });
      for (const { made, kept } of files) publish(join(folder, runtime, made), kept);
    },
  });
  if (runtime === "interpreter" && !isApart(options) && !hasSaidFallback) {
    hasSaidFallback = true;
    process.stderr.write(`The firmware runs WAMR's interpreter, which is slower, as ${NO_LLVM}\n`);
  }
  return runtime;
}
