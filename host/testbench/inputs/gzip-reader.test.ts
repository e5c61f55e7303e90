import assert from "node:assert/strict";
import { test } from "node:test";
import { constants, gzipSync } from "node:zlib";
import * as c from "../../test/readers/captures.js";
import { brief, briefs, stepsOf } from "../../test/readers/read.js";
import { InputReader } from "./input-reader.js";

const packet = (n: number) => ({ bytes: c.overIp(c.gsmtap2(0x0d, 6, c.number(4, Math.imul(n, 0x9e3779b1)))) });
const CAPTURE = c.pcap(
  228,
  Array.from({ length: 3000 }, (_, n) => packet(n)),
);

test("any input may be in gzip, in chunks of any size", () => {
  for (const input of [CAPTURE, "lte.pcch 00\nwait 1s", '+CPNERU: "1101","3000","0380"'])
    for (const chunkBytes of [1, 1000, 65_536]) assert.deepEqual(briefs(gzipSync(input), chunkBytes), briefs(input));
});

test("gzip files that cat has joined are one stream, and zeros may pad the last", () => {
  const joined = c.join(gzipSync(CAPTURE.subarray(0, 999)), gzipSync(CAPTURE.subarray(999)), Buffer.alloc(9000));
  for (const chunkBytes of [1, 65_536]) assert.deepEqual(briefs(joined, chunkBytes), briefs(CAPTURE));
});

test("a frame comes out as soon as its writer has flushed it", () => {
  const unfinished = gzipSync(c.pcap(228, [packet(0)]), { finishFlush: constants.Z_SYNC_FLUSH });
  assert.deepEqual(Array.from(new InputReader("in").read(unfinished), brief), ["lte.pcch 00000000"]);
});

test("a gzip stream that is cut off gives what it holds, and a warning", () => {
  const steps = briefs(gzipSync(CAPTURE).subarray(0, 9000));
  const frames = steps.filter((step) => !step.startsWith("warning"));
  assert(frames.length > 1000);
  assert.deepEqual(frames, briefs(CAPTURE).slice(0, frames.length));
  assert(steps.includes("warning: the gzip stream is cut off"));
});

test("a damaged gzip stream is refused, after what came before the damage", () => {
  const damaged = c.join(gzipSync(CAPTURE).subarray(0, -8), "00000000 00000000");
  const steps = [];
  const read = () => {
    for (const step of stepsOf(damaged)) steps.push(step);
  };
  assert.throws(read, { message: "in: the gzip stream is damaged: incorrect data check" });
  assert(steps.length > 2000);
});

test("a small file that unpacks to a great one is held to the same limits", () => {
  const bomb = c.join(...Array<Buffer>(5000).fill(gzipSync(Buffer.alloc(2 ** 20))));
  assert.throws(() => briefs(bomb, bomb.length), { message: /no step or AT line in its first 16 MiB/ });
});
