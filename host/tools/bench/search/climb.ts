// Seeded hill climbing over octets.
import { createHash } from "node:crypto";
import { toHex } from "../../../library/hex.js";
import type { Patch } from "../../../testbench/profile/stress/stress.js";

/** Gives a whole number below `limit`. */
type Random = (limit: number) => number;
type Mutation = (octets: Uint8Array, at: number, random: Random) => void;

const LONGEST_RUN_BITS = 2048;

function randomFrom(seed: string): Random {
  let draws = 0;
  return (limit) => createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32LE() % limit;
}

function bitAt(octets: Uint8Array, at: number): number {
  return ((octets[at >> 3] ?? 0) >> (7 - (at & 7))) & 1;
}

/** Bits past the end are dropped. */
function writeBits(octets: Uint8Array, at: number, count: number, bitFor: (at: number) => number): void {
  for (let bit = at; bit < Math.min(at + count, 8 * octets.length); bit++)
    octets[bit >> 3] = (octets[bit >> 3] ?? 0) ^ ((bitAt(octets, bit) ^ bitFor(bit)) << (7 - (bit & 7)));
}

/** `at` counts bits, since the fields of PER are not aligned. */
const MUTATIONS: readonly Mutation[] = [
  (octets, at) => writeBits(octets, at, 1, (bit) => 1 - bitAt(octets, bit)),
  (octets, at, random) => writeBits(octets, at, 1 + random(16), () => random(2)),
  (octets, at, random) => writeBits(octets, at, 1 + random(8), () => 1),
  (octets, at, random) => writeBits(octets, at, 1 + random(64), () => 0),
  // Repeats the bits just before, which spreads a dear pattern.
  (octets, at, random) => {
    const period = 1 + random(48);
    writeBits(octets, at, random(LONGEST_RUN_BITS), (bit) => bitAt(octets, bit - period));
  },
];

/** Returns the best octets that it met. Early bits decide how the rest is read, so they change more often. */
export function climb(
  start: Uint8Array,
  score: (octets: Uint8Array) => number,
  trials: number,
  seed: string,
): Uint8Array {
  const random = randomFrom(seed);
  let best = { octets: start, score: score(start) };
  for (let trial = 0; trial < trials; trial++) {
    const octets = Uint8Array.from(best.octets);
    for (let changes = 1 + random(3); changes; changes--) {
      const reach = Math.max(8, (8 * octets.length) >> (2 * random(4)));
      MUTATIONS[random(MUTATIONS.length)]?.(octets, random(reach), random);
    }
    const result = score(octets);
    if (result > best.score) best = { octets, score: result };
  }
  return best.octets;
}

/** What turns `from` into `to`, which is as long. */
export function difference(from: Uint8Array, to: Uint8Array): Patch {
  const changed = Array.from(to, (octet, index) => (octet === from[index] ? "-" : "x")).join("");
  const runs = [...changed.matchAll(/x(-{0,4}x)*/g)];
  return Object.fromEntries(runs.map(({ index, 0: run }) => [index, toHex(to.subarray(index, index + run.length))]));
}
