// The SystemInformation message of LTE (TS 36.331 6.2.2) and NR (TS 38.331 6.2.2), one SIB at a time.
import { Kind, Rejection, Setting } from "../abi";
import { bitsAt } from "../core/bytes";
import { DRAFT_SIB11 } from "../core/features";
import { INPUT } from "../core/input";
import { setting } from "../core/settings";
import { startWalk, walk, walker } from "./layout";
import { LTE_SIBS } from "./lte-layouts";
import { NR_SIBS } from "./nr-layouts";
import { failInvalid, FIRST_BIT, isWhole, reader, readLength } from "./per";
import { readDraftSib11, readWarningSib } from "./warning-sibs";

export const enum Message {
  /** A message of a later release, or positioning data. */
  Other,
  Sib1,
  SystemInformation,
}

export const enum Entry {
  Skipped,
  /** `warning` and `segment` are filled. */
  Warning,
  /** LTE's SIB2 was walked to its end: `walker.pagingCycle` is this cell's. */
  LteSib2,
}

export namespace si {
  /** Entries of sib-TypeAndInfo not yet finished. */
  export let entriesLeft: u32 = 0;
}

const LTE_SIB10_INDEX = 8;
const NR_SIB6_INDEX = 4;

/** What the SIB being walked will count as. */
let walking: Entry = Entry.Skipped;

/** Reads the envelope of BCCH-DL-SCH, and of a SystemInformation message the count of its entries. */
@inline
export function readBroadcastHeader(isNr: bool): Message {
  const first = <u32>load<u8>(INPUT);
  if (first >>> 5) {
    reader.at = FIRST_BIT + 2;
    return first >>> 6 == 1 ? Message.Sib1 : Message.Other;
  }
  const headerBits: u32 = isNr ? 10 : 9;
  si.entriesLeft = ((((first << 8) | load<u8>(INPUT + 1)) >>> (16 - headerBits)) & 31) + 1;
  reader.at = FIRST_BIT + headerBits;
  return Message.SystemInformation;
}

@noinline
function walkOn(): Entry {
  walk();
  if (walker.depth) return Entry.Skipped;
  si.entriesLeft--;
  return isWhole() ? walking : Entry.Skipped;
}

@noinline
function startSkipping(index: u32, isNr: bool): Entry {
  walking = index || isNr ? Entry.Skipped : Entry.LteSib2;
  if (index < 8) startWalk(isNr ? NR_SIBS : LTE_SIBS, index);
  else failInvalid();
  return walkOn();
}

/** Reads the next entry, or the next part of a long one. */
@inline
export function readEntry(isNr: bool): Entry {
  if (walker.depth) return walkOn();
  const bits = bitsAt(reader.at);
  const frameEnd = reader.end;
  let entryEnd: u32 = 0;
  let kind: u32;
  if (<i32>bits < 0) {
    // An extension of the choice has a length. The first in LTE is SIB12.
    reader.at += 8;
    const entryBits = readLength() << 3;
    entryEnd = reader.at + entryBits;
    if (isNr || bits >>> 24 != 0x80 || !isWhole()) {
      reader.at = entryEnd;
      si.entriesLeft--;
      return Entry.Skipped;
    }
    if (entryEnd < frameEnd) reader.end = entryEnd;
    kind = Kind.Cmas;
  } else {
    const indexBits: u32 = isNr ? 4 : 5;
    const index = bits >>> (32 - indexBits);
    reader.at += indexBits;
    kind = index - (isNr ? NR_SIB6_INDEX : LTE_SIB10_INDEX);
    if (kind > <u32>(isNr ? Kind.Cmas : Kind.EtwsSecondary)) return startSkipping(index, isNr);
  }
  const isDraft = DRAFT_SIB11 && kind == Kind.EtwsSecondary && !isNr && setting(Setting.DraftSib11) != 0;
  const counts = isDraft ? readDraftSib11() : readWarningSib(kind, isNr);
  if (entryEnd) {
    // Damage inside the entry does not cost those behind it.
    if (reader.at > entryEnd && entryEnd <= frameEnd) reader.fault = Rejection.InvalidValue;
    reader.end = frameEnd;
    reader.at = entryEnd;
  }
  si.entriesLeft--;
  return counts ? Entry.Warning : Entry.Skipped;
}
