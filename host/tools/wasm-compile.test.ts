import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { TrialCopy } from "./trial-copy.js";
import { compile } from "./wasm-compile.js";

const copy = new TrialCopy();
after(() => copy.remove());

for (const [switches, ...causes] of [
  [
    "SLOTS=2 MESSAGE_BYTES=1245 FRAME_BYTES=276 REMEMBERED=3",
    /PWS_SLOTS must be 3 or more: .*starve/,
    /a text of 15 pages is lost/,
    /LTE's longest SI message is lost/,
    /alert again in every cycle/,
  ],
  ["NR=1 UMTS=1 FRAME_BYTES=371", /NR's longest SI message/, /a BMC message/, /PWS_UMTS needs PWS_CELL_BROADCAST/],
  ["LTE=0 NB_IOT=0 REMEMBERED=33", /a build with no radio/, /32 or less/],
])
  test(`a build with ${switches} does not compile, and says why`, async () => {
    const config = JSON.parse(readFileSync(copy.file("asconfig.json"), "utf8"));
    config.targets.own = { use: switches.split(" ").map((each) => `PWS_${each}`) };
    writeFileSync(copy.file("asconfig.json"), JSON.stringify(config));
    const { message } = await compile(copy.root, "own").catch((error) => error);
    for (const cause of causes) assert.match(message, cause);
  });
