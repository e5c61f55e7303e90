import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Broadcaster, type Frame, frames, isAlert, play, Receiver } from "../../index.js";
import { BUILDS } from "../../library/package-files.js";
import { EARTHQUAKE, NATIONAL } from "../support/air.js";
import { around } from "../support/areas.js";
import { piecesOf, primaryOf } from "../support/bearers.js";
import { SLOTS } from "../support/builds.js";
import { HOUR } from "../support/time.js";
import { alertsOf, gist } from "../properties/arbitraries.js";

const FRAME_MS = 80;
const JUNK_ID = 4371;
const REAL = { messageId: NATIONAL, serial: 0x4001, text: "Leave the valley now. ".repeat(8) };
const QUAKE = { ...REAL, messageId: EARTHQUAKE };
const segmentsOf = (message) => piecesOf(message, { rat: "lte" }, 48);

/** Each frame is a message that was not sent before. With a `stride` of 16, none is an update of another. */
function flood(sib: 11 | 12, fields: object = {}, stride = 1) {
  let serial = 0;
  return (count: number): Frame[] =>
    Array.from({ length: count }, () => ({
      channel: "lte.bcch",
      bytes: frames.lte.systemInformation({
        sib,
        messageId: JUNK_ID,
        serial: (stride * serial++) & 0xffff,
        number: 0,
        last: false,
        data: Uint8Array.of(1),
        ...fields,
      }),
    }));
}

function amid(real: Frame[], junk: () => Frame[]): Frame[] {
  return real.flatMap((frame) => [...junk(), frame]);
}

function realAlerts(receiver: Receiver, air: Frame[], intervalMs = FRAME_MS) {
  return alertsOf(receiver, air, intervalMs)
    .filter(({ messageId }) => messageId !== JUNK_ID)
    .map(gist);
}

/** Broadcasts cycle after cycle, until this many real warnings were shown or the time is up. */
function repeatUntil(receiver: Receiver, count: number, limitMs: number, cycle: () => Frame[]) {
  const shown = [];
  while (shown.length < count && receiver.now < limitMs) shown.push(...realAlerts(receiver, cycle()));
  return shown;
}

for (const build of BUILDS) {
  describe(`floods on the ${build} build`, () => {
    it("shows a warning in its first cycle after 2,000 unfinished messages", () => {
      const air = [...flood(11)(1000), ...flood(12)(1000), ...segmentsOf(REAL), ...segmentsOf(QUAKE)];
      assert.deepEqual(realAlerts(new Receiver({ build }), air), [REAL, QUAKE]);
    });

    it("keeps a warning that is under way through a burst of unfinished messages", () => {
      const pieces = segmentsOf(REAL);
      const air = [...pieces.slice(0, 2), ...flood(12)(1000), ...pieces.slice(2)];
      assert.deepEqual(realAlerts(new Receiver({ build }), air), [REAL]);
    });

    it("shows a repeated warning within the hour, though unfinished messages come between all its segments", () => {
      for (let seed = 1; seed <= 3; seed++) {
        const junk = flood(12);
        const counts = fc.sample(fc.integer({ min: 3, max: 8 }), { seed, numRuns: 997, unbiased: true });
        let turn = 0;
        const cycle = () => amid(segmentsOf(REAL), () => junk(counts[turn++ % counts.length]));
        assert.deepEqual(repeatUntil(new Receiver({ build }), 1, HOUR, cycle), [REAL], `seed ${seed}`);
      }
    });

    it("does not let a long message whose broadcast has ended starve those that follow", () => {
      const receiver = new Receiver({ build });
      alertsOf(receiver, segmentsOf({ messageId: JUNK_ID, serial: 1, text: "x".repeat(900) }).slice(1));
      const messages = Array.from({ length: SLOTS[build] }, (_, serial) => ({ ...REAL, serial }));
      const pieces = messages.map(segmentsOf);
      const cycle = pieces[0].flatMap((_, number) => pieces.map((each) => each[number]));
      const shown = repeatUntil(receiver, messages.length, 3 * 60_000, () => cycle);
      assert.deepEqual(
        shown.sort((a, b) => a.serial - b.serial),
        messages,
      );
    });

    it("keeps ETWS and CMAS out of each other's floods", () => {
      for (const [message, junk] of [
        [QUAKE, flood(12)],
        [REAL, flood(11)],
      ] as const)
        assert.deepEqual(
          realAlerts(
            new Receiver({ build }),
            amid(segmentsOf(message), () => junk(50)),
          ),
          [message],
        );
    });

    it("shows a primary notification and a message of one segment at once, in any flood", () => {
      const [etws, cmas] = [flood(11), flood(12)];
      const air = amid([...primaryOf(QUAKE), ...piecesOf(QUAKE), ...piecesOf(REAL)], () => [...etws(50), ...cmas(50)]);
      assert.deepEqual(realAlerts(new Receiver({ build }), air), [{ ...QUAKE, text: undefined }, QUAKE, REAL]);
    });

    it("shows a warning amid whole messages with 5,000 distinct serials, and each of those too", () => {
      const junk = flood(12, { last: true });
      const pieces = segmentsOf(REAL);
      const alerts = alertsOf(
        new Receiver({ build }),
        amid(pieces, () => junk(1250)),
      );
      assert.equal(alerts.length, 1250 * pieces.length + 1);
      assert.deepEqual(gist(alerts.at(-1)), REAL);
    });
  });
}

describe("floods of warnings that wait", () => {
  const here = { latitude: 10, longitude: 10 };
  const elsewhere = () =>
    flood(
      12,
      {
        last: true,
        coordinates: frames.encodeArea([{ centre: { ...here, latitude: 50 }, radiusMetres: 900 }]),
      },
      16,
    );

  it("shows a warning for this area while the store of held ones is full", () => {
    const receiver = new Receiver();
    receiver.position(here);
    const junk = elsewhere();
    assert.deepEqual(
      realAlerts(
        receiver,
        amid(segmentsOf({ ...REAL, area: around(here) }), () => junk(200)),
      ),
      [REAL],
    );
  });

  it("shows a held warning that a flood pushes out", () => {
    const receiver = new Receiver();
    receiver.position(here);
    assert.deepEqual(realAlerts(receiver, segmentsOf({ ...REAL, area: around({ ...here, latitude: 20 }) })), []);
    assert.deepEqual(realAlerts(receiver, elsewhere()(200)), [REAL]);
  });

  for (const [what, rat, settings] of [
    ["a verdict", "lte", { "verify-signature": true }],
    ["its security information", "umts", { profile: "rel8", "umts-security": true }],
  ] as const) {
    it(`shows a primary notification that waits for ${what} when others crowd in`, () => {
      const receiver = new Receiver();
      for (const [key, value] of Object.entries(settings)) receiver.set(key, value);
      const security = rat === "lte" ? new Uint8Array(50).fill(1) : undefined;
      const cell = new Broadcaster({ rat });
      const serials = Array.from({ length: 100 }, (_, serial) => serial);
      const events = serials.flatMap((serial) =>
        play(receiver, cell.etws({ type: "tsunami", serial, security }, { announce: false })),
      );
      const shown = (all) => all.filter(isAlert).map(({ serial }) => serial);
      assert.deepEqual(shown(events), serials.slice(0, -1));
      assert.deepEqual(shown(receiver.advance(2000)), [99]);
    });
  }
});
