// Random traffic at the level of the ABI: all that a cell can send and a host can say, valid or damaged.
import fc from "fast-check";
import { Control } from "../../../assembly/abi.js";
import type { Frame } from "../../library/broadcast/air.js";
import * as controls from "../../library/receiver/controls.js";
import * as names from "../../library/receiver/names.js";
import { Receiver } from "../../library/receiver/receiver.js";
import {
  broadcast,
  cell,
  cmasId,
  draft,
  IDENTITIES,
  ltePage,
  maybe,
  nbPage,
  octets,
  plmn,
  primary,
  serial,
  umtsPage,
  umtsPrimary,
} from "./broadcasts.js";
import { FAR_AWAY, VALLEY } from "../support/areas.js";
import { cmas, NATIONAL } from "../support/air.js";
import { piecesOf } from "../support/bearers.js";
import { REMEMBERED } from "../support/builds.js";
import { HOUR, MINUTE } from "../support/time.js";

export interface Call {
  entry: "frame" | "control";
  /** A Channel or a Control. */
  code: number;
  bytes: Uint8Array;
  /** Since the call before; negative if the clock steps back. */
  waitMs: number;
}

type Scene = fc.Arbitrary<Call[]>;

export function frameCalls(frames: readonly Frame[], waitMs = 64): Call[] {
  return frames.map(({ channel, bytes }) => ({ entry: "frame", code: names.channels.code(channel), bytes, waitMs }));
}

export function controlCall({ control, bytes }: controls.Request, waitMs = 0): Call {
  return { entry: "control", code: control, bytes, waitMs };
}

export function waitCall(ms: number): Call {
  return controlCall(controls.request("advance", Control.Advance), ms);
}

const { constantFrom: oneOf, boolean, nat, tuple } = fc;

const position = oneOf<controls.Position | "unknown">(
  "unknown",
  { latitude: 1, longitude: 1 },
  { latitude: 3.5, longitude: 1, accuracyMetres: 90_000 },
  { latitude: -60, longitude: 179.9 },
);

/** A snapshot of this many warnings. */
function snapshotOf(count: number): Uint8Array {
  const receiver = new Receiver();
  for (let number = 0; number < count; number++)
    for (const { channel, bytes } of piecesOf({ messageId: NATIONAL, serial: 0x4011 + number, text: "Go" }))
      receiver.frame(channel, bytes);
  return receiver.snapshot();
}

const setting = fc.oneof(
  ...Object.entries(controls.SETTINGS).map(([key, [, values]]) =>
    (typeof values === "number" ? nat(values) : oneOf(...values)).map((value) =>
      controls.setting(key as keyof controls.Settings, value),
    ),
  ),
);
const state = tuple(oneOf(...names.states.names), fc.subarray([...names.stateFlags.names])).map(([name, chosen]) =>
  controls.state(name, chosen),
);
const verdict = tuple(boolean(), oneOf(4352, 4353), serial).map(([passed, messageId, serial]) =>
  controls.verdict(passed, { messageId, serial }),
);

const request: fc.Arbitrary<controls.Request> = fc.oneof(
  { arbitrary: setting, weight: 5 },
  { arbitrary: position.map(controls.position), weight: 2 },
  cell.map(controls.cell),
  plmn.map(controls.plmn),
  oneOf("normal", "limited").map(controls.service),
  oneOf("authenticated", "unauthenticated").map(controls.network),
  state,
  oneOf(...names.identities.names).map((kind) => controls.identity(kind, IDENTITIES[kind])),
  tuple(oneOf("enable" as const, "disable" as const), cmasId, nat(20)).map(([what, first, more]) =>
    controls.range(what, first, first + more),
  ),
  tuple(cmasId, nat(20), oneOf(...names.alertClasses.names, "default" as const)).map(([first, more, name]) =>
    controls.classify(first, first + more, name),
  ),
  fc.subarray(["en", "es", "ja"]).map(controls.languages),
  verdict,
  oneOf(Control.Snapshot, Control.Inspect, Control.SaveHolds).map((control) =>
    controls.request(Control[control], control),
  ),
);

/** A record of this many held warnings. With a position they were found outside, and without they await one. */
function holdsOf(count: number, hasPosition: boolean): Uint8Array {
  const receiver = new Receiver();
  if (hasPosition) receiver.position(FAR_AWAY);
  for (let number = 0; number < count; number++)
    for (const { channel, bytes } of cmas({ serial: 0x4010 + 16 * number, area: VALLEY }))
      receiver.frame(channel, bytes);
  return receiver.saveHolds();
}

const gap = oneOf<number | "unknown">(0, HOUR, "unknown");
const pieceBytes = oneOf(96, 1040);
const restoring: Scene = fc
  .oneof(
    tuple(oneOf(0, 1, REMEMBERED), gap, pieceBytes).map(([count, ...rest]) =>
      controls.restore(snapshotOf(count), ...rest),
    ),
    tuple(oneOf(0, 1, 5), boolean(), gap, pieceBytes).map(([count, hasPosition, ...rest]) =>
      controls.restoreHolds(holdsOf(count, hasPosition), ...rest),
    ),
  )
  .map((pieces) => told(...pieces));

const wait: Scene = oneOf(
  1000,
  4000,
  40_000,
  2 * MINUTE,
  11 * MINUTE,
  HOUR,
  4 * HOUR,
  30 * HOUR,
  2 ** 32,
  -200,
  -50_000,
).map((ms) => [waitCall(ms)]);

function told(...requests: controls.Request[]): Call[] {
  return requests.map((each) => controlCall(each));
}

/** Procedures that run only after several controls, which single draws would seldom bring together. */
const procedure: Scene = fc
  .oneof(
    tuple(
      fc.constant(told(controls.setting("profile", "rel8"), controls.setting("umts-security", true))),
      fc
        .array(fc.oneof(umtsPrimary.map(frameCalls), state.map(told), wait), { minLength: 3, maxLength: 6 })
        .map((all) => all.flat()),
    ),
    tuple(
      oneOf<true | "strict">(true, "strict").map((mode) =>
        told(controls.setting("verify-signature", mode), controls.setting("paging-holdoff", 9)),
      ),
      fc
        .array(fc.oneof(primary.map(frameCalls), verdict.map(told), wait), { minLength: 3, maxLength: 6 })
        .map((all) => all.flat()),
    ),
    tuple(
      fc.constant(told(...names.identities.names.map((kind) => controls.identity(kind, IDENTITIES[kind])))),
      state.map(told),
      fc.oneof(ltePage, nbPage, umtsPage).map(frameCalls),
    ),
    tuple(fc.constant(told(controls.setting("draft-sib11", true))), draft.map(frameCalls)),
    tuple(fc.constant(told(controls.setting("pages", true))), broadcast.map(frameCalls)),
    // A broadcast that is broken off, and taken up again.
    tuple(broadcast.map(frameCalls), wait).map(([calls, pause]) => [calls.slice(0, -1), pause, calls.slice(-1)]),
  )
  .map((parts) => parts.flat());

const sound: Scene = fc.oneof(
  procedure,
  restoring,
  { arbitrary: broadcast.map(frameCalls), weight: 5 },
  { arbitrary: request.map(told), weight: 4 },
  wait,
);

/** Flips one bit of each call, and may cut its end. */
const damaged: Scene = tuple(sound, nat(), maybe(nat())).map(([calls, bit, end]) =>
  calls.map((call) => {
    const at = (bit >>> 3) % call.bytes.length;
    const bytes = call.bytes.map((octet, index) => (index === at ? octet ^ (1 << (bit & 7)) : octet));
    return { ...call, bytes: end === undefined ? bytes : bytes.subarray(0, 1 + (end % bytes.length)) };
  }),
);

const noise: Scene = tuple(oneOf(...names.channels.names), octets(1, 300)).map(([channel, bytes]) =>
  frameCalls([{ channel, bytes }]),
);

/** A scene is the calls of one warning, page, control or wait. The same seed gives the same scenes. */
export function randomScenes(seed: number, count: number): Call[][] {
  return fc.sample(fc.oneof({ arbitrary: sound, weight: 8 }, damaged, noise), { seed, numRuns: count, unbiased: true });
}
