// Warning areas and places, as [latitude, longitude] in degrees.
import { frames, type Position } from "../../../index.js";

export type Point = readonly [number, number];

export function at([latitude, longitude]: Point): Position {
  return { latitude, longitude };
}

export function polygon(...corners: Point[]): Uint8Array {
  return frames.encodeArea([{ polygon: corners.map(at) }]);
}

export function circle(centre: Point, kilometres: number): Uint8Array {
  return frames.encodeArea([{ centre: at(centre), radiusMetres: 1000 * kilometres }]);
}

/** The longest wait for a position. */
export function wait(seconds: number): Uint8Array {
  return Uint8Array.of(0x10, 0x0c, seconds);
}

export function joined(...parts: Uint8Array[]): Uint8Array {
  return Buffer.concat(parts);
}

export const VALLEY = polygon([46, 7], [46, 8], [47, 8], [47, 7]);
export const IN_VALLEY = at([46.5, 7.5]);
export const COAST = circle([43.3, 5.4], 20);
export const ON_COAST = at([43.3, 5.5]);
export const FAR_AWAY = at([52.5, 13.4]);
