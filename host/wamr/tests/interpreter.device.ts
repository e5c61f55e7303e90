// The tuned interpreter against Node's Wasm engine: on the desktop with sanitizers, and in the firmware.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import * as abi from "../../../assembly/abi.js";
import { LinkEngine } from "../../engines/link/link-engine.js";
import { ProcessWire } from "../../engines/link/process-wire.js";
import { startQemu } from "../../engines/mcu.js";
import { NodeEngine } from "../../engines/node.js";
import { openWamr, startRunner } from "../../engines/wamr.js";
import { toHex } from "../../hex.js";
import { wasmFile } from "../../package-files.js";
import { randomScenes } from "../../verify/traffic/calls.js";
import { scratchFolder } from "../../verify/pws-command.js";
import { assemble, imageWith, standIn } from "./modules.js";
import { testProgram } from "./programs.js";
import { randomPrograms } from "./random-programs.js";

/** PWS_SEED and PWS_RUNS make another or a longer run. */
const SEED = Number(process.env.PWS_SEED ?? 1);
const RUNS = Number(process.env.PWS_RUNS ?? 12);
const PROGRAMS = randomPrograms(SEED, RUNS);
const scratch = scratchFolder();

function saved(name, bytes) {
  writeFileSync(join(scratch, name), bytes);
  return join(scratch, name);
}

const sanitized = (file) => new LinkEngine(new ProcessWire("the tuned runner", testProgram("tuned-runner"), [file]));
const TUNED = {
  "with sanitizers": (wasm) => sanitized(saved("tuned.wasm", wasm)),
  "in the firmware": (wasm) => new LinkEngine(startQemu(saved("image.bin", imageWith("full", wasm)))),
};

/** For each call, what it left as the next deadline, or "trap". */
function outcomes(engine, calls) {
  try {
    return calls.map(({ now = 0, code = 0, words = [0] }) => {
      let trapped = false;
      try {
        engine.frame(now, code, new Uint8Array(Uint32Array.from(words).buffer), () => (trapped = true));
      } catch (error) {
        // This is how Node reports a full stack.
        if (!(error instanceof RangeError)) throw error;
        engine.restart();
        trapped = true;
      }
      return [code, ...words, trapped ? "trap" : engine.nextDeadline()].join(" ");
    });
  } finally {
    engine.close();
  }
}

const [A, B] = ["(i32.load (i32.const 1024))", "(i32.load (i32.const 1028))"];
const EDGES = [65528, 65529, 65533, 65535, 65536, -4];
const RISKS = [
  ...["load", "load32_u", "load16_u", "load8_u"].map((load) => `(global.set $result (i64.${load} ${A}))`),
  ...["store", "store32", "store16", "store8"].map((store) => `(i64.${store} ${A} (i64.const 5))`),
  `(drop (i32.load offset=4 ${A}))`,
  `(i32.store offset=0xfffffff0 ${A} (i32.const 5))`,
  `(memory.fill ${A} (i32.const 0) (i32.const 3))`,
  `(memory.copy ${A} (i32.const 0) (i32.const 7))`,
  `(memory.copy (i32.const 0) ${A} (i32.const 7))`,
  `(memory.copy (i32.const 8) (i32.const 0) ${A})`,
].map((code) => ({ code, inputs: EDGES.map((edge) => [edge]) }));

// prettier-ignore
const QUOTIENTS = [[7, 2], [7, 0], [2 ** 31, -1]];
const wide = (word) => `(i64.shl (i64.extend_i32_s ${word}) (i64.const 32))`;
RISKS.push(
  ...["div_s", "div_u", "rem_s", "rem_u"].flatMap((divide) => [
    { code: `(global.set $result (i64.extend_i32_u (i32.${divide} ${A} ${B})))`, inputs: QUOTIENTS },
    { code: `(global.set $result (i64.${divide} ${wide(A)} (i64.extend_i32_s ${B})))`, inputs: QUOTIENTS },
  ]),
  { code: `(call $nest ${A})`, inputs: [[5], [-1], [5]] },
  { code: `(if ${A} (then unreachable))`, inputs: [[0], [1]] },
);

for (const [where, open] of Object.entries(TUNED)) {
  describe(`the tuned interpreter ${where}`, () => {
    function compare(text, calls) {
      const wasm = assemble(text);
      const expected = outcomes(new NodeEngine(saved("node.wasm", wasm)), calls);
      assert.deepEqual(outcomes(open(wasm), calls), expected);
      return expected;
    }

    it("traps where Node does: outside memory, on division, on a full stack", () => {
      const choices = RISKS.map(
        ({ code }, index) => `(if (i32.eq (local.get $code) (i32.const ${index})) (then ${code}))`,
      );
      const nest =
        "(func $nest (param i32) (if (local.get 0) (then (call $nest (i32.sub (local.get 0) (i32.const 1))))))";
      const calls = RISKS.flatMap(({ inputs }, code) => inputs.map((words) => ({ code, words })));
      const traps = compare(standIn(`${choices.join(" ")} (i32.const 0)`, nest), calls).filter((each) =>
        /trap/.test(each),
      );
      assert.ok(traps.length > RISKS.length && traps.length < calls.length - RISKS.length, `${traps.length} traps`);
    });

    it("computes what Node does in random programs", () => {
      const calls = [0, 1, 2, 0x1234_5678_9abc, 2 ** 53 - 1].map((now, code) => ({ now, code }));
      for (const text of PROGRAMS)
        assert.doesNotMatch(compare(text, calls).join(), /trap/, "the program runs to its end");
    });
  });
}

it("the tuned interpreter gives the receiver's events as stock WAMR does, with sanitizers", (t) => {
  const engines = [openWamr("full"), sanitized(wasmFile("full"))];
  t.after(() => engines.forEach((engine) => engine.close()));
  let now = 0;
  let alerts = 0;
  for (const { entry, code, bytes, waitMs } of randomScenes(SEED, 25 * RUNS).flat()) {
    now = Math.max(0, now + waitMs);
    const [stock, tuned] = engines.map((engine) => {
      const events = [];
      const status = engine[entry](now, code, bytes, (view, at, payload) => {
        events.push(toHex(new Uint8Array(view.buffer, view.byteOffset + at, abi.EVENT_BYTES)), toHex(payload));
        if (view.getUint8(at + abi.EVENT_TYPE) === abi.EventType.Alert) alerts++;
      });
      return { status, events, deadline: engine.nextDeadline() };
    });
    assert.deepEqual(tuned, stock);
  }
  assert.ok(alerts > RUNS);
});

it("stock WAMR refuses a module with imports at the start, and not at their first call", () => {
  const wasm = assemble(standIn("(i32.const 0)", '(import "env" "abort" (func (param i32 i32 i32 i32)))'));
  assert.throws(
    () => new LinkEngine(startRunner(saved("imports.wasm", wasm))),
    /not a receiver module: it has imports/,
  );
});

it("the tuned loader refuses what it has no code for", () => {
  const unsupported = {
    "floating point": "(func (drop (f32.neg (f32.const 1))))",
    "an indirect call": "(table 1 funcref) (func (call_indirect (i32.const 0)))",
    "growing memory": "(func (drop (memory.grow (i32.const 1))))",
    "two results": "(func (result i32 i32) i32.const 1 i32.const 2)",
    "a block with a parameter": "(func i32.const 1 (block (param i32) drop))",
    "many locals": `(func (local ${"i64 ".repeat(128)}))`,
    "a very long function": `(func (local i32) ${"(local.set 0 (i32.add (local.get 0) (local.get 0)))".repeat(5000)})`,
    "an import": '(import "env" "abort" (func (param i32 i32 i32 i32)))',
  };
  for (const [what, text] of Object.entries(unsupported)) {
    const wasm = assemble(standIn("(i32.const 0)", text));
    assert.throws(() => sanitized(saved("refused.wasm", wasm)), /cannot run the module: .*Wasm features/, what);
  }
});
