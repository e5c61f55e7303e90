// The two messages of TS 44.018 that carry pieces of an ETWS primary notification. A reader gives null if its frame
// holds none, which is no error.
import { BitReader } from "../bit-reader";
import { skipRelease6 } from "./release-6";

/** A piece lies in its frame, at any bit. */
@unmanaged
export class Piece {
  at: u32;
  width: u32;
  isFirst: bool;
  /** In APPLICATION INFORMATION alone. */
  isLast: bool;
  /** In paging alone: the first tells how many there are, and any other its number. */
  totalOrNumber: u32;
  pni: u32;
}

@lazy export const PIECE = changetype<Piece>(memory.data(offsetof<Piece>(), 4));

/** Skip indicator and protocol discriminator. */
const RADIO_RESOURCE = 0x06;
const PAGING_REQUEST_TYPE_1 = 0x21;
const APPLICATION_INFORMATION = 0x38;
const ETWS_APDU_ID = 1;
const SPARE_PADDING = 0x2b;

function readData(bits: BitReader, piece: Piece, width: u32): Piece | null {
  piece.at = bits.at;
  piece.width = width;
  bits.skip(width);
  return bits.isInBounds ? piece : null;
}

/** { null | L | H }: L is the bit that the padding has at this position, and rest octets may end anywhere. */
function isHigh(bits: BitReader): bool {
  if (bits.at >= bits.end) return false;
  const low = (SPARE_PADDING & (0x80 >>> bits.at % 8)) != 0;
  return bits.flag() != low;
}

/** 9.1.21a. */
function skipGroupCallInformation(bits: BitReader): void {
  bits.skip(36); // Group Call Reference
  const hasChannelDescription = bits.flag();
  if (!hasChannelDescription) return;
  bits.skip(24);
  const isHopping = bits.flag();
  if (!isHopping) return;
  const hasFrequencyShortList = bits.flag();
  bits.skip(hasFrequencyShortList ? 64 : bits.read(8) * 8); // or else a Mobile Allocation
}

/** P1 Rest Octets (10.5.2.23), up to the ETWS Primary Notification. Returns whether there is one. */
function reachNotification(bits: BitReader): bool {
  if (isHigh(bits)) bits.skip(2 + 1); // NLN(PCH), NLN status
  if (isHigh(bits)) bits.skip(3); // Priority 1
  if (isHigh(bits)) bits.skip(3); // Priority 2
  if (isHigh(bits)) skipGroupCallInformation(bits);
  isHigh(bits); // Packet Page Indication 1
  isHigh(bits); // Packet Page Indication 2
  if (isHigh(bits)) skipRelease6(bits);
  if (isHigh(bits) && bits.flag()) bits.skip(4); // Release 7: AMR Config
  if (!isHigh(bits)) return false; // Release 8
  bits.flag(); // Priority Uplink Access
  return bits.flag();
}

/** A block of the paging channel, which may be a PAGING REQUEST TYPE 1 (9.1.22). */
export function readPagingBlock(bits: BitReader): Piece | null {
  const pseudoLength = bits.read(6);
  bits.skip(2);
  // It counts the octets between itself and the rest octets.
  const restOctetsAt = bits.at + pseudoLength * 8;
  if (bits.read(8) != RADIO_RESOURCE || bits.read(8) != PAGING_REQUEST_TYPE_1 || restOctetsAt < bits.at) return null;
  bits.at = restOctetsAt;
  if (!reachNotification(bits)) return null;

  const piece = PIECE;
  piece.isFirst = !bits.flag();
  piece.totalOrNumber = bits.read(4);
  piece.pni = bits.read(1);
  // There is at least one segment, and the first has no number.
  if (piece.totalOrNumber < <u32>(piece.isFirst ? 1 : 2)) bits.fail();
  return readData(bits, piece, bits.read(7));
}

/** A message in dedicated mode, which may be an APPLICATION INFORMATION (9.1.53). */
export function readDedicatedMessage(bits: BitReader): Piece | null {
  if (bits.read(8) != RADIO_RESOURCE || bits.read(8) != APPLICATION_INFORMATION) return null;
  const piece = PIECE;
  // APDU Flags (10.5.2.49), in which 0 means yes.
  bits.skip(2); // spare, C/R
  piece.isFirst = !bits.flag();
  piece.isLast = !bits.flag();
  const apduId = bits.read(4);
  return apduId == ETWS_APDU_ID ? readData(bits, piece, bits.read(8) * 8) : null;
}
