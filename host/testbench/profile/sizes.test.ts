import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fromHex } from "../../library/hex.js";
import { BUILDS, packageFile, wasmFile } from "../../library/package-files.js";
import { flashParts } from "./flash-size.js";
import { wasmSize } from "./wasm-size.js";

const HEADER = "0061736d 01000000";
// One type, two functions, and bodies of 2 and 130 octets: the second needs a length of two octets.
const SMALL = `${HEADER} 01 04 01600000  03 03 020000  0a 8801 02 02 000b 8201 00${"01".repeat(128)}0b`;
// The module's name, then that of function 1.
const NAMES = `00 18 046e616d65  00 02 016d  01 0d 01 01 0a ${Buffer.from("assembly/f").toString("hex")}`;

test("a .wasm is divided by section and by function", () => {
  assert.deepEqual(wasmSize(fromHex(SMALL)), {
    sections: { header: 8, type: 6, function: 5, code: 139 },
    functions: [
      { name: "function 1", bytes: 132 },
      { name: "function 0", bytes: 3 },
    ],
  });
});

test("names come from the named twin, whose name section is not counted", () => {
  const { sections, functions } = wasmSize(fromHex(SMALL), fromHex(SMALL + NAMES));
  assert.deepEqual(
    functions.map(({ name }) => name),
    ["f", "function 0"],
  );
  assert.equal(sections["name"], undefined);
});

test("a cut or foreign file is refused", () => {
  assert.throws(() => wasmSize(fromHex(SMALL).subarray(0, -1)), /ends inside a section/);
  assert.throws(() => wasmSize(fromHex("7f454c46 01010100")), /not a \.wasm/);
});

for (const build of BUILDS) {
  test(`the sections of the ${build} module add up to it, and its named twin has the same functions`, () => {
    const wasm = readFileSync(wasmFile(build));
    const named = readFileSync(packageFile("build", `pws-${build}.named.wasm`));
    const { sections, functions } = wasmSize(wasm, named);
    assert.equal(
      Object.values(sections).reduce((total, bytes) => total + bytes),
      wasm.length,
    );
    assert.deepEqual(functions, wasmSize(named).functions);
    // A copy that the optimiser makes of a function has no name.
    assert.ok(functions.filter(({ name }) => name.startsWith("function ")).length < functions.length / 100);
  });
}

const MAP = `Discarded input sections

 .text.unused   0x00000000       0x40 pws/libpws_wamr.a(wasm_loader.c.obj)

Memory Configuration

Name             Origin             Length             Attributes
FLASH            0x08000000         0x00018000         xr
RAM              0x20000000         0x00010000         rw

Linker script and memory map

.text           0x08000000      0x200
 *(.vectors)
 .vectors       0x08000000       0x10 CMakeFiles/pws-lte.dir/my files/startup.c.obj
 .text.a_name_too_long_for_its_line
                0x08000010      0x100 pws/libpws_wamr.a(platform.c.obj)
                0x08000010                a_name_too_long_for_its_line
 .text.strlen   0x08000110       0x1e /usr/lib/libc_nano.a(lib_a-strlen.o)
 *fill*         0x0800012e        0x2
 .rodata.merged.str1.1
                0x08000130       0x58 pws/libpws_wamr.a(wasm_loader.c.obj)
                                 0x26 (size before relaxing)
 .rodata.texts  0x08000130       0xd0 pws/libpws_library.a(receiver.c.obj)

.stack          0x20000000      0xa00

.data           0x20000a00        0x8 load address 0x08000200
 .data.self     0x20000a00        0x8 pws/libpws_library.a(receiver.c.obj)

.bss            0x20000a08     0x1000 load address 0x08000208
 .bss.pool      0x20000a08     0x1000 pws/libpws_wamr.a(mem_alloc.c.obj)

.module         0x08000208       0x30
 .rodata.pws_module
                0x08000208       0x30 pws/libpws_lte.a(module-lte.c.obj)

.debug_info     0x00000000     0x4404
 .debug_info    0x00000000     0x4404 pws/libpws_wamr.a(platform.c.obj)
`;

test("flash counts code and initial data, but not merged strings, zeroed data or debug sections", () => {
  const parts = { wamr: 0x100, library: 0xd8, module: 0x30, toolchain: 0x20, board: 0x10 };
  assert.deepEqual(flashParts(MAP, 0x238), parts);
  assert.deepEqual(flashParts(MAP.replaceAll("\n", "\r\n"), 0x238), parts);
});

test("a file that is no linker map is refused", () => {
  assert.throws(() => flashParts("", 1), /no FLASH region/);
});
