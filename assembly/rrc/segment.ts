// What a decoder hands on of a warning: a primary notification, or one segment of a message. The functions here read
// the fields that the warning SIBs of all radios share.
import { Kind, UNKNOWN } from "../abi";
import { realign } from "../core/bytes";
import { AREAS } from "../core/features";
import { keyOf, Warning } from "../core/warning";
import { BitReader, FIRST_ADDITION } from "./bit-reader";

/** Of a primary notification: timestamp and signature (TS 23.041 9.3.25). */
export const SECURITY_BYTES: u32 = 50;

/** Its octets stay in the frame until `takeOctets`, so that one which is not wanted costs no copy. */
@unmanaged
export class Segment extends Warning {
  number: u32;
  /** The number of the message's last segment, or UNKNOWN. */
  last: u32;
  /** Bit addresses. */
  contentAt: u32;
  areaAt: u32;

  /** Whether it is all of its message. */
  get isAlone(): bool {
    return this.last == 0;
  }

  /** Gives it its content and its area. That spoils the frame as far as it has been read. */
  takeOctets(): void {
    if (this.contentBytes) this.content = realign(this.contentAt, this.contentBytes);
    if (AREAS && this.areaBytes) this.area = realign(this.areaAt, this.areaBytes);
  }
}

export const SEGMENT = changetype<Segment>(memory.data(offsetof<Segment>(), 4));

/** A segment that is all of its message, and empty so far. It overwrites the one before. */
export function newSegment(kind: Kind, key: u32): Segment {
  SEGMENT.start(kind, key);
  SEGMENT.number = 0;
  SEGMENT.last = 0;
  return SEGMENT;
}

export function readKey(bits: BitReader): u32 {
  const messageIdentifier = bits.read(16);
  const serialNumber = bits.read(16);
  return keyOf(messageIdentifier, serialNumber);
}

/** Takes the next octets as the segment's content, if they are all there. */
export function readContent(bits: BitReader, segment: Segment, bytes: u32): void {
  segment.contentAt = bits.at;
  bits.skip(8 * bytes);
  if (bits.isInBounds) segment.contentBytes = bytes;
}

/** warningMessageSegmentType, warningMessageSegmentNumber and warningMessageSegment. */
export function readMessageSegment(bits: BitReader, segment: Segment): void {
  const isLast = bits.flag();
  segment.number = bits.integer(0, 63);
  segment.last = isLast ? segment.number : UNKNOWN;
  readContent(bits, segment, bits.length());
}

/** warningAreaCoordinates, or a segment of them. If they run past `end` or the frame, they count as none. */
export function readCoordinates(bits: BitReader, segment: Segment, end: u32): void {
  const bytes = bits.length();
  segment.areaAt = bits.at;
  bits.skip(8 * bytes);
  if (AREAS && bits.isInBounds && bits.at <= end) segment.areaBytes = bytes;
}

/** An extension addition group that holds optional coordinates. */
function readCoordinatesGroup(bits: BitReader, segment: Segment): void {
  const end = bits.openType();
  const hasCoordinates = bits.flag();
  if (hasCoordinates) readCoordinates(bits, segment, end);
  if (bits.at > end) bits.fail();
  else bits.at = end;
}

/** The extension additions of a warning SIB. `groupIndex` says which of them, from 0, holds the coordinates. */
export function readAdditions(bits: BitReader, segment: Segment, groupIndex: u32): void {
  if (!AREAS) return bits.skipAdditions();
  for (let index: u32 = 0, present = bits.additions(); present; index++, present <<= 1) {
    if (!(present & FIRST_ADDITION)) continue;
    if (index == groupIndex) readCoordinatesGroup(bits, segment);
    else bits.skipOctets();
  }
}

/**
 * For a segment whose text is whole, once the rest of its SIB has been read. One of several counts only with its piece
 * of the area (TS 36.331 5.2.2.19). One that is alone has all the text, and alerts wherever the device is.
 */
export function unlessAreaIsLost(bits: BitReader, segment: Segment, mayHaveArea: bool): Segment | null {
  const isAreaLost = AREAS && mayHaveArea && !bits.isInBounds && !segment.areaBytes;
  return isAreaLost && !segment.isAlone ? null : segment;
}

/** A SIB whose root has a segment and its coordinates: SIB8 in NR, SIB11-NB and SIB12-NB. Null if it is not whole. */
export function readSegmentSibWithArea(bits: BitReader, kind: Kind): Segment | null {
  const isExtended = bits.flag();
  const hasCodingScheme = bits.flag();
  const hasCoordinates = bits.flag();
  const hasLateExtension = bits.flag();
  const segment = newSegment(kind, readKey(bits));
  readMessageSegment(bits, segment);
  if (hasCodingScheme) segment.dcs = bits.read(8);
  if (!bits.isInBounds) return null;
  if (hasCoordinates) readCoordinates(bits, segment, bits.end);
  if (hasLateExtension) bits.skipOctets();
  if (isExtended) bits.skipAdditions();
  return unlessAreaIsLost(bits, segment, hasCoordinates || isExtended);
}
