import assert from "node:assert/strict";
import { test } from "node:test";
import * as c from "../../../test/readers/captures.js";
import { briefs, frameTimes, stepsOf } from "../../../test/readers/read.js";
import { STEPPED_BACK } from "../clock.js";

const paging = (hex: string) => c.overIp(c.gsmtap2(0x0d, 6, hex));
const [A, B] = [paging("a1"), paging("b1b2")];
const BOTH = ["lte.pcch a1", "lte.pcch b1b2"];
const OTHER = c.ipv4(Buffer.alloc(20), { protocol: 6 });

for (const littleEndian of [true, false]) {
  const order = littleEndian ? "little-endian" : "big-endian";
  const ng = new c.Pcapng(littleEndian);

  for (const nano of [false, true])
    test(`pcap, ${order}, ${nano ? "ns" : "µs"}: whole ms from the first packet of any kind, never back`, () => {
      const unit = nano ? 1000 : 1;
      const stamps = [
        [OTHER, 4_000_000_000, 999_900],
        [A, 4_000_000_001, 899],
        [A, 4_000_000_001, 900],
        [A, 3_000_000_000, 0],
        [B, 4_005_000_000, 999_900],
      ] as const;
      const packets = stamps.map(([bytes, seconds, micro]) => ({ bytes, seconds, fraction: micro * unit }));
      assert.deepEqual(frameTimes(c.pcap(228, packets, { littleEndian, nano })), [0, 1, 1, 5_000_000_000]);
    });

  test(`pcapng, ${order}: each interface has its link type, time unit and offset`, () => {
    const file = c.join(
      ng.section(),
      ng.interface(228),
      ng.interface(1, ng.option(2, Buffer.from("lo0")), ng.option(9, [9])),
      ng.interface(228, ng.option(9, [0x8a]), ng.option(14, ng.field(8, 1_900_000_000))),
      ng.packet(0, 1_900_000_000_000_001n, A, ng.option(1, Buffer.from("a comment"))),
      ng.packet(1, 1_900_000_000_002_000_999n, c.ethernet(B)),
      ng.packet(1, 1_900_000_000_002_001_000n, c.ethernet(B)),
      ng.packet(2, 3n * 1024n + 513n, A),
    );
    assert.deepEqual(frameTimes(file), [0, 1, 2, 3500]);
  });

  test(`pcapng, ${order}: simple and obsolete packet blocks, unknown blocks, and a section in the other order`, () => {
    const other = new c.Pcapng(!littleEndian);
    const length = ng.field(4, B.length);
    const file = c.join(
      ng.section(),
      ng.interface(228),
      ng.block(0x0bad, Buffer.alloc(700_000)),
      ng.block(3, ng.field(4, A.length), A),
      ng.block(2, "0000", ng.field(2, 7), ng.field(8, 0), length, length, B),
      other.section(),
      other.interface(1),
      other.packet(0, 0n, c.ethernet(A)),
    );
    assert.deepEqual(briefs(file), [...BOTH, "lte.pcch a1"]);
  });

  const records = {
    pcap: [c.pcap(228, [], { littleEndian }), ...[A, B].map((bytes) => c.pcapRecord({ bytes }, littleEndian))],
    pcapng: [ng.section(), ng.interface(228), ng.block(5, "00"), ng.packet(0, 0n, A), ng.packet(0, 0n, B)],
  };
  for (const [format, parts] of Object.entries(records))
    test(`${format}, ${order}: a cut at any octet gives the packets before it, and a warning`, () => {
      const file = c.join(...parts);
      const ends = parts.map((_, index) => c.join(...parts.slice(0, index + 1)).length);
      for (let length = 8; length <= file.length; length++) {
        const whole = BOTH.filter((_, index) => length >= Number(ends.at(index - 2)));
        const warning = `warning: the capture is cut off after ${whole.length} whole packet${whole.length ? "" : "s"}`;
        const wanted = ends.includes(length) ? whole : [...whole, warning];
        for (const chunk of [1, 4096]) assert.deepEqual(briefs(file.subarray(0, length), chunk), wanted);
      }
    });
}

const ng = new c.Pcapng(true);

test("an unknown link type is named", () => {
  const message = /^in: link type 105 is not supported/;
  assert.throws(() => briefs(c.pcap(105, [])), { message });
  assert.throws(() => briefs(c.join(ng.section(), ng.interface(105), ng.packet(0, 0n, A))), { message });
});

test("an unknown link type beside a known one costs only its own packets", () => {
  const packets = [0, 0, 1].map((index) => ng.packet(index, 0n, A));
  assert.deepEqual(briefs(c.join(ng.section(), ng.interface(105), ng.interface(228), ...packets)), [
    "warning: packets of link type 105 are skipped",
    "unknown-link-type",
    "unknown-link-type",
    "lte.pcch a1",
  ]);
});

test("a length that cannot be true is refused at once, after the packets before it", () => {
  const start = c.join(ng.section(), ng.interface(228), ng.packet(0, 0n, A));
  const changed = (at: number, value: number) => {
    const block = ng.packet(0, 0n, B);
    block.writeUint32LE(value, at < 0 ? block.length + at : at);
    return c.join(start, block);
  };
  for (const [file, cause] of [
    [c.join(c.pcap(228, [{ bytes: A }]), "00000000 00000000 ffffffff ffffffff"), "a packet claims 4294967295 octets"],
    [changed(4, 0), "a block of type 6 claims 0 octets"],
    [changed(4, 0xfffffffc), "a block of type 6 claims 4294967292 octets"],
    [changed(4, 41), "a block of type 6 claims 41 octets"],
    [changed(-4, 12), "a block's two lengths differ"],
    [changed(8, 1), "a packet names interface 1"],
    [changed(20, 49), "a packet claims 49 octets in a block of 48"],
    [c.join(start, "0a0d0d0a 1c000000 00000000"), "a section has no byte-order magic"],
  ] as const) {
    const steps = stepsOf(file);
    assert.equal(steps.next().value.step, "frame");
    assert.throws(() => steps.next(), { message: new RegExp(`^in:2: the capture is damaged: ${cause}`) });
  }
});

test("a short snap length is pointed out once", () => {
  const cut = { bytes: B.subarray(0, -1), original: B.length };
  assert.deepEqual(briefs(c.pcap(228, [cut, cut])), [
    "warning: only 45 of 46 octets were captured; later packets may be cut short too",
    "lte.pcch b1",
    "lte.pcch b1",
  ]);
});

test("a long step back of the clock is pointed out once", () => {
  const packets = [1000, 940, 939, 0].map((seconds) => ({ bytes: A, seconds }));
  const frame = "lte.pcch a1";
  assert.deepEqual(briefs(c.pcap(228, packets)), [frame, frame, `warning: ${STEPPED_BACK}`, frame, frame]);
});

test("an overlong frame is cut to what the module takes, and an empty one is skipped", () => {
  assert.deepEqual(briefs(c.pcap(228, [{ bytes: paging("ab".repeat(2049)) }, { bytes: paging("") }])), [
    "warning: the frame has 2049 octets; only the first 2048 are read",
    `lte.pcch ${"ab".repeat(2048)}`,
    "empty",
  ]);
});
