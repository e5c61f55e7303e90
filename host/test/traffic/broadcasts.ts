// All that a cell can send, drawn at random.
import fc from "fast-check";
import type { Frame } from "../../library/broadcast/air.js";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import * as frames from "../../library/broadcast/frames/index.js";
import type { Route } from "../../library/broadcast/radios.js";
import type { Warning } from "../../library/broadcast/warning.js";
import * as names from "../../library/receiver/names.js";
import { EARTHQUAKE, NATIONAL } from "../support/air.js";

const { constantFrom: oneOf, boolean, nat, record, tuple } = fc;

export function maybe<Value>(value: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> {
  return fc.option(value, { nil: undefined, freq: 2 });
}

export function octets(minLength: number, maxLength: number): fc.Arbitrary<Uint8Array> {
  return fc.uint8Array({ minLength, maxLength, size: "max" });
}

// Few values of each, so that scenes meet: a repeat, a page for our identity, a trigger for a held warning,
// an update of it, an identifier that means something else in the serving country.
export const IDENTITIES = {
  imsi: "001010123456789",
  tmsi: "11223344",
  "p-tmsi": "55667788",
  "s-tmsi": "0199aabbcc",
  "u-rnti": "00100002",
};
export const serial = oneOf(0x0010, 0x4011, 0x4012, 0x8020, 0xf030);
export const cmasId = oneOf(NATIONAL, NATIONAL, 4371, 4380, 4384, 4398, 50, 919, 40962);
export const plmn = oneOf("001-01", "440-10", "310-410", "334-03", "450-05", "214-01");
export const cell = record({
  rat: oneOf(...names.rats.names),
  plmn,
  area: nat(1),
  id: nat(1),
});

const CORNERS = [
  [0, 0],
  [2, 0],
  [1, 1.5],
  [2, 3],
  [0, 2],
  [0, 0],
];
const area = record({
  area: oneOf<object>(
    { type: "Polygon", coordinates: [CORNERS] },
    {
      type: "Feature",
      properties: { radius: 50_000 },
      geometry: { type: "Point", coordinates: [-179.9, -60] },
    },
  ),
  areaWaitSeconds: maybe(oneOf(0, 5, 255)),
});

const content = fc.oneof(
  record({
    text: oneOf("Go uphill", "Évacuez [€5]", "津波 🌊", "Flood. ".repeat(30)),
    language: maybe(oneOf("en", "es", "ja")),
  }),
  record({ data: octets(1, 170), dcs: oneOf(0x01, 0x10, 0x11, 0x21, 0x44, 0x48, 0x90, 0x98, 0xf4) }),
  // A user data header that selects national tables.
  tuple(nat(4), nat(4)).map(([single, locking]) => ({
    data: Uint8Array.of(6, 0x24, 1, single, 0x25, 1, locking, 0x36, 0x09),
    dcs: 0x90,
  })),
);

const air = record({
  cycles: oneOf(1, 1, 2),
  loss: oneOf(0, 0, 0.3),
  reorder: boolean(),
  announce: boolean(),
  seed: nat(999),
});
const type = oneOf(...names.warningTypes.names);
const security = maybe(octets(50, 50));

function on(rat: names.RatName): Broadcaster {
  return new Broadcaster({ rat });
}

const onSibs = tuple(
  oneOf<[names.RatName, Route?]>(["lte"], ["lte", "cat-m1"], ["nb-iot"], ["nb-iot", "di"], ["nr"], ["nr", "dedicated"]),
  air,
  maybe(oneOf(30, 84)),
).map(([[rat, via], options, segmentSize]) => ({ rat, delivery: { ...options, via, segmentSize } }));
const warning: fc.Arbitrary<Warning> = tuple(content, serial).map(([body, number]) => ({ ...body, serial: number }));
const umtsRoutes = fc.shuffledSubarray<Route>(["pcch", "bcch-fach", "dcch", "ccch"], { minLength: 1 });

function pageRecords(
  ...kinds: names.IdentityName[]
): fc.Arbitrary<{ identity: names.IdentityName; value: string; domain: "cs" | "ps" }[]> {
  const one = tuple(oneOf(...kinds), boolean(), oneOf("cs" as const, "ps" as const)).map(
    ([identity, isOurs, domain]) => ({
      identity,
      value: isOurs ? IDENTITIES[identity] : `9${IDENTITIES[identity].slice(1)}`,
      domain,
    }),
  );
  return fc.array(one, { maxLength: 8 });
}

const flags = { etws: boolean(), cmas: boolean(), siChange: boolean() };
export const primary = tuple(oneOf<names.RatName>("lte", "gsm"), serial, type, security).map(
  ([rat, serial, type, security]) => on(rat).etws({ serial, type, security }),
);
export const draft = tuple(warning, air).map(([body, options]) =>
  on("lte").etws({ ...body, type: "tsunami" }, { ...options, via: "draft", segmentSize: 40 }),
);
export const umtsPrimary = tuple(umtsRoutes, serial, type, security).map(([via, serial, type, security]) =>
  on("umts").etws({ serial, type, security: via.includes("ccch") ? security : undefined }, { via }),
);
/** Cut as a network may cut it: for paging, among pages for others; and in dedicated mode. */
const gsmPieces: fc.Arbitrary<Frame[]> = tuple(serial, type, security, nat(1), oneOf(30, 57, 80), boolean()).map(
  ([serial, type, security, pni, size, isDedicated]) => {
    const whole = frames.gsmPrimary({
      messageId: EARTHQUAKE,
      serial,
      warningType: frames.warningType(type),
      security,
    });
    if (!isDedicated)
      return frames.gsm.cutPrimary(whole, size, pni).map((etws) => ({
        channel: "gsm.ccch",
        bytes: frames.gsm.paging({ etws, tmsis: pni ? [IDENTITIES.tmsi] : [] }),
      }));
    const halves = [
      { data: whole.subarray(0, size / 2), last: false },
      { data: whole.subarray(size / 2), first: false },
    ];
    return halves.map((half) => ({ channel: "gsm.dcch", bytes: frames.gsm.applicationInformation(half) }));
  },
);
export const nbPage = record({ ...flags, records: pageRecords("imsi", "s-tmsi") }).map(({ records, ...rest }) =>
  on("nb-iot").page({ ...rest, records: records.map(({ identity, value }) => ({ identity, value })) }),
);
export const ltePage = tuple(
  record({ ...flags, records: pageRecords("imsi", "s-tmsi") }),
  maybe(oneOf<Route>("cat-m1")),
).map(([request, via]) => on("lte").page(request, { via }));
export const umtsPage = tuple(pageRecords("imsi", "tmsi", "p-tmsi", "u-rnti"), boolean(), maybe(nat(7))).map(
  ([records, siChange, release]) =>
    on("umts").page({
      siChange,
      records: records.map((each) => (each.identity === "u-rnti" ? { ...each, release } : each)),
    }),
);

export const broadcast: fc.Arbitrary<Frame[]> = fc.oneof(
  tuple(onSibs, warning, cmasId, maybe(area)).map(([{ rat, delivery }, body, messageId, where]) =>
    on(rat).cmas({ ...body, ...where, messageId }, delivery),
  ),
  tuple(onSibs, warning, type, maybe(area)).map(([{ rat, delivery }, body, type, where]) =>
    on(rat).etws({ ...body, ...where, type }, delivery),
  ),
  primary,
  tuple(onSibs, fc.array(record({ messageId: cmasId, serial }), { minLength: 1, maxLength: 8 }), boolean()).map(
    ([{ rat, delivery }, warnings, sharedArea]) => on(rat).trigger({ warnings, sharedArea }, delivery),
  ),
  draft,
  tuple(oneOf<names.RatName>("gsm", "umts"), warning, fc.oneof(cmasId, fc.constant(4352)), air).map(
    ([rat, body, messageId, options]) => on(rat).cmas({ ...body, messageId }, options),
  ),
  umtsPrimary,
  gsmPieces,
  ltePage,
  nbPage,
  record(flags).map((request) => on("nr").page(request)),
  umtsPage,
  tuple(cell, fc.subarray([3, 10, 11, 12, 20]), nat(2), boolean(), maybe(oneOf(640, 2560))).map(
    ([where, sibs, valueTag, imsEmergency, pagingCycleMs]) =>
      new Broadcaster({ ...where, rat: "lte" }).systemInformation({ sibs, valueTag, imsEmergency, pagingCycleMs }),
  ),
  tuple(cell, fc.subarray([3, 10, 11, 12, 22, 31])).map(([where, sibs]) =>
    new Broadcaster({ ...where, rat: "nb-iot" }).systemInformation({ sibs }),
  ),
);
