// The SystemInformation message of NR (TS 38.331 6.2.2) and its warning SIBs (6.3.1). A reader of a SIB gives null
// if the warning in it is not whole. Damage behind the warning does not cost it.
import { Kind } from "../../abi";
import { OTHER_ADDITION } from "../bcch";
import { BitReader } from "../bit-reader";
import { newSegment, readAdditions, readKey, readMessageSegment, readSegmentSibWithArea } from "../segment";
import { Segment, unlessAreaIsLost } from "../segment";

/** SystemInformation-IEs, up to the size of sib-TypeAndInfo. */
export function readSibCount(bits: BitReader): u32 {
  bits.flag(); // lateNonCriticalExtension
  bits.flag(); // nonCriticalExtension
  return bits.integer(1, 32);
}

/** The choice that starts an entry of sib-TypeAndInfo. Returns the SIB's number, or OTHER_ADDITION. */
export function readSibNumber(bits: BitReader): u32 {
  const isAddition = bits.flag();
  if (!isAddition) return 2 + bits.index(8);
  bits.additionIndex();
  return OTHER_ADDITION;
}

export function readSib6(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasLateExtension = bits.flag();
  const primary = newSegment(Kind.EtwsPrimary, readKey(bits));
  primary.warningType = bits.read(16);
  if (!bits.isInBounds) return null;
  if (hasLateExtension) bits.skipOctets();
  if (isExtended) readAdditions(bits, primary, 0); // warningAreaCoordinates-r19
  return primary;
}

export function readSib7(bits: BitReader): Segment | null {
  const isExtended = bits.flag();
  const hasCodingScheme = bits.flag();
  const hasLateExtension = bits.flag();
  const segment = newSegment(Kind.EtwsSecondary, readKey(bits));
  readMessageSegment(bits, segment);
  if (hasCodingScheme) segment.dcs = bits.read(8);
  if (!bits.isInBounds) return null;
  if (hasLateExtension) bits.skipOctets();
  if (isExtended) readAdditions(bits, segment, 0); // warningAreaCoordinatesSegment-r19
  return unlessAreaIsLost(bits, segment, isExtended);
}

export function readSib8(bits: BitReader): Segment | null {
  return readSegmentSibWithArea(bits, Kind.Cmas);
}
