// The notes of the setting `trace`, which say what was heard.
import assert from "node:assert/strict";
import { cmas, gsmPages, HOME, nbPrimary, paging, raw, secondary, sib1 } from "../support/air.js";
import { circle, FAR_AWAY, joined, VALLEY, wait } from "../support/areas.js";
import { gives, givesOf, hasOne, onBoth, onFull, needs } from "../support/ue.js";

const notes = (events, name: string) => events.filter(({ note }) => note === name);

onBoth("an indication is told with its flags, even to a UE that ignores it", (ue) => {
  givesOf("note", ue.hear(paging({ cmas: true })));
  ue.set("trace", true);
  ue.set("cmas", false);
  hasOne("note", ue.hear(paging({ cmas: true })), { note: "indication", flags: ["cmas"] });
  hasOne("note", ue.hear(paging({ etws: true })), { flags: ["etws"] });
  hasOne("note", ue.hear(raw("nb.di", "40")), { flags: ["etws", "cmas"] });
});

onBoth("each SIB1 names its cell and each warning SIB with its period, and may still be nothing for us", (ue) => {
  ue.set("trace", true);
  ue.set("explain", true);
  for (const [channel, rat, periodMs] of [
    ["lte.bcch", "lte", 80],
    ["nb.bcch", "nb-iot", 640],
  ] as const) {
    const frame = sib1({ sibs: [10, 12] }, channel);
    ue.hear(frame);
    const events = ue.hear(frame);
    gives(events, "note serving-cell", "note scheduled", "note scheduled", "note nothing-for-us");
    assert.deepEqual(events[0].cell, { ...HOME, rat });
    assert.deepEqual(
      notes(events, "scheduled").map((note) => [note.sib, note.periodMs]),
      [
        [10, periodMs],
        [12, periodMs],
      ],
    );
  }
});

onBoth("each warning SIB is told as received, repeats too", (ue) => {
  ue.set("trace", true);
  const events = ue.hear(nbPrimary(), secondary(), cmas(), cmas());
  assert.deepEqual(
    notes(events, "sib-received").map(({ sib }) => sib),
    [10, 11, 12, 12],
  );
});

onFull("NR has its own SIB numbers, and a page is no SIB", (ue) => {
  ue.set("trace", true);
  const events = ue.hear(sib1({ sibs: [7] }, "nr.bcch"), gsmPages());
  assert.deepEqual(
    notes(events, "scheduled").map((note) => [note.sib, note.periodMs]),
    [[7, 80]],
  );
  assert.deepEqual(notes(events, "sib-received"), []);
});

onFull("a readable area is given in degrees and metres, to the precision of the air", (ue) => {
  needs({ PWS_AREAS: 1 });
  ue.set("trace", true);
  ue.position(FAR_AWAY);
  const [{ shapes }] = notes(ue.hear(cmas({ area: joined(wait(5), VALLEY, circle([-33.5, -70.5], 12)) })), "area");
  const rounded = JSON.parse(
    JSON.stringify(shapes, (_, value) => (typeof value === "number" ? +value.toFixed(3) : value)),
  );
  assert.deepEqual(rounded, [
    {
      points: [
        [46, 7],
        [46, 8],
        [47, 8],
        [47, 7],
        [46, 7],
      ],
    },
    { points: [[-33.5, -70.5]], radiusMetres: 12_000 },
  ]);
  assert.deepEqual(notes(ue.hear(cmas({ serial: 0x20, area: Uint8Array.of(0xf0, 0x0c, 1) })), "area"), []);
});
