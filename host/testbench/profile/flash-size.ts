// Who owns each octet of a firmware image, from GNU ld's map.
import { PwsError } from "../../library/errors.js";

/** `toolchain` is newlib and libgcc. `board` is start-up, drivers, the serial link and padding. */
export type FlashParts = Record<"wamr" | "library" | "module" | "toolchain" | "board", number>;

const OWNERS: readonly (readonly [RegExp, keyof FlashParts])[] = [
  [/libpws_wamr\.a\(|\.ltrans\d*\.o$/, "wamr"],
  [/libpws_library[\w-]*\.a\(/, "library"],
  [/libpws_[\w-]+\.a\(/, "module"],
  [/\.a\([^()]*\)$/, "toolchain"],
];

// A long name pushes the rest of its entry onto the next line.
const OUTPUT_SECTION = /^(\.\S+)\s+0x([0-9a-f]+) +0x([0-9a-f]+)(?: load address 0x([0-9a-f]+))?/;
const INPUT_SECTION = /^ [.\w]\S*\s+0x([0-9a-f]+) +0x[0-9a-f]+ (\S.*?)\r?$/gm;

function hex(digits: string | undefined): number {
  return parseInt(digits ?? "", 16);
}

/** The parts add up to `imageBytes`, the size of the .bin. */
export function flashParts(map: string, imageBytes: number): FlashParts {
  const origin = hex(/^FLASH +0x([0-9a-f]+)/m.exec(map)?.[1]);
  const layout = map.split("Linker script and memory map")[1];
  if (layout === undefined || Number.isNaN(origin)) throw new PwsError("the linker map has no FLASH region");

  const parts: FlashParts = { wamr: 0, library: 0, module: 0, toolchain: 0, board: imageBytes };
  for (const section of layout.split(/^(?=\.)/m)) {
    const [, name, address, size, loadAddress = address] = OUTPUT_SECTION.exec(section) ?? [];
    const offset = hex(loadAddress) - origin;
    // ld gives .bss a load address too, though nothing is loaded.
    if (!(offset >= 0 && offset < imageBytes) || name === ".bss") continue;
    // The listed size of merged strings is not what they take, so each entry reaches to the next one.
    let end = hex(address) + hex(size);
    for (const [, start, file = ""] of [...section.matchAll(INPUT_SECTION)].reverse()) {
      const bytes = Math.max(0, end - hex(start));
      parts[OWNERS.find(([pattern]) => pattern.test(file))?.[1] ?? "board"] += bytes;
      parts.board -= bytes;
      end -= bytes;
    }
  }
  return parts;
}
