import { join } from "node:path";
import { type Build, BUILDS, packageFile, wasmFile } from "../../package-files.js";
import { ensureBuilt, publish } from "./build.js";
import { CMAKE_SOURCES, cmakeBuild, wamrRoot } from "./cmake.js";
import { requireNewlib, requireTools } from "./tools.js";

const BOARD = packageFile("host/wamr/boards/stm32f405");
const FORMATS = ["elf", "bin", "hex", "map"] as const;

/** Where `buildFirmware` puts an image, or its linker map. */
export function firmwareFile(build: Build, format: (typeof FORMATS)[number]): string {
  return packageFile("build", `pws-${build}.${format}`);
}

/** Brings the STM32F405 images of both builds up to date. */
export function buildFirmware(): void {
  ensureBuilt({
    name: "firmware",
    sources: [BOARD, ...CMAKE_SOURCES, ...BUILDS.map(wasmFile)],
    variant: wamrRoot(),
    outputs: BUILDS.flatMap((build) => FORMATS.map((format) => firmwareFile(build, format))),
    make(folder, run) {
      requireTools("arm-none-eabi-gcc");
      requireNewlib();
      // The desktop's compiler flags, from the environment, are not for this processor.
      cmakeBuild(
        (command, args) => run(command, ["-E", "env", "CFLAGS=", "LDFLAGS=", command, ...args]),
        BOARD,
        folder,
      );
      for (const build of BUILDS)
        for (const format of FORMATS) publish(join(folder, `pws-${build}.${format}`), firmwareFile(build, format));
    },
  });
}
