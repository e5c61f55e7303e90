// A transmitter mixes pieces of messages that never end into the broadcast of a long warning. Places go by lot, so the
// promise is a share of trials, not each one.
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { type Frame, Receiver } from "../../index.js";
import { type Build, BUILDS } from "../../library/package-files.js";
import { alertsOf, gist } from "../properties/arbitraries.js";
import { type Carrier, NATIONAL_ID, piecesOf } from "../traffic/carriers.js";

const REAL = { messageId: NATIONAL_ID, serial: 0x4001, text: "Leave the valley now. ".repeat(63) };
const CYCLES = 60;
const FRAME_MS = 80;
const LEAST_PERCENT: Record<Build, number> = { full: 97, lte: 90 };
const RADIOS: Record<Build, Carrier[]> = {
  full: [{ rat: "nr" }, { rat: "gsm" }],
  lte: [{ rat: "lte" }, { rat: "nb-iot" }],
};

const SENDERS = 40;
/** Of each junk message's 15 pieces, the last is never sent. */
const SENT = 14;

/** Which message, which of its pieces and which of its two texts each frame of junk is. */
const STRATEGIES: Record<string, (turn: number) => [number, number, number]> = {
  "first pieces only": (turn) => [turn % SENDERS, 0, 0],
  "one message after another": (turn) => [Math.floor(turn / SENT) % SENDERS, turn % SENT, 0],
  "messages that grow side by side": (turn) => [turn % 13, Math.floor(turn / 13) % SENT, 0],
  "messages that contradict themselves": (turn) => [turn % 13, 0, Math.floor(turn / 13) % 2],
};

/** Frames of junk after each of the warning's, the share of the warning's that are lost, and when it all starts. */
const TRIALS = fc.sample(
  fc.record({
    density: fc.integer({ min: 1, max: 24 }),
    lossPercent: fc.constantFrom(0, 10, 20),
    startMs: fc.nat(1e7),
    dice: fc.array(fc.nat(99), { minLength: 101, maxLength: 101 }),
  }),
  { seed: Number(process.env.PWS_SEED ?? 1), numRuns: Number(process.env.PWS_RUNS ?? 50), unbiased: true },
);

function junkOn(carrier: Carrier): Frame[][][] {
  return Array.from({ length: SENDERS }, (_, sender) =>
    ["x", "y"].map((letter) =>
      piecesOf({ messageId: 4371, serial: 16 * sender, text: letter.repeat(1395) }, carrier, 84),
    ),
  );
}

/** The cycle in which the warning is shown, if it is. The junk has every place before the warning begins. */
function cycleShown(build: Build, real: Frame[], junkAt: (turn: number) => Frame, trial): number {
  const receiver = new Receiver({ build });
  let turn = 0;
  const junk = (count: number) => Array.from({ length: count }, () => junkAt(turn++));
  receiver.advance(trial.startMs);
  assert.deepEqual(alertsOf(receiver, junk(400), FRAME_MS), []);
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const isHeard = (number: number) => trial.dice[(cycle * real.length + number) % 101] >= trial.lossPercent;
    const air = real.flatMap((piece, number) => [...(isHeard(number) ? [piece] : []), ...junk(trial.density)]);
    const alerts = alertsOf(receiver, air, FRAME_MS).map(gist);
    if (!alerts.length) continue;
    assert.deepEqual(alerts, [REAL]);
    return cycle + 1;
  }
  return Infinity;
}

for (const build of BUILDS) {
  it(`the ${build} build shows a warning of 15 pieces in ${LEAST_PERCENT[build]}% of trials amid junk`, (t) => {
    const radios = RADIOS[build].map((carrier) => ({ real: piecesOf(REAL, carrier, 84), junk: junkOn(carrier) }));
    const all = Object.entries(STRATEGIES).flatMap(([name, strategy]) => {
      const cycles = TRIALS.map((trial, index) => {
        const { real, junk } = radios[index % radios.length];
        const junkAt = (turn: number) => {
          const [sender, number, text] = strategy(turn);
          return junk[sender][text][number];
        };
        return cycleShown(build, real, junkAt, trial);
      });
      const median = cycles.sort((one, other) => one - other)[cycles.length >> 1];
      t.diagnostic(
        `${name}: shown in ${cycles.filter(Number.isFinite).length} of ${cycles.length}, median cycle ${median}`,
      );
      return cycles;
    });
    const shown = all.filter(Number.isFinite).length;
    assert.ok(100 * shown >= LEAST_PERCENT[build] * all.length, `shown in ${shown} of ${all.length}`);
  });
}
