// SIB1 of LTE and Cat-M1 (TS 36.331 6.2.2) and of NR (TS 38.331 6.2.2), as far as warnings need it.
import { Rat } from "../abi";
import { bitsAt, mix, octetAt } from "../core/bytes";
import { NR } from "../core/features";
import { placeOf, PLMN_KNOWN, serving } from "../core/ue";
import { failInvalid, reachV920, read, reader, readMarked, skip, skipAdditions } from "./per";

export namespace sib1 {
  /** The serving PLMN if it is listed, else the first. */
  export let plmn: u32 = 0;
  export let place: u64 = 0;
  /** One bit for each Kind whose SIB is scheduled. */
  export let scheduled: u32 = 0;
  /** NR has one for each SIB: there, a sum that changes with any of them. */
  export let valueTag: u32 = 0;
  export let supportsEmergency: bool = false;
}

const LTE_PLMNS = 6;
const NR_PLMNS = 12;
const LTE_SIB10_TYPE = 7;
const NR_SIB6_TYPE = 4;

/** A PLMN without an MCC has that of the one before. */
let mcc: u32 = 0;
let hasNrSchedule = false;

function readCount(bits: u32, most: u32): u32 {
  const count = read(bits) + 1;
  if (count > most) failInvalid();
  return count;
}

/** Returns whether this PLMN is the best so far. */
function readPlmn(): bool {
  const hasMcc = read(1);
  if (hasMcc) mcc = read(12);
  const plmn = PLMN_KNOWN | (mcc << 12) | (read(1) ? read(12) : 0xf00 | read(8));
  // Of two entries with the serving PLMN, NR's first counts.
  if (sib1.plmn && (plmn != serving.plmn || (NR && plmn == sib1.plmn))) return false;
  sib1.plmn = plmn;
  return true;
}

function start(): void {
  mcc = 0;
  sib1.plmn = 0;
  sib1.scheduled = 0;
}

@noinline
export function readLteSib1(): void {
  start();
  const present = read(4);
  for (let left = readCount(3, LTE_PLMNS); left; left--) {
    readPlmn();
    skip(1);
  }
  const area = read(16);
  sib1.place = placeOf(Rat.Lte, area, <u32>readMarked(28) ^ (1 << 28));
  skip(present & 1 ? 3 + 27 : 3); // barring flags, csg-Identity
  const offsetBits = read(1) * 3;
  skip(6 + offsetBits + (present >>> 3) * 6 + 6); // q-RxLevMin and its offset, p-Max, band
  for (let messages = read(5) + 1; messages; messages--) {
    for (let types = read(3 + 5) & 31; types; types--) {
      const type = octetAt(reader.at) >>> 3;
      skip(type & 16 ? 1 + 7 : 1 + 4); // an extension of the enumeration is longer
      sib1.scheduled |= (1 << type) >>> LTE_SIB10_TYPE;
    }
  }
  sib1.scheduled &= 7;
  skip(present & 4 ? 7 + 3 : 3); // tdd-Config, si-WindowLength
  sib1.valueTag = read(5);
  sib1.supportsEmergency = (present & 2) != 0 && reachV920() && read(3) >= 4;
}

/** Each entry of plmn-IdentityInfoList has a cell identity of its own. */
function readNrAccessEntry(): void {
  const present = read(3);
  let isBest = false;
  for (let left = readCount(4, NR_PLMNS); left; left--) if (readPlmn()) isBest = true;
  const area = present & 2 ? read(24) : 0;
  skip((present & 1) * 8); // ranac
  const cellId = readMarked(36) ^ (<u64>1 << 36);
  skip(1);
  if (isBest) sib1.place = placeOf(Rat.Nr, area, cellId);
  if (present & 4) skipAdditions();
}

/** The first part of SIB1. Each part may be long, so each takes a step. */
export function readNrSib1Cell(): void {
  start();
  sib1.valueTag = 0;
  const present = read(11);
  if (present & 0x400) {
    const selection = read(4);
    skip(6 + (selection >>> 3) * 3 + ((selection >>> 2) & 1) * 6 + ((selection >>> 1) & 1) * 5 + (selection & 1) * 3);
  }
  const isExtended = read(2) >>> 1;
  for (let left = readCount(4, NR_PLMNS); left; left--) readNrAccessEntry();
  if (isExtended) skipAdditions();
  if (present & 0x200) {
    const offsetBits = read(1) * 4;
    skip(5 + offsetBits); // connEstFailureControl
  }
  hasNrSchedule = (present & 0x100) != 0;
  sib1.supportsEmergency = (present & 0x40) != 0;
}

export function readNrSib1Schedule(): void {
  if (!hasNrSchedule) return;
  skip(4);
  for (let messages = read(5) + 1; messages; messages--) {
    for (let types = (read(1 + 3 + 5) & 31) + 1; types; types--) {
      const bits = bitsAt(reader.at);
      const type = (bits >>> 25) & 31;
      const typeBits: u32 = type & 16 ? 2 + 1 + 7 : 2 + 1 + 4;
      const hasTag = <i32>bits < 0;
      if (hasTag) sib1.valueTag += mix((bits << 2) >>> (32 + 2 - typeBits - 5)); // the type and its tag
      skip(hasTag ? typeBits + 5 : typeBits);
      sib1.scheduled |= (1 << type) >>> NR_SIB6_TYPE;
    }
  }
  sib1.scheduled &= 7;
}
