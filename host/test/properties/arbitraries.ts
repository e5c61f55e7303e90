// What the properties draw from, and how they run.
import fc from "fast-check";
import type { Frame } from "../../library/broadcast/air.js";
import type { Build } from "../../library/package-files.js";
import type { Cell } from "../../library/receiver/controls.js";
import { type AlertEvent, isAlert } from "../../library/receiver/events.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { EARTHQUAKE, NATIONAL } from "../support/air.js";
import { type Bearer, BEARERS, type Message, piecesOf } from "../support/bearers.js";

/** PWS_SEED and PWS_RUNS make another or a longer run. */
export const RUN = { seed: Number(process.env.PWS_SEED ?? 1), numRuns: Number(process.env.PWS_RUNS ?? 60) };

export interface Sent {
  message: Message & { text: string };
  bearer: Bearer;
  pieces: Frame[];
}

function textOf(characters: string, maxLength: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength, size: "max" });
}

/** Up to 15 pages: plain septets, septets with escapes, and UCS2 with surrogate pairs. */
const text = fc.oneof(textOf("Flood 42.", 1395), textOf("aé€[Δ\n", 600), textOf("地震 я🌊", 290));

export const cmasId = fc.constantFrom(NATIONAL, 4371, 4379, 4396);
export const anyId = fc.oneof(cmasId, fc.constant(EARTHQUAKE));
export const serial = fc.nat(0xffff);

export function bearer(build: Build): fc.Arbitrary<Bearer> {
  return fc.constantFrom(...BEARERS[build]);
}

/** A message on one of the build's bearers, in 1 to 63 pieces. */
export function sent(build: Build, messageId = anyId): fc.Arbitrary<Sent> {
  return fc
    .tuple(fc.record({ messageId, serial, text }), bearer(build), fc.integer({ min: 20, max: 250 }))
    .map(([message, on, size]) => ({ message, bearer: on, pieces: piecesOf(message, on, size) }));
}

export function distinct(messages: fc.Arbitrary<Sent>, minLength: number, maxLength: number): fc.Arbitrary<Sent[]> {
  return fc.uniqueArray(messages, { minLength, maxLength, selector: ({ message }) => message.serial });
}

/** Every item at least once, in any order, amid any repeats. A piece that comes late was lost in the cycles before. */
export function jumbled<Item>(items: readonly Item[]): fc.Arbitrary<Item[]> {
  if (!items.length) return fc.constant([]);
  return fc.array(fc.constantFrom(...items), { maxLength: 3 * items.length, size: "max" }).chain((repeats) => {
    const all = [...items, ...repeats];
    return fc.shuffledSubarray(all, { minLength: all.length });
  });
}

export function alertsOf(receiver: Receiver, frames: readonly Frame[], intervalMs = 0): AlertEvent[] {
  return frames
    .flatMap(({ channel, bytes }) => receiver.frame(channel, bytes, receiver.now + intervalMs))
    .filter(isAlert);
}

/** Names the cells of a PLMN in which a serial means one message (TS 23.041 9.4.1.2.1). */
export function scopeOf(serial: number, { rat, area, id }: Cell): string {
  return [[rat, area, id], [], [rat, area], [rat, area, id]][serial >> 14]?.join() ?? "";
}

export function gist({ messageId, serial, text }: Message | AlertEvent): Message {
  return { messageId, serial, text };
}
