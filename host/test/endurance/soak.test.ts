import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BUILDS } from "../../library/package-files.js";
import { DAYS, FLAT_BYTES, soak } from "./soak.js";

const FRAMES = 50_000;

describe("a simulated year", () => {
  for (const build of BUILDS) {
    it(`leaves the ${build} build's memory flat, and each day's warning shown once`, () => {
      const { alerts, badDays, growthBytes } = soak(build, FRAMES);
      assert.deepEqual(badDays, []);
      assert.ok(alerts > DAYS, "the traffic raises alerts of its own");
      assert.ok(growthBytes < FLAT_BYTES, `memory grew by ${growthBytes} octets`);
    });
  }

  it("notices a host that keeps its events", () => {
    const kept = [];
    assert.ok(soak("lte", FRAMES, (events) => kept.push(events)).growthBytes > FLAT_BYTES);
  });
});
