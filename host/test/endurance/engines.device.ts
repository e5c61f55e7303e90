import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as abi from "../../../assembly/abi.js";
import type { Engine } from "../../library/engines/engine.js";
import { openEngine } from "../../library/engines/open.js";
import { toHex } from "../../library/hex.js";
import { BUILDS } from "../../library/package-files.js";
import { type Call, randomScenes } from "../traffic/calls.js";

/** PWS_SEED and PWS_RUNS make another or a longer run. */
const SEED = Number(process.env.PWS_SEED ?? 1);
const RUNS = Number(process.env.PWS_RUNS ?? 8);
const SCENES = 100;
const OTHERS = [
  ["wamr", { engine: "wamr" }, RUNS],
  ["mcu", { engine: "mcu", runtime: "aot" }, RUNS],
  ["mcu's interpreter", { engine: "mcu", runtime: "interpreter" }, Math.ceil(RUNS / 2)],
] as const;

/** All that a host can see of one call. Where a payload lies is the engine's own affair. */
function answer(engine: Engine, now: number, { entry, code, bytes }: Call) {
  const events = [];
  const status = engine[entry](now, code, bytes, (view, at, payload) => {
    const record = new Uint8Array(view.buffer, view.byteOffset + at, abi.EVENT_BYTES).slice();
    record.fill(0, abi.EVENT_PAYLOAD_ADDRESS, abi.EVENT_PAYLOAD_ADDRESS + 4);
    events.push({ type: abi.EventType[record[abi.EVENT_TYPE]], record: toHex(record), payload: toHex(payload) });
  });
  return { status: abi.Status[status], events, deadline: engine.nextDeadline() };
}

describe("the same random runs", () => {
  const runs = Array.from({ length: RUNS }, (_, run) => randomScenes(SEED + run, SCENES).flat());

  for (const build of BUILDS) {
    for (const [name, options, count] of OTHERS) {
      it(`give the same events, statuses and deadlines on ${name} as on node, in the ${build} build`, (t) => {
        const [node, other] = [openEngine({ build }), openEngine({ ...options, build })];
        t.after(() => other.close());
        const types: string[] = [];
        runs.slice(0, count).forEach((calls, run) => {
          let now = 0;
          calls.forEach((call, index) => {
            now = Math.max(0, now + call.waitMs);
            const expected = answer(node, now, call);
            const where = { seed: SEED + run, index };
            assert.deepEqual({ ...where, ...answer(other, now, call) }, { ...where, ...expected });
            types.push(...expected.events.map(({ type }) => type));
          });
          for (const engine of [node, other]) engine.restart();
        });
        for (const type of ["Alert", "Incomplete", "Rejected", "Acquire", ...(count === RUNS ? ["Snapshot"] : [])])
          assert.ok(types.includes(type), `no ${type}`);
        assert.ok(!types.includes("Restarted"), "the module trapped");
        t.diagnostic(
          `${runs.slice(0, count).flat().length} calls, ${types.length} events of ${new Set(types).size} types`,
        );
      });
    }
  }
});
