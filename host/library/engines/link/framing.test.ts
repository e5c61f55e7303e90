import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toHex } from "../../hex.js";
import { framePacket, PacketReader } from "./framing.js";
import { decodeReport } from "./packets.js";

const RUN = { seed: 1, numRuns: 300 };
const octets = (minLength) =>
  fc.array(fc.oneof(fc.constantFrom(0x7e, 0x7d, 0x5e, 0), fc.nat(255)), { minLength, maxLength: 80, size: "max" });

test("a packet carries the CRC-32 check value of its standard, low octet first", () => {
  assert.equal(toHex(framePacket(Buffer.from("123456789"))), "7e3132333435363738392639f4cb7e");
});

test("flags and escapes are escaped as in RFC 1662", () => {
  assert.match(toHex(framePacket(Uint8Array.of(0x7e, 0x7d, 0x11))), /^7e7d5e7d5d11/);
});

test("a packet is found after any noise, however the stream is cut", () => {
  const found = (noise, packet, cut) => {
    const stream = Uint8Array.of(...noise, ...framePacket(Uint8Array.from(packet)));
    const reader = new PacketReader();
    const packets = [...reader.read(stream.subarray(0, cut)), ...reader.read(stream.subarray(cut))];
    assert.deepEqual(packets, [Uint8Array.from(packet)]);
  };
  fc.assert(fc.property(octets(0), octets(1), fc.nat(200), found), RUN);
});

test("a packet with any one bit flipped is dropped", () => {
  const framed = framePacket(Uint8Array.of(1, 0x7e, 0x7d, 0x5e, 0));
  for (let bit = 0; bit < framed.length * 8; bit++) {
    const damaged = framed.map((octet, at) => (at === bit >> 3 ? octet ^ (1 << (bit & 7)) : octet));
    assert.deepEqual(new PacketReader().read(damaged), [], `bit ${bit}`);
  }
});

test("a packet with no end is dropped, and the next one is read", () => {
  const reader = new PacketReader();
  assert.deepEqual(reader.read(new Uint8Array(1 << 20)), []);
  assert.deepEqual(reader.read(framePacket(Uint8Array.of(1))), [Uint8Array.of(1)]);
});

test("a report whose lengths do not add up is not a report", () => {
  const report = Buffer.alloc(16 + 40 + 3);
  report.writeUInt32LE(3, 16 + 28);
  assert.equal(decodeReport(report)?.events[0]?.payload.length, 3);
  for (const length of [15, 17, 16 + 39, 16 + 40 + 2])
    assert.equal(decodeReport(report.subarray(0, length)), undefined);
  report.writeUInt32LE(2 ** 32 - 1, 4);
  assert.equal(decodeReport(report), undefined);
});
