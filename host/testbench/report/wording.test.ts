import assert from "node:assert/strict";
import { test } from "node:test";
import { Receiver } from "../../library/receiver/receiver.js";
import { Playback } from "../run/playback.js";
import { stepsOf } from "../../test/readers/read.js";
import { Explainer } from "./explainer.js";

function explained(script: string): string {
  const playback = new Playback("in", new Receiver());
  const moments = Array.from(stepsOf(script), (step) => playback.play(step));
  const explainer = new Explainer();
  return [...moments, playback.finish()].map((moment) => explainer.add(moment, "line")).join("") + explainer.flush();
}

const HALF = "cmas severe serial=1 announce=off segment-size=42 text=Storm segments=";

for (const [script, ...expected] of [
  [
    "cell gsm 001-01 1 1\netws tsunami serial=1 via=ccch",
    / gsm\.ccch +stored as segment 3 of a primary notification\n.* Tsunami warning \(ETWS primary, message 4353, /,
    / gsm\.ccch +receive cell broadcast, for the text that follows\n/,
  ],
  ["gsm.dcch 063811023000", / gsm\.dcch +stored as a segment of a primary notification\n/],
  ["plmn 450-08\ncmas 41000 text=Offer", /message 41000, .*no warning in this country \("set country off" shows it\)/],
  ["plmn 450-08\nset country off\ncmas 41000 text=Offer", / Warning \(CMAS, message 41000, /],
  ["set class 100-102 amber\ncmas 101 text=Missing", / Child abduction alert \(CMAS, message 101, /],
  ["set pages on\ncmas severe serial=1 text=Storm", /message 4373, serial 0x0001: page 1 of 1\n/],
  ["set pages on\netws tsunami serial=1", /message 4353, serial 0x0001: warning type 0x0380\n/],
  ["set cmas off\nnb.pcch 0a80", / nb\.pcch +paging ignored: its kind of warning is switched off/],
  [`${HALF}0\nwait 10min\n${HALF}1`, /end of input +Severe alert \(.*, partly from old segments\)\n/],
] as const)
  test(`--explain says what came of: ${script.replaceAll("\n", "; ")}`, () => {
    for (const words of expected) assert.match(explained(script), words);
  });
