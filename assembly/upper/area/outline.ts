// A warning's area in degrees and metres, for a test bench to draw. The note's format is in abi.ts.
import { AREA_POINT_BYTES, AREA_POINT_LATITUDE, AREA_POINT_LONGITUDE, AREA_POINT_RADIUS, AREA_POINT_SHAPE, Note } from "../../abi";
import { bitAddressOf } from "../../core/bytes";
import { trace } from "../../core/events";
import { Warning } from "../../core/warning";
import { TEXT } from "../text/decode";
import { HEADER_BYTES, lengthOf, mayExclude, Tag, tagOf } from "./coordinates";
import { latitudeAt, longitudeAt, POINT_BITS, radiusMetresAt } from "./geometry";

/** The points lie where a text would be decoded, which has room for those of the largest area. */
export function traceArea(warning: Warning): void {
  const isReadable = mayExclude(warning.area, warning.areaBytes, null);
  if (!isReadable) return;
  let to = TEXT.address;
  let shape = 0;
  for (let tlv = warning.area; tlv < warning.area + warning.areaBytes; tlv += lengthOf(tlv)) {
    if (tagOf(tlv) == Tag.LongestWait) continue;
    const isCircle = tagOf(tlv) == Tag.Circle;
    let bit = bitAddressOf(tlv + HEADER_BYTES);
    for (let left = isCircle ? 1 : ((lengthOf(tlv) - HEADER_BYTES) * 8) / POINT_BITS; left; left--) {
      store<i32>(to, latitudeAt(bit), AREA_POINT_LATITUDE);
      store<i32>(to, longitudeAt(bit), AREA_POINT_LONGITUDE);
      store<u32>(to, isCircle ? radiusMetresAt(bit) : 0, AREA_POINT_RADIUS);
      store<u8>(to, shape, AREA_POINT_SHAPE);
      bit += POINT_BITS;
      to += AREA_POINT_BYTES;
    }
    shape++;
  }
  const event = trace(Note.Area, warning.key);
  event.payload = TEXT.address;
  event.payloadBytes = <u32>(to - TEXT.address);
}
