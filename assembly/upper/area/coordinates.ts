// Warning area coordinates (TS 23.041 9.3.63): a list of TLVs, each with a tag of 4 bits, a length of 10 and 2 spare.
import { bitAddressOf, bitsAt } from "../../core/bytes";
import { CIRCLES } from "../../core/capacities";
import { CIRCLE_BITS, mayBeInCircle, mayBeInPolygon, POINT_BITS, Position } from "./geometry";

export const enum Tag {
  LongestWait = 1,
  Polygon = 2,
  Circle = 3,
}

/** The length counts these too. */
export const HEADER_BYTES: u32 = 2;
const DEFAULT_WAIT_SECONDS = 30;
const USE_DEFAULT_WAIT = 255;

export function tagOf(tlv: usize): u32 {
  return bitsAt(bitAddressOf(tlv), 4);
}

export function lengthOf(tlv: usize): u32 {
  return bitsAt(bitAddressOf(tlv) + 4, 10);
}

/**
 * Whether the area is readable and has no shape that may hold the device. Without a position, whether it
 * is readable. An unknown tag may be a shape that we cannot read, so it too makes this false.
 */
export function mayExclude(area: usize, bytes: u32, device: Position | null): bool {
  const end = area + bytes;
  let circles = 0;
  let hasShape = false;
  for (let tlv = area; tlv < end; tlv += lengthOf(tlv)) {
    if (lengthOf(tlv) <= HEADER_BYTES || tlv + lengthOf(tlv) > end) return false;
    const value = bitAddressOf(tlv + HEADER_BYTES);
    const valueBits = (lengthOf(tlv) - HEADER_BYTES) * 8;
    switch (tagOf(tlv)) {
      case Tag.LongestWait:
        continue;
      case Tag.Polygon:
        if (valueBits < 3 * POINT_BITS || (device && mayBeInPolygon(device, value, valueBits / POINT_BITS))) return false;
        break;
      case Tag.Circle:
        if (valueBits < CIRCLE_BITS || ++circles > CIRCLES || (device && mayBeInCircle(device, value))) return false;
        break;
      default:
        return false;
    }
    hasShape = true;
  }
  return hasShape;
}

/** How long a readable area lets us wait for a position. */
export function waitSecondsOf(area: usize, bytes: u32): i32 {
  let waitSeconds = DEFAULT_WAIT_SECONDS;
  for (let tlv = area; tlv < area + bytes; tlv += lengthOf(tlv)) {
    const value = <i32>load<u8>(tlv + HEADER_BYTES);
    if (tagOf(tlv) == Tag.LongestWait && value != USE_DEFAULT_WAIT) waitSeconds = value;
  }
  return waitSeconds;
}
