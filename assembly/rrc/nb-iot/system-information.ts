// SystemInformation-NB (TS 36.331 6.7.2) and its warning SIBs (6.7.3.1), as in V19.1.0 and later. A reader of a SIB
// gives null if the warning in it is not whole. Damage behind the warning does not cost it.
import { Kind } from "../../abi";
import { OTHER_ADDITION } from "../bcch";
import { BitReader } from "../bit-reader";
import { newSegment, readCoordinates, readKey, readSegmentSibWithArea, Segment } from "../segment";

/** SystemInformation-NB-r13-IEs, up to the size of sib-TypeAndInfo. */
export function readSibCount(bits: BitReader): u32 {
  bits.flag(); // lateNonCriticalExtension
  bits.flag(); // nonCriticalExtension
  return bits.integer(1, 32);
}

function sibNumberOfAddition(index: u32): u32 {
  switch (index) {
    case 8: return 10;
    case 9: return 11;
    case 10: return 12;
    default: return OTHER_ADDITION;
  }
}

/** The choice that starts an entry of sib-TypeAndInfo. Returns the SIB's number, or OTHER_ADDITION. */
export function readSibNumber(bits: BitReader): u32 {
  const isAddition = bits.flag();
  if (isAddition) return sibNumberOfAddition(bits.additionIndex());
  const index = bits.index(6);
  if (index < 4) return 2 + index;
  if (index == 4) return 14;
  if (index == 5) return 16;
  bits.fail();
  return OTHER_ADDITION;
}

function readSib10(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasCoordinates = bits.flag();
  const hasLateExtension = bits.flag();
  const primary = newSegment(Kind.EtwsPrimary, readKey(bits));
  primary.warningType = bits.read(16);
  if (!bits.isInBounds) return null;
  if (hasCoordinates) readCoordinates(bits, primary, bits.end);
  if (hasLateExtension) bits.skipOctets();
  if (isExtended) bits.skipAdditions();
  return primary;
}

/** SIB10-NB, SIB11-NB or SIB12-NB. Being additions, they stand in open types. */
export function readWarningSib(bits: BitReader, kind: Kind): Segment | null {
  const sibEnd = bits.openType();
  const frameEnd = bits.enter(sibEnd);
  const segment = kind == Kind.EtwsPrimary ? readSib10(bits) : readSegmentSibWithArea(bits, kind);
  bits.leave(sibEnd, frameEnd);
  return segment;
}
