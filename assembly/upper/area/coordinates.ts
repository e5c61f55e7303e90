// Warning area coordinates (TS 23.041 9.3.63): a list of TLVs.
import { bitsAt } from "../../core/bytes";
import { CIRCLES } from "../../core/capacities";
import { isInCircle, isInPolygon, POINT_BITS } from "./geometry";

const enum Tag {
  LongestWait = 1,
  Polygon = 2,
  Circle = 3,
}

const HEADER_BYTES: u32 = 2;
const CIRCLE_BYTES: u32 = 8;
const DEFAULT_WAIT_SECONDS = 30;
const USE_DEFAULT_WAIT = 255;

export namespace area {
  /** How long the area last read lets us wait for a position. */
  export let waitSeconds: i32 = 0;
}

/**
 * Whether the area is readable and has no shape that holds the device. Without a position, whether it
 * is readable. An unknown tag may be a shape that we cannot read, so it too makes this false.
 */
export function mayExcludeDevice(at: usize, bytes: u32, hasPosition: bool): bool {
  const end = at + bytes;
  area.waitSeconds = DEFAULT_WAIT_SECONDS;
  let circles = 0;
  let hasShape = false;
  while (at < end) {
    const bit = <u32>at << 3;
    const header = bitsAt(bit);
    const tag = header >>> 28;
    const length = (header >>> 18) & 0x3ff;
    if (length <= HEADER_BYTES || length > <u32>(end - at)) return false;
    const valueBytes = length - HEADER_BYTES;
    const value = bit + (HEADER_BYTES << 3);
    if (tag == Tag.LongestWait) {
      const seconds = <i32>load<u8>(at, HEADER_BYTES);
      if (seconds != USE_DEFAULT_WAIT) area.waitSeconds = seconds;
    } else if (tag == Tag.Polygon) {
      const points = (valueBytes << 3) / POINT_BITS;
      if (points < 3 || (hasPosition && isInPolygon(value, points))) return false;
    } else if (tag == Tag.Circle) {
      if (valueBytes < CIRCLE_BYTES || ++circles > CIRCLES || (hasPosition && isInCircle(value))) return false;
    } else return false;
    if (tag != Tag.LongestWait) hasShape = true;
    at += length;
  }
  return hasShape;
}
