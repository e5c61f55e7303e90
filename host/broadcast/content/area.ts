// Warning area coordinates (TS 23.041 9.3.63, coded as in ATIS-0700041).
import { PwsError } from "../../errors.js";
import type { Position } from "../../receiver/controls.js";
import { BitWriter } from "../frames/bits.js";

export type AreaShape = { polygon: readonly Position[] } | { centre: Position; radiusMetres: number };

const TAG = { wait: 1, polygon: 2, circle: 3 };
const MAX_AREA_BYTES = 1024;
const HEADER_BYTES = 2;
const COORDINATE_BITS = 22;
const RADIUS_BITS = 20;
const METRES_PER_UNIT = 1000 / 64;
const MAX_RADIUS_METRES = Math.floor((2 ** RADIUS_BITS - 1) * METRES_PER_UNIT);

function putDegrees(bits: BitWriter, what: string, degrees: number, limit: number): BitWriter {
  if (!(Math.abs(degrees) <= limit))
    throw new PwsError(`a ${what} must be from -${limit} to ${limit} degrees, not ${degrees}`);
  const steps = 2 ** COORDINATE_BITS;
  return bits.put(Math.min(Math.floor(((degrees + limit) / (2 * limit)) * steps), steps - 1), COORDINATE_BITS);
}

function putPoint(bits: BitWriter, { latitude, longitude }: Position): BitWriter {
  return putDegrees(putDegrees(bits, "latitude", latitude, 90), "longitude", longitude, 180);
}

function polygon(points: readonly Position[]): Uint8Array {
  const [first, last] = [points[0], points.at(-1)];
  const closed = first?.latitude === last?.latitude && first?.longitude === last?.longitude;
  const corners = closed ? points.slice(0, -1) : points;
  if (!first || corners.length < 3) throw new PwsError(`a polygon needs 3 corners or more, not ${corners.length}`);
  return [...corners, first].reduce(putPoint, new BitWriter()).finish();
}

function circle(centre: Position, metres: number): Uint8Array {
  if (!(metres > 0 && metres <= MAX_RADIUS_METRES))
    throw new PwsError(`a radius must be above 0 and at most ${MAX_RADIUS_METRES} metres, not ${metres}`);
  // Rounded up, so that nobody inside the circle is left out.
  const units = Math.ceil(metres / METRES_PER_UNIT);
  return putPoint(new BitWriter(), centre).put(units, RADIUS_BITS).finish();
}

/** `waitSeconds` is the longest that a device may wait for its position; 255 leaves it to the device. */
export function encodeArea(shapes: readonly AreaShape[], waitSeconds?: number): Uint8Array {
  const values = shapes.map((shape): [number, Uint8Array] =>
    "polygon" in shape ? [TAG.polygon, polygon(shape.polygon)] : [TAG.circle, circle(shape.centre, shape.radiusMetres)],
  );
  if (waitSeconds !== undefined)
    values.unshift([TAG.wait, new BitWriter().put(waitSeconds, 8, "the wait for a position, in seconds,").finish()]);

  const size = values.reduce((sum, [, value]) => sum + HEADER_BYTES + value.length, 0);
  if (size > MAX_AREA_BYTES)
    throw new PwsError(`the area takes ${size} octets; at most ${MAX_AREA_BYTES} can be sent, about 180 points`);
  const bits = new BitWriter();
  for (const [tag, value] of values) {
    const length = HEADER_BYTES + value.length;
    bits.put(tag, 4).put(length, 10).put(0, 2).raw(value);
  }
  return bits.finish();
}
