import { join } from "node:path";
import { type Build, BUILDS, packageFile, wasmFile } from "../../package-files.js";
import { ensureBuilt, publish, type Run } from "./build.js";
import { CMAKE_SOURCES, cmakeBuild, wamrRoot } from "./cmake.js";
import { requireNewlib, requireTools } from "./tools.js";

const BOARD = packageFile("host/wamr/boards/stm32f405");
const FORMATS = ["elf", "bin", "hex", "map"] as const;

export interface FirmwareOptions {
  /** WAMR without our tuning, to compare with. These images are over the budgets, and `full` does not fit the part. */
  stockWamr?: boolean | undefined;
}

/** Where `buildFirmware` puts an image, or its linker map. */
export function firmwareFile(build: Build, format: (typeof FORMATS)[number], options: FirmwareOptions = {}): string {
  return packageFile("build", `pws-${build}${options.stockWamr ? "-stock" : ""}.${format}`);
}

/** Brings the STM32F405 images of both builds up to date. */
export function buildFirmware(options: FirmwareOptions = {}): void {
  const files = BUILDS.flatMap((build) =>
    FORMATS.map((format) => ({ made: `pws-${build}.${format}`, kept: firmwareFile(build, format, options) })),
  );
  ensureBuilt({
    name: options.stockWamr ? "stock-firmware" : "firmware",
    sources: [BOARD, ...CMAKE_SOURCES, ...BUILDS.map(wasmFile)],
    variant: wamrRoot(),
    outputs: files.map(({ kept }) => kept),
    make(folder, run) {
      requireTools("arm-none-eabi-gcc");
      requireNewlib();
      // The desktop's compiler flags, from the environment, are not for this processor.
      const runBare: Run = (command, args) => run(command, ["-E", "env", "CFLAGS=", "LDFLAGS=", command, ...args]);
      cmakeBuild(runBare, BOARD, folder, [`-DPWS_TUNE_WAMR=${options.stockWamr ? "OFF" : "ON"}`]);
      for (const { made, kept } of files) publish(join(folder, made), kept);
    },
  });
}
