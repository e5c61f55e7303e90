// The SystemInformation message of LTE (TS 36.331 6.2.2) and NR (TS 38.331 6.2.2), one SIB at a time.
import { Kind, Rejection, Setting } from "../abi";
import { octetAt } from "../core/bytes";
import { DRAFT_SIB11 } from "../core/features";
import { INPUT } from "../core/input";
import { setting } from "../core/settings";
import { startWalk, walk, walker } from "./layout";
import { LTE_SIBS } from "./lte-layouts";
import { NR_SIBS } from "./nr-layouts";
import { failInvalid, FIRST_BIT, isWhole, reader, readLengthAt } from "./per";
import { readDraftSib11, readWarningSib } from "./warning-sibs";

export const enum Entry {
  Skipped,
  /** `warning` and `segment` are filled. */
  Warning,
  /** LTE's SIB2 was walked to its end: `walker.pagingCycle` is this cell's. */
  LteSib2,
  /** Like Warning. */
  DraftSib11,
}

export namespace si {
  /** Entries of sib-TypeAndInfo not yet finished. */
  export let entriesLeft: u32 = 0;
}

const EXTENSION: u32 = 0x80;
const LTE_SIB10_INDEX = 8;
const NR_SIB6_INDEX = 4;

/** What the SIB being walked will count as. */
let walking: Entry = Entry.Skipped;

/** Whether the frame on BCCH-DL-SCH is a SystemInformation message, without positioning data. */
@inline
export function isSystemInformation(): bool {
  return load<u8>(INPUT) < 0x20;
}

/** Reads the envelope of any other. Returns whether it holds SIB1, and no message of a later release. */
@inline
export function readSib1Header(): bool {
  reader.at = FIRST_BIT + 2;
  return load<u8>(INPUT) >>> 6 == 1;
}

@inline
export function readEntryCount(isNr: bool): void {
  const headerBits: u32 = isNr ? 10 : 9;
  si.entriesLeft = (octetAt(FIRST_BIT + headerBits - 8) & 31) + 1;
  reader.at = FIRST_BIT + headerBits;
}

@noinline
function walkOn(): Entry {
  walk();
  if (walker.depth) return Entry.Skipped;
  si.entriesLeft--;
  return isWhole() ? walking : Entry.Skipped;
}

@noinline
function startSkipping(at: u32, index: u32, isNr: bool): Entry {
  reader.at = at;
  walking = index || isNr ? Entry.Skipped : Entry.LteSib2;
  if (index < 8) startWalk(isNr ? NR_SIBS : LTE_SIBS, index);
  else failInvalid();
  return walkOn();
}

@noinline
function readDraftEntry(at: u32): Entry {
  si.entriesLeft--;
  reader.at = at;
  return readDraftSib11() ? Entry.DraftSib11 : Entry.Skipped;
}

/** Reads the next entry, or the next part of a long one. */
@inline
export function readEntry(isNr: bool): Entry {
  if (walker.depth) return walkOn();
  let at = reader.at;
  const tag = octetAt(at);
  const frameEnd = reader.end;
  let entryEnd: u32 = 0;
  let kind: u32 = Kind.Cmas;
  if (tag >= EXTENSION) {
    // An extension of the choice has a length. The first in LTE is SIB12.
    const entryBits = readLengthAt(at + 8) << 3;
    at = reader.at;
    entryEnd = at + entryBits;
    if (isNr || tag != EXTENSION) {
      reader.at = entryEnd;
      si.entriesLeft--;
      return Entry.Skipped;
    }
    if (entryEnd < frameEnd) reader.end = entryEnd;
  } else {
    const indexBits: u32 = isNr ? 4 : 5;
    const index = tag >>> (8 - indexBits);
    at += indexBits;
    kind = index - (isNr ? NR_SIB6_INDEX : LTE_SIB10_INDEX);
    if (kind > <u32>(isNr ? Kind.Cmas : Kind.EtwsSecondary)) return startSkipping(at, index, isNr);
    if (DRAFT_SIB11 && !isNr && kind == Kind.EtwsSecondary) {
      if (setting(Setting.DraftSib11)) return readDraftEntry(at);
    }
  }
  si.entriesLeft--;
  const entry = readWarningSib(at, kind, isNr) ? Entry.Warning : Entry.Skipped;
  if (entryEnd) {
    // Damage inside the entry does not cost those behind it.
    if (reader.at > entryEnd) if (entryEnd <= frameEnd) reader.fault = Rejection.InvalidValue;
    reader.end = frameEnd;
    reader.at = entryEnd;
  }
  return entry;
}
