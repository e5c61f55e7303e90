// A year of random traffic through one receiver, with a real warning on each day.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Build } from "../../library/package-files.js";
import { channels } from "../../library/receiver/names.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { randomScenes } from "../traffic/calls.js";
import { piecesOf } from "../support/bearers.js";
import { HOUR } from "../support/time.js";
import { alertsOf } from "../properties/arbitraries.js";

export interface Soaked {
  frames: number;
  alerts: number;
  /** Days on which the real warning was not shown just once, or the module trapped. */
  badDays: number[];
  /** Of the live heap and buffers, the module's memory among them, from the end of the first quarter on. */
  growthBytes: number;
}

export const DAYS = 365;
/** Compiled code and caches move the heap by about a tenth of this. */
export const FLAT_BYTES = 512 * 1024;
const DAY = 24 * HOUR;
/** National, in an additional language: the random traffic does not use it. */
const REAL_ID = 4383;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

function liveBytes(): number {
  // Buffers are freed one collection after their owners.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** `onEvents` sees all that the traffic causes. */
export function soak(build: Build, frames: number, onEvents: (events: object[]) => void = () => undefined): Soaked {
  const traffic = randomScenes(1, 600)
    .flat()
    .filter(({ entry }) => entry === "frame");
  const perDay = Math.ceil(frames / DAYS);
  const receiver = new Receiver({ build });
  const result: Soaked = { frames: 0, alerts: 0, badDays: [], growthBytes: 0 };
  let settledBytes = 0;

  for (let day = 0; day < DAYS; day++) {
    let hasTrapped = false;
    receiver.position({ latitude: day % 3, longitude: 1 });
    receiver.set("explain", day % 2 === 1);
    for (let index = 0; index < perDay; index++, result.frames++) {
      const { code, bytes } = traffic[result.frames % traffic.length] as (typeof traffic)[number];
      // Each round through the traffic changes another bit of every third frame, so that new messages keep coming.
      const bit = Math.floor(result.frames / traffic.length) % (8 * bytes.length);
      const heard = index % 3 ? bytes : bytes.with(bit >> 3, (bytes[bit >> 3] ?? 0) ^ (1 << (bit & 7)));
      const events = receiver.frame(channels.name(code), heard, Math.floor((day + index / perDay) * DAY));
      result.alerts += events.filter(({ event }) => event === "alert").length;
      hasTrapped ||= events.some(({ event }) => event === "restarted");
      onEvents(events);
    }
    receiver.advanceTo((day + 1) * DAY);
    const real = { messageId: REAL_ID, serial: day, text: `The warning of day ${day}` };
    const cycle = piecesOf(real, { rat: "lte" }, 30);
    const shown = alertsOf(receiver, [...cycle, ...cycle]);
    if (hasTrapped || shown.length !== 1 || shown[0]?.text !== real.text) result.badDays.push(day);

    if (day === Math.floor(DAYS / 4)) settledBytes = liveBytes();
    if (day === DAYS - 1) result.growthBytes = liveBytes() - settledBytes;
  }
  receiver.close();
  return result;
}
