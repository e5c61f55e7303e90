// GSM cell broadcast (TS 23.041 9.4.1.2, 9.4.1.3) and the BMC CBS message of UMTS (9.4.2.2).
import { Kind } from "../abi";
import { PAGE_BYTES, PAGE_STRIDE, PAGES_PER_MESSAGE } from "../core/capacities";
import { isEtwsId, isInPwsRange } from "../core/identifiers";
import { INPUT } from "../core/input";
import { idOf, Trait, warning } from "../core/warning";
import { isWhole, read, reader, readMarked } from "./per";
import { segment } from "./segment";
import { SECURITY_BYTES } from "./warning-sibs";

const HEADER_BYTES: u32 = 6;
const BODY = INPUT + HEADER_BYTES;
const BMC_CBS_MESSAGE = 1;
const POPUP_ONLY = 0x80;

function start(key: u32): void {
  warning.key = key;
  warning.kind = isEtwsId(idOf(key)) ? Kind.EtwsSecondary : isInPwsRange(idOf(key)) ? Kind.Cmas : Kind.Broadcast;
  warning.areaBytes = 0;
  warning.traits = 0;
  segment.number = 0;
  segment.last = 0;
}

/** A page becomes a segment of CB Data, so that it assembles and decodes like any other. */
function shapeAsSegment(usedBytes: u32): void {
  memory.fill(BODY + usedBytes, 0, PAGE_BYTES - usedBytes);
  store<u8>(BODY + PAGE_BYTES, usedBytes);
  const countBytes: u32 = segment.number ? 0 : 1;
  store<u8>(BODY - 1, segment.last + 1);
  segment.contentAt = (<u32>BODY - countBytes) << 3;
  warning.contentBytes = countBytes + PAGE_STRIDE;
  warning.traits = Trait.FromPages;
}

/** Fills `warning` and `segment` from a page or a primary notification. Returns whether there is one. */
export function readGsmMessage(frameBytes: u32): bool {
  start(rotl<u32>(<u32>readMarked(32), 16));
  const tail = read(16);
  if (!isWhole()) return false;
  const bodyBytes = frameBytes - HEADER_BYTES;
  const page = (tail >>> 4) & 15;
  const pages = tail & 15;
  const isNumbered = page - 1 < pages;

  // Modems cut a page's padding and add trailers, so size alone cannot tell the two apart. The low
  // octet of a warning type is never a valid page number.
  const fitsPrimary = !isNumbered && (bodyBytes <= SECURITY_BYTES || (tail & 0xff) == POPUP_ONLY);
  if (warning.kind == Kind.EtwsSecondary && fitsPrimary) {
    warning.kind = Kind.EtwsPrimary;
    warning.type = tail;
    segment.contentAt = reader.at;
    // An unsigned notification has zeros where the timestamp would be.
    warning.contentBytes = bodyBytes >= SECURITY_BYTES && load<u32>(BODY) ? SECURITY_BYTES : 0;
    return true;
  }

  warning.dcs = tail >>> 8;
  // Any other page parameter means page 1 of 1 (9.4.1.2.4).
  if (isNumbered) {
    segment.number = page - 1;
    segment.last = pages - 1;
  }
  shapeAsSegment(min<u32>(bodyBytes, PAGE_BYTES));
  return true;
}

/** Fills `warning` and `segment`. Returns whether the frame is a whole CBS message. */
export function readBmcMessage(frameBytes: u32): bool {
  if (read(8) != BMC_CBS_MESSAGE) return false;
  start(<u32>readMarked(32));
  warning.dcs = read(8);
  segment.contentAt = reader.at;
  const pages = read(8);
  // A page count that no CB Data has says nothing about the length: all the rest is the message.
  warning.contentBytes = pages - 1 < PAGES_PER_MESSAGE ? 1 + pages * PAGE_STRIDE : frameBytes - HEADER_BYTES;
  if (isWhole()) reader.at = segment.contentAt + (warning.contentBytes << 3);
  return isWhole();
}
