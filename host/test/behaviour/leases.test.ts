// How long a newcomer keeps its slot in assembly while junk pours in. Leases are random, so each test takes many samples.
import assert from "node:assert/strict";
import { type Build, type Frame } from "../../index.js";
import { cmas, secondary } from "../support/air.js";
import { CMAS_CARRIERS, SLOTS } from "../support/carriers.js";
import { HOUR, MINUTE, on, onBoth, range, shows, Ue, needs } from "../support/ue.js";

const PATIENCE = [8, 16, 32, 64, 128];
const REAL = cmas({}, 64);
const JUNK = range(100, 499).map((serial) => cmas({ serial }, 2)[0]);
/** It has more segments than any other, so the protection of the leader goes to it. */
const LEADER = cmas({ serial: 2 }, 64).slice(1);

/** What `measure` gives in 30 receivers, each at another time, with every slot taken and no lease running. */
function draws(build: Build, measure: (ue: Ue) => number): number[] {
  const results = range(1, 30).map((draw) => {
    const ue = new Ue({ build });
    ue.hear(LEADER, JUNK.slice(1 - SLOTS[build]));
    ue.advance(MINUTE + draw);
    return measure(ue);
  });
  return [...new Set(results)].sort((a, b) => a - b);
}

/** The number of the frame that costs serial 1 its slot, from 1. */
function evictedBy(ue: Ue, frameAt: (index: number) => Frame): number {
  return 1 + range(0, 3000).findIndex((index) => ue.hear(frameAt(index)).some(({ serial }) => serial === 1));
}

function junk(index: number): Frame {
  return JUNK[index % 300];
}

/** Eight of junk, then one of the real message: too few to try any patience, and enough to push it out. */
function amidJunk(numberIn: (round: number) => number) {
  return (index: number) => (index % 9 === 8 ? REAL[numberIn((index + 1) / 9)] : junk(index));
}

for (const { name, builds, cut, quietMs } of CMAS_CARRIERS) {
  const [first] = cut({ text: "x".repeat(100) }, 2);
  const afterSilence = (build: Build, ms: number) =>
    draws(build, (ue) => {
      ue.hear(first);
      ue.advance(ms);
      return evictedBy(ue, junk);
    });

  on(
    builds,
    `a lease ends when its message is passed over by 8 to 128 segments, or falls silent: ${name}`,
    (_, build) => {
      // The older messages go first, but for the leader.
      const unleased = SLOTS[build] - 1;
      assert.deepEqual(
        afterSilence(build, quietMs - 1),
        PATIENCE.map((patience) => Math.max(patience + 1, unleased)),
      );
      assert.deepEqual(afterSilence(build, quietMs), [unleased]);
    },
  );
}

onBoth("a message that grows keeps its lease for a term of 256 to 2,500 segments", (_, build) => {
  const growing = amidJunk((round) => Math.min(round, 8 + (round >> 3)));
  const terms = draws(build, (ue) => {
    ue.hear(REAL[0]);
    return evictedBy(ue, growing);
  });
  assert.ok(terms[0] > 256 && terms[0] < 600, `the shortest is ${terms[0]}`);
  assert.ok(terms.at(-1) > 2200 && terms.at(-1) < 2600, `the longest is ${terms.at(-1)}`);
});

onBoth("a lease ends when its message has only repeated itself for over three cycles", (_, build) => {
  for (const count of [1, 3]) {
    const rounds = draws(build, (ue) => {
      ue.hear(REAL.slice(0, count));
      return Math.floor(
        evictedBy(
          ue,
          amidJunk((round) => round % count),
        ) / 9,
      );
    });
    assert.equal(rounds[0], 3 * count + 1);
    assert.ok(rounds.at(-1) < 3 * count + 10, `the longest lasts ${rounds.at(-1)} rounds`);
  }
});

onBoth("a lease ends when its message contradicts itself", (_, build) => {
  const lives = draws(build, (ue) => {
    ue.hear(REAL[0], cmas({}, 2)[0]);
    return evictedBy(ue, junk);
  });
  assert.deepEqual(lives, [SLOTS[build] - 1]);
});

onBoth("a third of the slots are leased, and ETWS needs none of them", (_, build) => {
  needs({ PWS_SLOTS: 5 });
  const newcomers = range(11, 10 + SLOTS[build]).map((serial) => cmas({ serial }, 2)[0]);
  const firstToGo = draws(build, (ue) => {
    const evicted = ue.hear(secondary({ serial: 3 }, 2)[0], newcomers).map(({ serial }) => serial);
    return evicted.find((serial) => serial < 100);
  });
  // With little patience, one of those before it goes sooner.
  assert.equal(firstToGo.at(-1), 11 + Math.ceil(SLOTS[build] / 3));
});

onBoth("a warning comes through junk that never ends, and the same run gives the same events", (_, build) => {
  const parts = cmas({}, 15);
  const air = range(0, 40 * 15).flatMap((index) => [
    parts[index % 15],
    ...range(0, 11).map((n) => junk(12 * index + n)),
  ]);
  const run = () => {
    const ue = new Ue({ build });
    ue.advance(HOUR);
    return ue.hear(JUNK, air);
  };
  const events = run();
  shows(events, "Flood");
  assert.deepEqual(run(), events);
});
