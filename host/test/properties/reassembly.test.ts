import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { type Frame, frames, Receiver, toHex } from "../../index.js";
import { BUILDS } from "../../library/package-files.js";
import { NATIONAL } from "../support/air.js";
import { piecesOf } from "../support/bearers.js";
import { SLOTS } from "../support/builds.js";
import { alertsOf, cmasId, distinct, gist, jumbled, RUN, type Sent, sent } from "./arbitraries.js";

const onAir = (messages: Sent[]) => jumbled(messages.flatMap(({ pieces }) => pieces)).map((air) => ({ messages, air }));

/** Each message must alert at the very frame that brings its last missing piece, and at no other. */
function assertOnceAndWhole(receiver: Receiver, messages: Sent[], air: Frame[]) {
  const missing = messages.map(({ pieces }) => new Set(pieces));
  for (const frame of air) {
    const completed = messages.filter((_, index) => missing[index].delete(frame) && !missing[index].size);
    assert.deepEqual(
      alertsOf(receiver, [frame], 80).map(gist),
      completed.map(({ message }) => gist(message)),
    );
  }
}

for (const build of BUILDS) {
  describe(`reassembly in the ${build} build`, () => {
    it("gives a message once and whole, for any order, loss and repetition of its pieces", () => {
      const run = sent(build).chain((message) => onAir([message]));
      fc.assert(
        fc.property(run, fc.constantFrom("current", "rel8"), fc.boolean(), ({ messages, air }, profile, compare) => {
          const receiver = new Receiver({ build });
          receiver.set("profile", profile);
          receiver.set("compare-content", compare);
          assertOnceAndWhole(receiver, messages, air);
        }),
        RUN,
      );
    });

    it("does so for as many interleaved messages as it has slots", () => {
      fc.assert(
        fc.property(distinct(sent(build, cmasId), 2, SLOTS[build]).chain(onAir), ({ messages, air }) =>
          assertOnceAndWhole(new Receiver({ build }), messages, air),
        ),
        RUN,
      );
    });

    it("alerts nothing that was not sent whole, however many messages compete", () => {
      const run = distinct(sent(build), 1, 7).chain((messages) => {
        const heard = messages.map(({ pieces }) => fc.subarray(pieces, { minLength: pieces.length - 1 }));
        return fc.tuple(...heard).chain((kept) => jumbled(kept.flat()).map((air) => ({ messages, air })));
      });
      const seen = { alerts: 0, withheld: 0 };
      fc.assert(
        fc.property(run, ({ messages, air }) => {
          const whole = messages.filter(({ pieces }) => pieces.every((piece) => air.includes(piece)));
          const unshown = new Map(whole.map(({ message }) => [message.serial, gist(message)]));
          seen.withheld += messages.length - whole.length;
          for (const alert of alertsOf(new Receiver({ build }), air)) {
            assert.deepEqual(gist(alert), unshown.get(alert.serial));
            unshown.delete(alert.serial);
            seen.alerts++;
          }
        }),
        RUN,
      );
      assert.ok(seen.alerts && seen.withheld, "the runs hold both whole and unfinished messages");
    });

    it("takes nothing from a segment that is cut short, and loses nothing to it", () => {
      // A GSM page has no length of its own, so a short one is valid.
      const run = sent(build)
        .filter(({ bearer }) => bearer.rat !== "gsm")
        .chain((message) => {
          const cuts = message.pieces.map(({ channel, bytes }) =>
            fc.integer({ min: 1, max: bytes.length - 2 }).map((end) => ({ channel, bytes: bytes.subarray(0, end) })),
          );
          return fc.tuple(...cuts).chain((cut) => fc.tuple(fc.constant(message), jumbled([...cut, ...message.pieces])));
        });
      fc.assert(
        fc.property(run, ([message, air]) => assertOnceAndWhole(new Receiver({ build }), [message], air)),
        RUN,
      );
    });

    it("never joins segments across a cell change, or across the two LTE channels", () => {
      const halves = sent(build)
        .map(({ message }) => [
          piecesOf(message, { rat: "lte" }, 40),
          piecesOf(message, { rat: "lte", via: "cat-m1" }, 40),
        ])
        .chain(([wide, narrow]) =>
          fc.tuple(fc.constant({ wide, narrow }), fc.integer({ min: 1, max: wide.length - 1 })),
        );
      fc.assert(
        fc.property(halves, ([{ wide, narrow }, split]) => {
          const receiver = new Receiver({ build });
          assert.deepEqual(alertsOf(receiver, [...wide.slice(0, split), ...narrow.slice(split)]), []);
          receiver.cell({ rat: "lte", plmn: "001-01", area: 1, id: 2 });
          assert.deepEqual(alertsOf(receiver, wide.slice(split)), []);
          assert.equal(alertsOf(receiver, wide.slice(0, split)).length, 1);
        }),
        RUN,
      );
    });
  });
}

describe("reassembly with an area", () => {
  const here = { latitude: 10, longitude: 10 };
  const far = Array.from({ length: 40 }, (_, index) => ({
    centre: { latitude: -index, longitude: 0 },
    radiusMetres: 900,
  }));

  /** `data` and the area, each cut into `count` pieces. */
  function segmentsOf(data: Uint8Array, area: Uint8Array, count: number): Frame[] {
    const piece = (whole: Uint8Array, number: number) =>
      whole.subarray((number * whole.length) / count, ((number + 1) * whole.length) / count);
    return Array.from({ length: count }, (_, number) => ({
      channel: "lte.bcch",
      bytes: frames.lte.systemInformation({
        sib: 12,
        messageId: NATIONAL,
        serial: 1,
        number,
        last: number === count - 1,
        dcs: number ? undefined : 0x44,
        data: piece(data, number),
        coordinates: piece(area, number),
      }),
    }));
  }

  /** The last of the circles holds the device if it is inside, so any slip in joining them shows. */
  function outcomes(sizes: fc.Arbitrary<number>) {
    return fc.tuple(sizes, fc.boolean(), fc.integer({ min: 6, max: 64 })).chain(([size, isInside, count]) => {
      const data = Uint8Array.from({ length: size }, (_, index) => index % 251);
      const area = frames.encodeArea([...far, ...(isInside ? [{ centre: here, radiusMetres: 900 }] : [])]);
      return jumbled(segmentsOf(data, area, count)).map((air) => {
        const receiver = new Receiver();
        receiver.position(here);
        return { isInside, sent: toHex(data), shown: alertsOf(receiver, air).map((alert) => alert.data) };
      });
    });
  }

  it("shows a message whole inside its area and holds it outside, for any order of its segments", () => {
    fc.assert(
      fc.property(outcomes(fc.integer({ min: 64, max: 1246 })), ({ isInside, sent, shown }) =>
        assert.deepEqual(shown, isInside ? [sent] : []),
      ),
      RUN,
    );
  });

  it("never lets the area spoil a message that is too long to be held, up to the longest", () => {
    fc.assert(
      fc.property(outcomes(fc.oneof(fc.integer({ min: 8400, max: 9600 }), fc.constant(9600))), ({ sent, shown }) =>
        assert.deepEqual(shown, [sent]),
      ),
      RUN,
    );
  });
});
