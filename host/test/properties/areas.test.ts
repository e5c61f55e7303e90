// Warnings with areas, for a device that drives about, loses frames, and gives its position only when asked.
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { isAlert, type PwsEvent, Receiver } from "../../index.js";
import { HOUR, MINUTE, staleMs } from "../support/time.js";
import { RUN } from "./arbitraries.js";
import { drives, happeningsOf, positionOf, type Story } from "./network.js";

/** After this long, only a complete copy shows that a held warning is still on the air. */
const OFF_AIR_MS = HOUR;
const OLD_MS = 5 * MINUTE;
/** No assembly, hold or duplicate window runs out before this. */
const STORY_MS = 3 * HOUR;

function judgeDrive(story: Story, seen: Set<string>) {
  const receiver = new Receiver({ answerLocate: false });
  /** By serial, in the order first heard. */
  const warnings = new Map();
  let town = 0;
  let fix = { town: undefined, at: -Infinity };

  const isReplaced = (serial: number) =>
    [...warnings.values()].some((later) => later.isWhole && later.serial >> 4 === serial >> 4 && later.serial > serial);

  function take(events: PwsEvent[]) {
    for (const { serial, text, t } of events.filter(isAlert)) {
      const warning = warnings.get(serial);
      assert.equal(text, warning.text);
      assert.ok(!warning.isShown, `a repeat is shown at ${t}`);
      assert.ok(!isReplaced(serial), `a warning is shown after its update, at ${t}`);
      assert.ok(warning.town === undefined || warning.town === fix.town, `a warning is shown outside its area at ${t}`);
      warning.isShown = true;
      if (warning.isHeld) seen.add("a drive into the area of a held warning");
    }
    if (!events.some(({ event }) => event === "locate")) return;
    fix = { town, at: receiver.now };
    for (const warning of warnings.values())
      if (warning.isHeld && warning.town === town && isReplaced(warning.serial)) seen.add("a drive after an all-clear");
    take(receiver.position(positionOf(town)));
  }

  function hear(sent, number: number) {
    const { now } = receiver;
    const warning = warnings.get(sent.serial) ?? { ...sent, heard: new Set() };
    warnings.set(sent.serial, warning);
    if (warning.isHeld && now - warning.heardAt >= OFF_AIR_MS) warning.isOffAir = true;
    warning.heardAt = now;
    warning.isWhole ||= warning.heard.add(number).size === sent.pieces.length;

    const events = receiver.frame(sent.pieces[number].channel, sent.pieces[number].bytes);
    if (warning.isHeld && events.some(({ event }) => event === "locate"))
      assert.ok(now - fix.at > OLD_MS, `a repeat asks for the position again at ${now}`);
    take(events);
    if (!warning.isWhole || warning.isShown || warning.isOffAir) return;
    assert.ok(sent.town !== undefined && sent.town !== fix.town, `a warning for this place is not shown at ${now}`);
    assert.ok(now - fix.at <= OLD_MS, `a warning is held on an old position at ${now}`);
    warning.isHeld = true;
  }

  for (const happening of happeningsOf(story)) {
    // Stale segments are network.test.ts's.
    const warning = warnings.get(happening.sent?.serial);
    const isStale = warning && !warning.isWhole && happening.at - warning.heardAt >= staleMs(story.home.rat);
    if (isStale || happening.at >= STORY_MS) break;
    // A `locate` is answered when it comes, not at the next frame.
    while (receiver.nextDeadline() <= happening.at) take(receiver.advanceTo(receiver.nextDeadline()));
    take(receiver.advanceTo(happening.at));
    if (happening.is === "move") receiver.cell(happening.cell);
    else if (happening.is === "drive") town = happening.town;
    else if (happening.is === "piece") hear(happening.sent, happening.number);
  }
}

it("shows a warning once, within 5 minutes of hearing it in its area, and never outside it or after its update", () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(drives(), (story) => judgeDrive(story, seen)),
    { ...RUN, numRuns: 5 * RUN.numRuns },
  );
  assert.deepEqual([...seen].sort(), ["a drive after an all-clear", "a drive into the area of a held warning"]);
});
