// Whether the device is in a polygon or a circle, in integers. Angles have 22 bits, as on the air
// (ATIS-0700041): latitude counts 180 degrees from the south pole, longitude 360 from the date line.
import { bitsAt } from "../../core/bytes";

const ANGLE_BITS = 22;
const RADIUS_BITS = 20;
/** A point is a latitude and a longitude; a circle, a point and a radius. */
export const POINT_BITS: u32 = 2 * ANGLE_BITS;
export const CIRCLE_BITS: u32 = POINT_BITS + RADIUS_BITS;
const EQUATOR = 1 << (ANGLE_BITS - 1);

@unmanaged
export class Position {
  latitude: i32;
  longitude: i32;
  /** The device may be this far from there. */
  accuracyMetres: u32;
}

/** In ten-millionths of a degree. */
const RIGHT_ANGLE: i64 = 900_000_000;

const HALF_WAY_ROUND_METRES: u32 = 20_015_000;

/** Returns whether there is such a point on Earth. */
export function setPosition(device: Position, latitude: i64, longitude: i64, accuracyMetres: u32): bool {
  if (abs(latitude) > RIGHT_ANGLE || abs(longitude) > 2 * RIGHT_ANGLE) return false;
  device.latitude = <i32>(((latitude + RIGHT_ANGLE) << ANGLE_BITS) / (2 * RIGHT_ANGLE));
  device.longitude = <i32>(((longitude + 2 * RIGHT_ANGLE) << ANGLE_BITS) / (4 * RIGHT_ANGLE));
  device.accuracyMetres = min(accuracyMetres, HALF_WAY_ROUND_METRES);
  return true;
}

function angleAt(bit: u32): i32 {
  return bitsAt(bit, ANGLE_BITS);
}

/** Of the point at a bit address, in ten-millionths of a degree. */
export function latitudeAt(bit: u32): i32 {
  return <i32>(((2 * RIGHT_ANGLE * angleAt(bit)) >> ANGLE_BITS) - RIGHT_ANGLE);
}

export function longitudeAt(bit: u32): i32 {
  return <i32>(((4 * RIGHT_ANGLE * angleAt(bit + ANGLE_BITS)) >> ANGLE_BITS) - 2 * RIGHT_ANGLE);
}

/** On the air, a circle's radius counts 64ths of a kilometre. */
export function radiusMetresAt(bit: u32): u32 {
  return (bitsAt(bit + POINT_BITS, RADIUS_BITS) * 1000) / 64;
}

/** A difference of longitudes, the short way round. So the date line is nowhere special. */
function wrap(difference: i32): i32 {
  return (difference << (32 - ANGLE_BITS)) >> (32 - ANGLE_BITS);
}

/**
 * Counts the edges that cross the device's meridian to its north and to its south. Within one unit of
 * an edge is inside, since the sender rounded the corners.
 */
function isInPolygon(device: Position, bit: u32, points: u32): bool {
  const lastPoint = bit + (points - 1) * POINT_BITS;
  let y0 = angleAt(lastPoint) - device.latitude;
  let x0 = wrap(angleAt(lastPoint + ANGLE_BITS) - device.longitude);
  let north = 0;
  let south = 0;
  let northness = 0;
  for (; bit <= lastPoint; bit += POINT_BITS) {
    const y1 = angleAt(bit) - device.latitude;
    const x1 = wrap(angleAt(bit + ANGLE_BITS) - device.longitude);
    const dx = x1 - x0;
    northness += y1 + device.latitude - EQUATOR;
    if (dx == wrap(dx) && min(x0, x1) <= 1 && max(x0, x1) >= -1) {
      const cross = <i64>y0 * x1 - <i64>y1 * x0;
      if (min(y0, y1) <= 1 && max(y0, y1) >= -1 && abs(cross) <= abs(dx) + abs(y1 - y0)) return true;
      if ((x0 > 0) != (x1 > 0)) {
        if ((cross > 0) == (dx > 0)) north ^= 1;
        else south ^= 1;
      }
    }
    x0 = x1;
    y0 = y1;
  }
  // The two differ only for a ring around a pole. It is taken to hold the nearer pole, so count towards the other.
  return (northness > 0 ? south : north) != 0;
}

const ONE: i64 = 1 << 30;

/** The sine of up to a right angle, which is 2^30, scaled by 2^30: Taylor's series to the 13th power. */
function sine(angle: i32): i64 {
  const x = (<i64>angle * 1_686_629_713) >> 30; // pi / 2
  const square = (x * x) >> 30;
  let sum = ONE;
  for (let n: u32 = 12; n; n -= 2) sum = ONE - <u32>((square * sum) >> 30) / (n * (n + 1));
  return (x * sum) >> 30;
}

function cosineOfLatitude(latitude: i32): i64 {
  return sine((EQUATOR - abs(latitude - EQUATOR)) << 9);
}

function squareRoot(square: i64): i64 {
  let root: i64 = 0;
  for (let bit: i64 = 1 << 24; bit; bit >>= 1) if ((root + bit) * (root + bit) <= square) root += bit;
  return root;
}

/** Whether the edge from (x, y), going (dx, dy), comes within `reach` of the origin. Its end is the next one's start. */
function isEdgeWithin(reach: i64, x: i64, y: i64, dx: i64, dy: i64): bool {
  const along = -(x * dx + y * dy);
  const lengthSquared = dx * dx + dy * dy;
  if (along <= 0 || along >= lengthSquared) return x * x + y * y <= reach * reach;
  return abs(x * dy - y * dx) <= reach * (squareRoot(lengthSquared) + 1);
}

/**
 * Whether the accuracy of the fix reaches an edge. It is measured on a flat map around the device, in units of latitude.
 * The map is true at the latitude nearest the pole that the fix reaches, so no distance comes out too long.
 */
function reachesEdge(device: Position, bit: u32, points: u32): bool {
  // A unit is 4.772 m, or 2^10 / 214.6.
  const reach = <i32>((<i64>device.accuracyMetres * 215) >> 10) + 1;
  const unitsPerLongitude = 2 * cosineOfLatitude(min(EQUATOR + abs(device.latitude - EQUATOR) + reach, 2 * EQUATOR));
  let before = bit + (points - 1) * POINT_BITS;
  for (let left = points; left; left--, before = bit, bit += POINT_BITS) {
    const x = (wrap(angleAt(before + ANGLE_BITS) - device.longitude) * unitsPerLongitude) >> 30;
    const dx = (wrap(angleAt(bit + ANGLE_BITS) - angleAt(before + ANGLE_BITS)) * unitsPerLongitude) >> 30;
    if (isEdgeWithin(reach, x, angleAt(before) - device.latitude, dx, angleAt(bit) - angleAt(before))) return true;
  }
  return false;
}

export function mayBeInPolygon(device: Position, bit: u32, points: u32): bool {
  return isInPolygon(device, bit, points) || (device.accuracyMetres != 0 && reachesEdge(device, bit, points));
}

/** By the haversine formula, on a sphere of 6371 km. The radius counts 1/64 km. */
export function mayBeInCircle(device: Position, bit: u32): bool {
  const latitude = angleAt(bit);
  const across = sine(abs(wrap(angleAt(bit + ANGLE_BITS) - device.longitude)) << 9);
  const along = sine(abs(latitude - device.latitude) << 8);
  const acrossThere = (across * cosineOfLatitude(latitude)) >> 30;
  const acrossHere = (across * cosineOfLatitude(device.latitude)) >> 30;
  const haversine = along * along + acrossThere * acrossHere;
  // One unit more covers the rounding of the centre. Half its angle is 2^30 / (64 * 6371 * pi), or 858_346 / 2^10.
  const radius = <i64>bitsAt(bit + POINT_BITS, RADIUS_BITS) + 1 + (device.accuracyMetres * 64 + 999) / 1000;
  const reach = sine(<i32>min((radius * 858_346) >> 10, ONE));
  return haversine <= reach * reach;
}
