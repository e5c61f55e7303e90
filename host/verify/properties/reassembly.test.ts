import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { type Frame, Receiver } from "../../index.js";
import { BUILDS } from "../../package-files.js";
import { CMAS_PLACES, piecesOf } from "../traffic/carriers.js";
import { alertsOf, cmasId, distinct, gist, jumbled, RUN, type Sent, sent } from "./arbitraries.js";

const onAir = (messages: Sent[]) =>
  jumbled(messages.flatMap(({ pieces }) => pieces)).map((frames) => ({ messages, frames }));

/** Each message must alert at the very frame that brings its last missing piece, and at no other. */
function assertOnceAndWhole(receiver: Receiver, messages: Sent[], frames: Frame[]) {
  const missing = messages.map(({ pieces }) => new Set(pieces));
  for (const frame of frames) {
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
        fc.property(run, fc.constantFrom("current", "rel8"), fc.boolean(), ({ messages, frames }, profile, compare) => {
          const receiver = new Receiver({ build });
          receiver.set("profile", profile);
          receiver.set("compare-content", compare);
          assertOnceAndWhole(receiver, messages, frames);
        }),
        RUN,
      );
    });

    it("does so for as many interleaved messages as it has places", () => {
      fc.assert(
        fc.property(distinct(sent(build, cmasId), 2, CMAS_PLACES[build]).chain(onAir), ({ messages, frames }) =>
          assertOnceAndWhole(new Receiver({ build }), messages, frames),
        ),
        RUN,
      );
    });

    it("alerts nothing that was not sent whole, however many messages compete", () => {
      const run = distinct(sent(build), 1, 7).chain((messages) => {
        const heard = messages.map(({ pieces }) => fc.subarray(pieces, { minLength: pieces.length - 1 }));
        return fc.tuple(...heard).chain((kept) => jumbled(kept.flat()).map((frames) => ({ messages, frames })));
      });
      const seen = { alerts: 0, withheld: 0 };
      fc.assert(
        fc.property(run, ({ messages, frames }) => {
          const whole = messages.filter(({ pieces }) => pieces.every((piece) => frames.includes(piece)));
          const unshown = new Map(whole.map(({ message }) => [message.serial, gist(message)]));
          seen.withheld += messages.length - whole.length;
          for (const alert of alertsOf(new Receiver({ build }), frames)) {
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
        .filter(({ carrier }) => carrier.rat !== "gsm")
        .chain((message) => {
          const cuts = message.pieces.map(({ channel, bytes }) =>
            fc.integer({ min: 1, max: bytes.length - 2 }).map((end) => ({ channel, bytes: bytes.subarray(0, end) })),
          );
          return fc.tuple(...cuts).chain((cut) => fc.tuple(fc.constant(message), jumbled([...cut, ...message.pieces])));
        });
      fc.assert(
        fc.property(run, ([message, frames]) => assertOnceAndWhole(new Receiver({ build }), [message], frames)),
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
