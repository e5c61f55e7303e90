// `npm run firmware`: builds the STM32F405 images and prints what they take of the memory that the linker allows them.
import { readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import { buildFirmware, firmwareFile } from "../engines/native/firmware.js";
import { PwsError } from "../errors.js";
import { type Build, BUILDS } from "../package-files.js";

function describe(build: Build): string {
  const map = readFileSync(firmwareFile(build, "map"), "utf8");
  const find = (pattern: RegExp): number => Number(pattern.exec(map)?.[1]);
  const share = (used: number, allowed: number): string =>
    `${used.toLocaleString("en").padStart(7)} of ${allowed.toLocaleString("en").padStart(7)} bytes`;
  const flash = share(statSync(firmwareFile(build, "bin")).size, find(/^FLASH +\w+ +(\w+)/m));
  const ram = share(find(/(\w+) +bss_end = /) - find(/^RAM +(\w+)/m), find(/^RAM +\w+ +(\w+)/m));
  return `${build.padEnd(4)}  flash ${flash}  RAM ${ram}  ${relative(".", firmwareFile(build, "elf"))}, .bin, .hex, .map`;
}

try {
  buildFirmware();
  for (const build of BUILDS) console.log(describe(build));
} catch (error) {
  if (!(error instanceof PwsError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
