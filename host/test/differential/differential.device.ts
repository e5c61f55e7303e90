import assert from "node:assert/strict";
import { test } from "node:test";
import { differential } from "./differential.js";

const FRAMES = 10_000;

test("frames that pycrate encodes from random values are read as they were meant", async (t) => {
  const tallies = await differential(1, FRAMES);
  assert.equal(
    [...tallies.values()].reduce((sum, { played }) => sum + played.full, 0),
    FRAMES,
  );
  for (const [type, { frames, played, example, missing }] of tallies) {
    await t.test(`${type}: ${frames} frames, with every shape of the schema`, () => {
      assert.equal(example, undefined, example);
      assert.deepEqual(missing, []);
      if (/^(LTE|NB-IoT)/.test(type)) assert.equal(played.lte, frames);
    });
  }
});
