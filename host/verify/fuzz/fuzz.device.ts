import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, it } from "node:test";
import { BUILDS, packageFile } from "../../package-files.js";
import { buildFuzzer, runFuzzer } from "./fuzzer.js";

const INPUTS = 10_000;
const scratch = mkdtempSync(join(tmpdir(), "pws-fuzz-"));
after(() => rmSync(scratch, { recursive: true }));

describe("fuzzing the module", () => {
  for (const build of BUILDS) {
    it(`breaks no invariant of the ${build} build`, async () => {
      const folder = packageFile("build/fuzz", `short-${build}`);
      rmSync(folder, { recursive: true, force: true });
      await buildFuzzer(build, folder);
      const { finding, failedInput, inputs, totals } = runFuzzer(folder, INPUTS, 1);
      assert.equal(finding, undefined, `${finding}: cd ${folder} && ./fuzzer ${failedInput}`);
      assert.equal(inputs, INPUTS);
      assert.ok(totals.alerts > inputs, "the inputs raise alerts of their own, besides the real one after each");
    });
  }

  it("finds a text buffer that is one character too small", async () => {
    for (const name of ["assembly", "asconfig.json"])
      cpSync(packageFile(name), join(scratch, name), { recursive: true });
    const capacities = join(scratch, "assembly/core/capacities.ts");
    writeFileSync(capacities, readFileSync(capacities, "utf8").replace("const TEXT_BYTES =", "$& -4 +"));
    await buildFuzzer("lte", join(scratch, "fuzz"), { root: scratch });
    const { finding } = runFuzzer(join(scratch, "fuzz"), INPUTS, 1);
    assert.match(finding ?? "no finding", /nothing is written outside the buffers/);
  });
});
