// The table of shown warnings, one for every radio (TS 23.041 8.2; for rel8, TS 36.331 5.2.2.17 and 5.2.2.18).
import { EventType, Kind, Note, Scope, Setting } from "../abi";
import { GUARD_BYTES, REMEMBERED } from "../core/capacities";
import { clock, HOUR } from "../core/clock";
import { emit, note } from "../core/events";
import { IN_JAPAN_ONLY, isRel8, setting } from "../core/settings";
import { CELL_ID_BITS, PLMN_KNOWN, serving } from "../core/ue";
import { scopeOf, warning } from "../core/warning";

/** Snapshots hold these as they are: a change here needs a new snapshot version. */
@unmanaged
export class Shown {
  key: u32;
  plmn: u32;
  time: i64;
  /** The cell in which it was shown. */
  place: u64;
  /** Of its text; of its type for a primary notification. */
  digest: u32;
  kind: u16;
  /** It had no text. It may have been garbled, so it does not suppress a copy that decodes. */
  isUndecoded: u16;
}

export const SHOWN_BYTES = 32;
export const TABLE_BYTES = REMEMBERED * SHOWN_BYTES;
@inline export const LONGEST_WINDOW: i64 = 24 * HOUR;
/** In place of a digest. */
export const ANY_CONTENT = 0;
const REL8_PAIRS = 2;
/** MCC 440 and 441, less the last bit. */
const JAPAN = (PLMN_KNOWN | 0x440000) >>> 13;

/** Oldest first. */
export const TABLE = memory.data(TABLE_BYTES + GUARD_BYTES, 8);

export namespace table {
  export let usedBytes: u32 = 0;
  export let comparesContent: bool = false;
}

let window: i64 = LONGEST_WINDOW;

@inline
export function shownAt(offset: u32): Shown {
  return changetype<Shown>(TABLE + offset);
}

/** To be called when the settings or the PLMN may have changed. */
export function reviewRules(): void {
  const inJapan = serving.plmn >>> 13 == JAPAN;
  const compare = setting(Setting.CompareContent);
  window = isRel8() ? 3 * HOUR : inJapan ? HOUR : LONGEST_WINDOW;
  table.comparesContent = !isRel8() && (compare == IN_JAPAN_ONLY ? inJapan : compare != 0);
}

/** TS 23.041 9.4.1.2.1: a serial is unique within its cell, its area or its PLMN. */
@noinline
function isInScope(entry: Shown): bool {
  const scope = scopeOf(entry.key);
  return scope == Scope.Plmn || (entry.place ^ serving.place) >>> (scope == Scope.Area ? CELL_ID_BITS : 0) == 0;
}

/** The newest live entry for a warning in the serving PLMN, or null. */
export function findShown(key: u32, kind: Kind, digest: u32): Shown | null {
  for (let offset = table.usedBytes; offset; ) {
    offset -= SHOWN_BYTES;
    const entry = shownAt(offset);
    if (entry.key != key) continue;
    if (entry.plmn != serving.plmn) continue;
    if ((entry.kind == Kind.EtwsPrimary) != (kind == Kind.EtwsPrimary)) continue;
    if (clock.now - entry.time >= window) continue;
    if (digest != ANY_CONTENT) if (entry.digest != digest) continue;
    if (setting(Setting.Scope)) if (!isInScope(entry)) continue;
    return entry;
  }
  return null;
}

export function forget(entry: Shown): void {
  const at = changetype<usize>(entry);
  table.usedBytes -= SHOWN_BYTES;
  memory.copy(at, at + SHOWN_BYTES, TABLE + table.usedBytes - at);
}

function append(digest: u32, isUndecoded: u32): void {
  if (table.usedBytes == TABLE_BYTES) forget(shownAt(0));
  const entry = shownAt(table.usedBytes);
  table.usedBytes += SHOWN_BYTES;
  entry.key = warning.key;
  entry.plmn = serving.plmn;
  entry.time = clock.now;
  entry.place = serving.place;
  entry.digest = digest;
  entry.kind = <u16>warning.kind;
  entry.isUndecoded = <u16>isUndecoded;
}

/** Release 8 keeps two pairs for each PLMN and each of SIB10 and SIB11. Leaves room for one more. */
function trimPairs(): void {
  let newer = 0;
  for (let offset = table.usedBytes; offset; ) {
    offset -= SHOWN_BYTES;
    const entry = shownAt(offset);
    if (entry.plmn == serving.plmn && entry.kind == warning.kind && ++newer >= REL8_PAIRS) forget(entry);
  }
}

/** Enters the warning in hand, which has just been shown. */
export function remember(digest: u32, isUndecoded: bool): void {
  if (isRel8() && warning.kind <= Kind.EtwsSecondary) trimPairs();
  append(digest, u32(isUndecoded));
  emit(EventType.SnapshotChanged);
}

@noinline
function recordRepeat(entry: Shown): void {
  note(Note.Duplicate).setValue(entry.time - clock.skew);
  if (!isRel8()) return;
  // Release 8 restarts the time. That is not worth a write to flash: losing it only risks a repeat.
  const digest = entry.digest;
  const isUndecoded = entry.isUndecoded;
  forget(entry);
  append(digest, isUndecoded);
}

/** The warning in hand repeats this entry. */
@inline
export function dropAsRepeat(entry: Shown): void {
  if (setting(Setting.Explain) | setting(Setting.Profile)) recordRepeat(entry);
}

/** The first SIB1 of an unknown cell tells where the warnings shown so far came from. */
export function adoptServingCell(): void {
  for (let offset: u32 = 0; offset < table.usedBytes; offset += SHOWN_BYTES) {
    const entry = shownAt(offset);
    if (entry.plmn) continue;
    entry.plmn = serving.plmn;
    entry.place = serving.place;
  }
}
