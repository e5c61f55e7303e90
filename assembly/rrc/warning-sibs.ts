// SIB10, SIB11 and SIB12 (TS 36.331 6.3.1), and their twins SIB6, SIB7 and SIB8 (TS 38.331 6.3.1).
import { Kind, UNKNOWN } from "../abi";
import { bitsAt } from "../core/bytes";
import { AREAS, FULL } from "../core/features";
import { NO_DCS, Trait, warning } from "../core/warning";
import { countAdditions, failInvalid, isWhole, read, reader, readLength, readLengthAt } from "./per";
import { skip, skipAdditions, skipOctets, skipOpenTypes } from "./per";
import { segment } from "./segment";

export const SECURITY_BYTES: u32 = 50;

// The extension bit and the presence bits, as the top four bits of a SIB.
const EXTENDED = 8;
const FIRST = 4;
const SECOND = 2;
const THIRD = 1;

/** An area that does not end by `limit` counts as none. */
function readArea(limit: u32): void {
  const bytes = readLength();
  segment.areaAt = reader.at;
  skip(bytes << 3);
  if (reader.at <= limit) warning.areaBytes = bytes;
}

/** Reads the additions, of which the one in `areaSlot` (0 or 1) is a group with the area's coordinates. */
function readAdditions(areaSlot: u32): void {
  const head = bitsAt(min(reader.at, reader.end));
  let count = countAdditions();
  if (head >>> 25 >= areaSlot && (head >>> (24 - areaSlot)) & 1 && isWhole()) {
    const before = (head >>> 24) & areaSlot;
    skipOpenTypes(before);
    const groupBits = readLength() << 3;
    const groupEnd = reader.at + groupBits;
    if (read(1)) readArea(min(groupEnd, reader.end));
    if (reader.at > groupEnd) failInvalid();
    else reader.at = groupEnd;
    count -= before + 1;
  }
  skipOpenTypes(count);
}

/** What follows the warning itself. Returns whether a part of the area may have stood there. */
@noinline
function readTail(present: u32, kind: Kind, isNr: bool): bool {
  const isNrCmas = isNr && kind == Kind.Cmas;
  const hasRootArea = isNrCmas && (present & SECOND) != 0;
  if (hasRootArea) readArea(reader.end);
  if (present & (isNrCmas ? THIRD : isNr && kind == Kind.EtwsPrimary ? FIRST : SECOND)) skipOctets();
  if (!(present & EXTENDED)) return hasRootArea;
  if (AREAS && !isNrCmas) readAdditions(isNr || kind == Kind.Cmas ? 0 : 1);
  else skipAdditions();
  return true;
}

/** Returns whether the notification counts: it does once its type is whole, whatever follows. */
@noinline
function readPrimary(typeAt: u32, present: u32, isNr: bool): bool {
  reader.at = typeAt;
  warning.type = read(16);
  if (!isWhole()) return false;
  const securityBytes = !isNr && present & FIRST ? SECURITY_BYTES : 0;
  segment.contentAt = reader.at;
  skip(securityBytes << 3);
  warning.contentBytes = isWhole() ? securityBytes : 0;
  if (present) readTail(present, Kind.EtwsPrimary, isNr);
  return true;
}

/** Returns whether the segment counts. */
@noinline
function readSegmentTail(present: u32, isNr: bool): bool {
  if (present & FIRST) warning.dcs = read(8);
  if (!isWhole()) return false;
  const mayHaveArea = present != FIRST && readTail(present, warning.kind, isNr);
  // One of several segments is whole only with its piece of the area (TS 36.331 5.2.2.19). A lone one has all the text.
  return !AREAS || !mayHaveArea || isWhole() || warning.areaBytes != 0 || !segment.last;
}

/** `head` ends in the segment's type and number, and the length of its octets is at `at`. */
@inline
function readSegmentBody(head: u32, at: u32): void {
  const number = head & 63;
  segment.number = number;
  segment.last = head & 64 ? number : UNKNOWN;
  const bytes = readLengthAt(at);
  const contentAt = reader.at;
  warning.contentBytes = bytes;
  segment.contentAt = contentAt;
  reader.at = contentAt + (bytes << 3);
}

/** Fills `warning` and `segment` from the SIB at `at`. Returns whether they are whole. */
@inline
export function readWarningSib(at: u32, kind: Kind, isNr: bool): bool {
  const presenceBits: u32 = 2 + (isNr ? kind : kind >>> 1);
  const head = bitsAt(at);
  const present = (head >>> 28) & (0xf0 >>> presenceBits);
  const serialAt = at + presenceBits + 16;
  const rest = bitsAt(serialAt);
  warning.key = ((head << presenceBits) & 0xffff0000) | (rest >>> 16);
  warning.kind = kind;
  if (FULL) warning.areaBytes = 0;
  warning.traits = 0;
  if (kind == Kind.EtwsPrimary) return readPrimary(serialAt + 16, present, isNr);

  readSegmentBody(rest >>> 9, serialAt + 16 + 7);
  warning.dcs = NO_DCS;
  return present ? readSegmentTail(present, isNr) : isWhole();
}

/** SIB11 as first drafted: a value tag where the identifier and serial came to be, and no coding scheme. */
export function readDraftSib11(): bool {
  const head = read(1 + 2 + 7);
  warning.key = (head >>> 7) & 3;
  warning.kind = Kind.EtwsSecondary;
  warning.dcs = NO_DCS;
  warning.areaBytes = 0;
  warning.traits = Trait.Unkeyed;
  readSegmentBody(head, reader.at);
  const whole = isWhole();
  if (head >>> 9) skipAdditions();
  return whole;
}
