// The SystemInformation message of LTE (TS 36.331 6.2.2) and its warning SIBs (6.3.1). A reader of a SIB gives null
// if the warning in it is not whole. Damage behind the warning does not cost it.
import { Kind } from "../../abi";
import { Trait } from "../../core/warning";
import { OTHER_ADDITION } from "../bcch";
import { BitReader } from "../bit-reader";
import { newSegment, readAdditions, readContent, readKey, readMessageSegment } from "../segment";
import { SECURITY_BYTES, Segment, unlessAreaIsLost } from "../segment";

/** SystemInformation-r8-IEs, up to the size of sib-TypeAndInfo. */
export function readSibCount(bits: BitReader): u32 {
  bits.flag(); // nonCriticalExtension
  return bits.integer(1, 32);
}

/** The choice that starts an entry of sib-TypeAndInfo. Returns the SIB's number, or OTHER_ADDITION. */
export function readSibNumber(bits: BitReader): u32 {
  const isAddition = bits.flag();
  if (isAddition) return bits.additionIndex() == 0 ? 12 : OTHER_ADDITION;
  const sib = 2 + bits.index(10);
  if (sib <= 11) return sib;
  bits.fail();
  return OTHER_ADDITION;
}

export function readSib10(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasSecurityInfo = bits.flag();
  const primary = newSegment(Kind.EtwsPrimary, readKey(bits));
  primary.warningType = bits.read(16);
  if (!bits.isInBounds) return null;
  if (hasSecurityInfo) readContent(bits, primary, SECURITY_BYTES); // named dummy today
  if (isExtended) readAdditions(bits, primary, 1); // lateNonCriticalExtension, warningAreaCoordinates-r19
  return primary;
}

export function readSib11(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasCodingScheme = bits.flag();
  const segment = newSegment(Kind.EtwsSecondary, readKey(bits));
  readMessageSegment(bits, segment);
  if (hasCodingScheme) segment.dcs = bits.read(8);
  if (!bits.isInBounds) return null;
  if (isExtended) readAdditions(bits, segment, 1); // lateNonCriticalExtension, warningAreaCoordinatesSegment-r19
  return unlessAreaIsLost(bits, segment, isExtended);
}

function readSib12Fields(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasCodingScheme = bits.flag();
  const hasLateExtension = bits.flag();
  const segment = newSegment(Kind.Cmas, readKey(bits));
  readMessageSegment(bits, segment);
  if (hasCodingScheme) segment.dcs = bits.read(8);
  if (!bits.isInBounds) return null;
  if (hasLateExtension) bits.skipOctets();
  if (isExtended) readAdditions(bits, segment, 0); // warningAreaCoordinatesSegment-r15
  return unlessAreaIsLost(bits, segment, isExtended);
}

/** Being an addition, it stands in an open type. */
export function readSib12(bits: BitReader): Segment | null {
  const sibEnd = bits.openType();
  const frameEnd = bits.enter(sibEnd);
  const segment = readSib12Fields(bits);
  bits.leave(sibEnd, frameEnd);
  return segment;
}

/** SIB11 as first drafted: a value tag where the identifier and serial came to be, and no coding scheme. */
export function readDraftSib11(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const valueTag = bits.read(2);
  const segment = newSegment(Kind.EtwsSecondary, valueTag);
  segment.traits = Trait.Unkeyed;
  readMessageSegment(bits, segment);
  if (!bits.isInBounds) return null;
  if (isExtended) bits.skipAdditions();
  return segment;
}
