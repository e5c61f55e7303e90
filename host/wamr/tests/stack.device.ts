// The deepest chain of calls that the module can make, whatever its input, against the firmware's Wasm stack.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { openMcu } from "../../engines/mcu.js";
import { Broadcaster, play, Receiver } from "../../index.js";
import { BUILDS, wasmFile } from "../../package-files.js";
import { disassemble } from "./modules.js";
import { testProgram } from "./programs.js";

/** WASMInterpFrame up to its operands, on a 32-bit part. */
const FRAME_HEADER_BYTES = 20;

function deepestBytes(build) {
  const cells = execFileSync(testProgram("frame-cells"), [wasmFile(build)], { encoding: "utf8" })
    .trim()
    .split("\n");
  const bodies = disassemble(build)
    .split(/^ {2}\(func /m)
    .slice(1);
  assert.equal(bodies.length, cells.length);
  const known = new Map();
  const bytesFrom = (index, callers) => {
    assert.ok(!callers.includes(index), `function ${index} is recursive`);
    if (!known.has(index)) {
      const callees = [...bodies[index].matchAll(/\bcall (\d+)/g)].map(([, callee]) => Number(callee));
      const below = Math.max(0, ...callees.map((callee) => bytesFrom(callee, [...callers, index])));
      known.set(index, FRAME_HEADER_BYTES + 4 * Number(cells[index]) + below);
    }
    return known.get(index);
  };
  return Math.max(...bodies.map((_, index) => bytesFrom(index, [])));
}

for (const build of BUILDS) {
  test(`no input can overflow the Wasm stack of the ${build} image`, (t) => {
    const engine = openMcu(build);
    t.after(() => engine.close());
    play(new Receiver({ engine }), new Broadcaster().cmas({ class: "extreme", text: "Go" }));
    const { wasmStackPeakBytes, wasmStackBytes } = engine.memory();
    const deepest = deepestBytes(build);
    t.diagnostic(`at most ${deepest} of ${wasmStackBytes} octets`);
    assert.ok(wasmStackPeakBytes <= deepest, "the bound holds for what was measured");
    assert.ok(deepest < wasmStackBytes, `raise PWS_STACK_BYTES above ${deepest}`);
  });
}
