import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILDS } from "../../library/package-files.js";
import { overBudget } from "../../testbench/profile/budgets.js";
import { profile } from "../../testbench/profile/profile.js";

for (const build of BUILDS) {
  test(`the ${build} build keeps every budget of size and instructions`, async () => {
    assert.deepEqual(overBudget(await profile({ build, runtime: "aot" })), []);
  });
}
