import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { type Cell, type Frame, Receiver } from "../../index.js";
import { type Build, BUILDS } from "../../library/package-files.js";
import { EARTHQUAKE, NATIONAL } from "../support/air.js";
import { piecesOf, primaryOf } from "../support/bearers.js";
import { REMEMBERED } from "../support/builds.js";
import { HOUR } from "../support/time.js";
import { alertsOf, bearer, scopeOf, RUN } from "./arbitraries.js";

const JAPAN = "440-10";
const HOME: Cell = { rat: "lte", plmn: "001-01", area: 1, id: 1 };
const small = fc.integer({ min: 1, max: 2 });
const cell = fc.record({
  rat: fc.constant("lte"),
  plmn: fc.constantFrom(HOME.plmn, "001-001", JAPAN),
  area: small,
  id: small,
});
/** Sums of these land on each window's end, and a millisecond to either side. */
const waitMs = fc.constantFrom(1, HOUR - 1, HOUR, 2 * HOUR, 3 * HOUR - 1, 21 * HOUR, 24 * HOUR - 1, 2 ** 32);

/** Few enough serials that they repeat; all four geographical scopes. */
function history(build: Build, serials: number) {
  const warning = fc.record({
    form: fc.constantFrom("primary", "secondary", "cmas"),
    serial: fc.nat(serials - 1).map((number) => ((number & 3) << 14) | (number >> 2)),
    text: fc.constantFrom("Go uphill", "All clear"),
    on: bearer(build),
  });
  const step = fc.oneof(
    { arbitrary: fc.record({ warning }), weight: 12 },
    { arbitrary: fc.record({ waitMs }), weight: serials > 4 ? 0 : 2 },
    { arbitrary: fc.record({ cell }), weight: 1 },
  );
  return fc.array(step, { minLength: 20, maxLength: 100, size: "max" });
}

const encoded = new Map<string, Frame[]>();

function send(receiver: Receiver, warning) {
  const { form, serial, text, on } = warning;
  const key = { messageId: form === "cmas" ? NATIONAL : EARTHQUAKE, serial };
  const name = JSON.stringify(warning);
  if (!encoded.has(name))
    encoded.set(name, form === "primary" ? primaryOf(key, on) : piecesOf({ ...key, text }, on, 50));
  return alertsOf(receiver, encoded.get(name));
}

/** Plays a history. `isNew` is the rule, written apart from the module. */
function assertDecisions(receiver: Receiver, steps, isNew) {
  let serving = HOME;
  receiver.cell(HOME);
  for (const step of steps) {
    if (step.warning)
      assert.equal(send(receiver, step.warning).length, isNew(step.warning, serving, receiver.now) ? 1 : 0);
    else if (step.cell) {
      receiver.cell(step.cell);
      serving = step.cell;
    } else receiver.advance(step.waitMs);
  }
}

/**
 * TS 23.041 8.2. The text decides, unless the serial is within its scope and its message code has had no other update
 * since. In Japan the window is an hour, and the text always decides.
 */
function currentRule() {
  const shown = [];
  return ({ form, serial, text }, serving: Cell, now: number) => {
    const code = [form === "cmas", serial >> 4].join();
    const place = scopeOf(serial, serving);
    const remembered = shown.slice(-REMEMBERED);
    const isRepeat = remembered.some((entry, index) => {
      if (entry.form !== form || entry.serial !== serial || entry.plmn !== serving.plmn) return false;
      if (now - entry.at >= (serving.plmn === JAPAN ? HOUR : 24 * HOUR)) return false;
      if (form === "primary" || entry.text === text) return true;
      const wasUpdated = remembered.slice(index).some((later) => later.code === code && later.serial !== serial);
      return serving.plmn !== JAPAN && entry.place === place && !wasUpdated;
    });
    if (!isRepeat) shown.push({ form, serial, text, code, place, plmn: serving.plmn, at: now });
    return !isRepeat;
  };
}

/** Release 8: two pairs for each PLMN and ETWS SIB, for three hours from the last repeat. */
function rel8Rule() {
  const lists = new Map<string, { serial: number; at: number }[]>();
  return ({ form, serial }, { plmn }: Cell, now: number) => {
    const live = (lists.get(plmn + form) ?? []).filter(({ at }) => now - at < 3 * HOUR);
    const others = live.filter((entry) => entry.serial !== serial);
    lists.set(plmn + form, [...(form === "cmas" ? others : others.slice(-1)), { serial, at: now }]);
    return others.length === live.length;
  };
}

for (const build of BUILDS) {
  describe(`duplicates in the ${build} build`, () => {
    it("never alerts a duplicate within its window, and always alerts anything else, on any radio", () => {
      fc.assert(
        fc.property(history(build, 3), (steps) => assertDecisions(new Receiver({ build }), steps, currentRule())),
        RUN,
      );
    });

    it("forgets only the oldest warning when the table is full", () => {
      fc.assert(
        fc.property(history(build, 16), (steps) => assertDecisions(new Receiver({ build }), steps, currentRule())),
        RUN,
      );
    });

    it("keeps the two pairs of Release 8 for three hours from their last repeat", () => {
      fc.assert(
        fc.property(history(build, 3), (steps) => {
          const receiver = new Receiver({ build });
          receiver.set("profile", "rel8");
          assertDecisions(receiver, steps, rel8Rule());
        }),
        RUN,
      );
    });

    it("decides the same after a snapshot at any point, restored on a clock that starts again", () => {
      const settings = fc.record({
        profile: fc.constantFrom("current", "rel8"),
        scope: fc.boolean(),
        "compare-content": fc.constantFrom(true, false, "auto"),
      });
      const restarts = fc.array(fc.tuple(fc.nat(99), fc.oneof(fc.constant(0), waitMs)), { minLength: 1, maxLength: 8 });
      fc.assert(
        fc.property(fc.oneof(history(build, 4), history(build, 16)), settings, restarts, (steps, chosen, gaps) => {
          let serving = HOME;
          const start = () => {
            const receiver = new Receiver({ build });
            for (const [key, value] of Object.entries(chosen)) receiver.set(key, value);
            receiver.cell(serving);
            return receiver;
          };
          const steady = start();
          let restarted = start();
          steps.forEach((step, index) => {
            for (const [, gapMs] of gaps.filter(([at]) => at % steps.length === index)) {
              const snapshot = restarted.snapshot();
              restarted = start();
              assert.ok(restarted.restore(snapshot, gapMs));
              steady.advance(gapMs);
            }
            serving = step.cell ?? serving;
            const [expected, actual] = [steady, restarted].map((receiver) => {
              if (step.cell) receiver.cell(step.cell);
              if (step.waitMs) receiver.advance(step.waitMs);
              return step.warning && send(receiver, step.warning).length;
            });
            assert.equal(actual, expected);
          });
        }),
        RUN,
      );
    });

    it("suppresses nothing after a snapshot with any bit flipped or its end cut off", () => {
      const warning = { form: "cmas", serial: 1, text: "Go uphill", on: { rat: "lte" } };
      const receiver = new Receiver({ build });
      send(receiver, warning);
      const snapshot = receiver.snapshot();
      const damaged = [...snapshot.keys()].flatMap((at) => [
        snapshot.subarray(0, at),
        ...Array.from({ length: 8 }, (_, bit) => snapshot.with(at, snapshot[at] ^ (1 << bit))),
      ]);
      for (const image of damaged) {
        assert.equal(receiver.restore(image, 0), false);
        assert.equal(send(receiver, warning).length, 1);
      }
    });
  });
}
