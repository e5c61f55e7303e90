// ETWS information in UMTS, and the two messages besides paging that carry it (TS 25.331 11.2, 11.3).
// A reader gives null if there is none, or if it is not whole.
import { Kind } from "../../abi";
import { SERIAL_POPUP, TYPE_POPUP } from "../../core/warning";
import { BitReader } from "../bit-reader";
import { newSegment, readContent, readKey, Segment } from "../segment";

function readEtwsInformation(bits: BitReader): Segment | null {
  const typeOctets = bits.integer(1, 2);
  const warningType = bits.read(8 * typeOctets);
  const primary = newSegment(Kind.EtwsPrimary, readKey(bits));
  // One octet has no room for the popup bit, but the serial repeats it (TS 23.041 9.4.1.2.1).
  const popup = primary.key & SERIAL_POPUP ? TYPE_POPUP : 0;
  primary.warningType = typeOctets == 2 ? warningType : (warningType << 8) | popup;
  return bits.isInBounds ? primary : null;
}

/** BCCH-ModificationInfo. Returns whether it is whole. */
export function readBcchModificationInfo(bits: BitReader): bool {
  const hasTime = bits.flag();
  bits.integer(1, 8); // mib-ValueTag
  if (hasTime) bits.integer(0, 511); // bcch-ModificationTime
  return bits.isInBounds;
}

/** The start of laterNonCriticalExtensions. Returns whether the next extension follows. */
export function readLaterExtensions(bits: BitReader): bool {
  const hasR3Extension = bits.flag();
  const hasNext = bits.flag();
  if (hasR3Extension) bits.skip(bits.length()); // a BIT STRING
  return hasNext;
}

/** v860NonCriticalExtensions. */
export function readV860Extensions(bits: BitReader): Segment | null {
  bits.flag(); // the next extension
  const hasEtwsInformation = bits.flag();
  return hasEtwsInformation ? readEtwsInformation(bits) : null;
}

@unmanaged
export class ChangeIndication {
  hasBcchModificationInfo: bool;
  etwsInformation: Segment | null;
}

@lazy export const CHANGE_INDICATION = changetype<ChangeIndication>(memory.data(offsetof<ChangeIndication>(), 4));

/** BCCH-FACH-MessageType. */
const SYSTEM_INFORMATION_CHANGE_INDICATION = 1;

/** Null for another message. */
export function readChangeIndication(bits: BitReader): ChangeIndication | null {
  if (bits.index(4) != SYSTEM_INFORMATION_CHANGE_INDICATION) return null;
  const message = CHANGE_INDICATION;
  const hasLaterExtensions = bits.flag();
  message.hasBcchModificationInfo = readBcchModificationInfo(bits);
  message.etwsInformation = hasLaterExtensions && readLaterExtensions(bits) ? readV860Extensions(bits) : null;
  return message;
}

/** The indexes of etwsPrimaryNotificationWithSecurity in DL-DCCH-MessageType and DL-CCCH-MessageType. */
const ON_DCCH = 27;
const ON_CCCH = 5;

/** ETWS PRIMARY NOTIFICATION WITH SECURITY. Its content is the security information. */
export function readPrimaryWithSecurity(bits: BitReader, isOnDcch: bool): Segment | null {
  const hasIntegrityCheckInfo = bits.flag();
  if (hasIntegrityCheckInfo) {
    bits.skip(32); // messageAuthenticationCode
    bits.integer(0, 15); // rrc-MessageSequenceNumber
  }
  if (isOnDcch ? bits.index(32) != ON_DCCH : bits.index(8) != ON_CCCH) return null;
  const hasSecurityInfo = bits.flag();
  bits.flag(); // nonCriticalExtensions
  const primary = readEtwsInformation(bits);
  if (primary && hasSecurityInfo) readContent(bits, primary, bits.length());
  return primary;
}
