import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILDS } from "../../library/package-files.js";
import { pws } from "../support/pws-command.js";

for (const engine of ["wamr", "mcu"]) {
  for (const build of BUILDS) {
    test(`the ${build} build gets the same verdicts on ${engine} as on node, and none fails`, () => {
      const { status, stdout, stderr } = pws(["conformance", "--engine", engine, "--build", build]);
      assert.equal(status, 0, stdout + stderr);
      assert.equal(stdout, pws(["conformance", "--build", build]).stdout);
    });
  }
}
