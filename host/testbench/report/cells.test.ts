import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { packageFile } from "../../library/package-files.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { stepsOf } from "../../test/readers/read.js";
import { pws } from "../../test/support/pws-command.js";
import { Playback } from "../run/playback.js";
import { Cells } from "./cells.js";

function rowsOf(script) {
  const [playback, cells] = [new Playback("in", new Receiver()), new Cells()];
  for (const step of stepsOf(script.replaceAll("; ", "\n"))) cells.add(playback.play(step));
  cells.add(playback.finish());
  return cells.rows();
}

const codesOf = (script) => rowsOf(script).flatMap(({ findings }) => findings.map(([code]) => code));

for (const [rat, sib] of [
  ["lte", 12],
  ["nr", 8],
]) {
  const TEXT = "cmas severe text=Flood announce=off";
  const SCHEDULE = `sib1 sibs=${sib}`;
  for (const [script, ...codes] of [
    ["sib1; page cmas; sib1", "paged-not-scheduled"],
    // NR has one indication for both kinds.
    [`sib1; page etws; ${SCHEDULE}; ${TEXT}`, ...(rat === "nr" ? [] : ["never-paged", "paged-not-scheduled"])],
    [`sib1; page cmas; ${SCHEDULE} cycles=60 interval=1s`, "scheduled-not-received"],
    [`sib1; page si-change; ${SCHEDULE}; ${TEXT}; page si-change`, "never-paged"],
    [`sib1; ${TEXT}; sib1`, "received-not-scheduled"],
    [`sib1; page cmas; ${SCHEDULE}; ${TEXT}; wait 1min; sib1`],
    // The SIB1 may be one that was sent before the change.
    [`sib1; page cmas; sib1; ${SCHEDULE}; ${TEXT}`],
    // The input has no paging at all, starts after it, or ends too soon to tell.
    [`sib1; ${SCHEDULE}; ${TEXT}`],
    [`${SCHEDULE}; page si-change; ${TEXT}`],
    [`sib1; page cmas; ${SCHEDULE}`],
  ])
    test(`${rat}: ${script} gives ${codes.join() || "no finding"}`, () => {
      assert.deepEqual(codesOf(`cell ${rat} 001-01 1 1; ${script}`), codes);
    });
}

test("each cell with a sign of a warning says how far it got", () => {
  const rows = rowsOf(
    "cell lte 001-01 1 1; sib1; cell lte 001-01 1 2; page cmas; sib1; cell lte 001-01 1 3; etws tsunami text=Go",
  );
  assert.deepEqual(
    rows.map(({ seen }) => seen.map(([, words]) => words)),
    [
      ["CMAS", "no", "no", "no"],
      ["ETWS", "SIB10 SIB11", "SIB10 SIB11", "2 alerts"],
    ],
  );
  assert.match(
    pws(["run", "-"], { input: "page cmas\nsib1" }).stderr,
    /001-01[^]*paged-not-scheduled: .*schedulingInfoList/,
  );
});

test("a sound cell of any radio gives no finding, nor does any example", () => {
  for (const rat of ["lte", "nb-iot", "nr", "umts", "gsm"])
    assert.deepEqual(
      codesOf(`cell ${rat} 001-01 1 1; etws tsunami text=Go cycles=9; cmas severe text=Flood cycles=9`),
      [],
    );
  for (const name of readdirSync(packageFile("examples")).filter((name) => name.endsWith(".pws"))) {
    const script = readFileSync(packageFile("examples", name), "utf8");
    assert.deepEqual(codesOf(script.replaceAll("area=", `area=${packageFile("examples")}/`)), [], name);
  }
});
