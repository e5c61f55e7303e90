// The BMC CBS message (TS 25.324 10.2, TS 23.041 9.4.2.2).
import { isBetween } from "../../core/bytes";
import { PAGE_STRIDE, PAGES_PER_MESSAGE } from "../../core/capacities";
import { kindOfId } from "../../core/identifiers";
import { idOf } from "../../core/warning";
import { BitReader } from "../bit-reader";
import { newSegment, readKey, Segment } from "../segment";

const CBS_MESSAGE = 1;

/** Null for another message, or one that is not whole. */
export function readBmcMessage(bits: BitReader): Segment | null {
  const messageType = bits.read(8);
  if (messageType != CBS_MESSAGE) return null;
  const key = readKey(bits);
  const message = newSegment(kindOfId(idOf(key)), key);
  message.dcs = bits.read(8);

  message.contentAt = bits.at;
  const pages = bits.read(8);
  // A page count that no CB Data has says nothing about the length: all the rest is the message.
  const pageBytes = isBetween(pages, 1, PAGES_PER_MESSAGE) ? pages * PAGE_STRIDE : bits.bytesLeft;
  bits.skip(8 * pageBytes);
  message.contentBytes = 1 + pageBytes;
  return bits.isInBounds ? message : null;
}
