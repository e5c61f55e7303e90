// A page of GSM cell broadcast (TS 23.041 9.4.1.2), and the ETWS primary notification (9.4.1.3).
import { Kind } from "../../abi";
import { bitAddressOf, isBetween } from "../../core/bytes";
import { PAGE_BYTES, PAGE_STRIDE } from "../../core/capacities";
import { isEtwsId, kindOfId } from "../../core/identifiers";
import { keyOf, Trait, TYPE_POPUP, Warning } from "../../core/warning";
import { BitReader } from "../bit-reader";
import { newSegment, SECURITY_BYTES, Segment } from "../segment";

/** Serial, identifier, and either the warning type or the coding scheme and the page parameter. */
export const HEADER_BYTES: u32 = 6;
export const PRIMARY_BYTES = HEADER_BYTES + SECURITY_BYTES;

function pairAt(address: usize): u32 {
  return bswap(load<u16>(address));
}

/** The primary notification in these octets, which stay where they are. Null if its header is not whole. */
export function primaryAt(address: usize, bytes: u32): Warning | null {
  if (bytes < HEADER_BYTES) return null;
  const serialNumber = pairAt(address);
  const messageIdentifier = pairAt(address + 2);
  const primary = newSegment(Kind.EtwsPrimary, keyOf(messageIdentifier, serialNumber));
  primary.warningType = pairAt(address + 4);
  primary.content = address + HEADER_BYTES;
  // An unsigned notification has zeros where the timestamp would be.
  if (bytes >= PRIMARY_BYTES && load<u32>(primary.content)) primary.contentBytes = SECURITY_BYTES;
  return primary;
}

function isNumbered(pageParameter: u32): bool {
  return isBetween(pageParameter >>> 4, 1, pageParameter & 15);
}

/**
 * The frame as a primary notification, if it is one and not a page. Modems cut a page's padding and add trailers, so
 * size alone cannot tell the two apart. Where a page has its page parameter, a primary notification has the
 * popup bit and seven bits of padding (9.3.24). Both may have 0 there, and only then does the size decide.
 */
export function readPrimary(bits: BitReader): Warning | null {
  const address = <usize>(bits.at >>> 3);
  const lastOfHeader = load<u8>(address + HEADER_BYTES - 1);
  const fits = lastOfHeader == TYPE_POPUP || (lastOfHeader == 0 && bits.bytesLeft <= PRIMARY_BYTES);
  return fits && isEtwsId(pairAt(address + 2)) ? primaryAt(address, bits.bytesLeft) : null;
}

/**
 * Makes the page a segment of CB Data where it lies, so that it assembles and decodes like any other:
 * its used length follows it, and the first has the page count before it.
 */
function readContentAsCbData(bits: BitReader, page: Segment): void {
  const content = <usize>(bits.at >>> 3);
  const usedBytes = min(bits.bytesLeft, PAGE_BYTES);
  memory.fill(content + usedBytes, 0, PAGE_BYTES - usedBytes);
  store<u8>(content + PAGE_BYTES, usedBytes);
  store<u8>(content - 1, page.last + 1);
  const countBytes: u32 = page.number ? 0 : 1;
  page.contentAt = bitAddressOf(content - countBytes);
  page.contentBytes = countBytes + PAGE_STRIDE;
  page.traits = Trait.FromPages;
}

/** Null if its header is not whole. */
export function readPage(bits: BitReader): Segment | null {
  const serialNumber = bits.read(16);
  const messageIdentifier = bits.read(16);
  const page = newSegment(kindOfId(messageIdentifier), keyOf(messageIdentifier, serialNumber));
  page.dcs = bits.read(8);
  const pageParameter = bits.read(8);
  if (!bits.isInBounds) return null;
  // Any other page parameter means page 1 of 1 (9.4.1.2.4).
  if (isNumbered(pageParameter)) {
    page.number = (pageParameter >>> 4) - 1;
    page.last = (pageParameter & 15) - 1;
  }
  readContentAsCbData(bits, page);
  return page;
}
