import assert from "node:assert/strict";
import { test } from "node:test";
import { Broadcaster, isAlert, Player, Receiver, toHex } from "../../../index.js";
import { join } from "../../../test/readers/captures.js";
import { DATED, EVERY_LOG, hdlc, lte, packet, record } from "../../../test/readers/diag.js";
import { briefs, findings, frameTimes, stepsOf } from "../../../test/readers/read.js";

const FRAMES = EVERY_LOG.map(([channel, , pdu]) => `${channel} ${toHex(pdu)}`);
const PAGING = lte(26, 7, join("00"));

test("the tests' framing gives the published check value of X.25's CRC", () => {
  assert.equal(toHex(hdlc(Buffer.from("123456789")).subarray(9)), "6e907e");
});

test("each version and channel gives its frame, framed or as bare records, in chunks of any size", () => {
  for (const write of [packet, record])
    for (const chunkBytes of [1, 7, 65_536])
      assert.deepEqual(briefs(join(...EVERY_LOG.map(([, log]) => write(log))), chunkBytes), FRAMES);
});

test("a pipe that starts in mid-frame is read as DIAG, whatever its first octets look like", () => {
  for (const start of ["Flood warning", "+CBM: ", "F\0l\0o\0o\0d\0", "x".repeat(300), record(PAGING)])
    for (const chunkBytes of [1, 7, 65_536]) {
      const log = join(Buffer.from(start), "1234 7e", packet(PAGING));
      assert.deepEqual(briefs(log, chunkBytes), ["failed-crc", "lte.pcch 00"]);
    }
});

test("no flipped bit gives a frame that was not sent", () => {
  const sound = packet(EVERY_LOG[0][1]);
  for (let bit = 0; bit < 8 * (sound.length - 1); bit++) {
    const damaged = Buffer.from(sound);
    damaged[bit >> 3] ^= 1 << (bit & 7);
    const found = briefs(join(packet(PAGING), damaged, packet(PAGING)));
    assert.deepEqual([...new Set(found.slice(1, -1))], ["failed-crc"]);
    assert.equal(found.at(-1), "lte.pcch 00");
  }
});

test("what cannot be read is counted each time, and named once", () => {
  const [unknown, encrypted] = [packet(lte(28, 3, join("00"))), hdlc(join("9e 00 0102"))];
  assert.deepEqual(findings(join(unknown, unknown, encrypted, encrypted, packet(lte(30, 3, join("00"), 1)))), [
    "warning: version 28 of the LTE log 0xB0C0 is not known, so its frames are not read",
    ...["unknown-version", "unknown-version"],
    "warning: the modem has encrypted some logs, which cannot be read",
    ...["encrypted", "encrypted", "other-channel"],
  ]);
  assert.match(findings(join(packet(PAGING), packet(PAGING).subarray(0, 9))).at(-1), /cut off/);
});

test("no time passes when the modem learns the date, and one warning says so", () => {
  const log = join(...[5000, 6000, DATED, DATED + 250].map((ms) => packet(PAGING, { ms })));
  assert.deepEqual(frameTimes(log), [0, 1000, 1000, 1250]);
  assert.equal(findings(log).filter((line) => /^warning: .*the clock was set/.test(line)).length, 1);
});

test("two SIMs that get two texts under one serial do not mix them", () => {
  const texts = ["Flood in Northtown. Leave now.", "The storm is over. It is safe to go outside."];
  const [one, two] = texts.map((text) =>
    new Broadcaster().cmas({ class: "severe", serial: 1, text }, { segmentSize: 20, announce: false }),
  );
  const packets = one.flatMap((_, i) =>
    [one, two].map((frames, sim) => packet(lte(26, 3, frames[i].bytes), { sim: sim + 1 })),
  );
  const player = new Player(new Receiver());
  const alerts = [...stepsOf(join(...packets))].flatMap((step) => player.play(step)).filter(isAlert);
  assert.deepEqual(
    alerts.map(({ text, sim }) => [text, sim]),
    [
      [texts[0], undefined],
      [texts[1], 2],
    ],
  );
});
