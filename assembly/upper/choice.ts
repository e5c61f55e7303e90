// What the user chose: identifier ranges and languages.
import { ARGUMENT_BYTES, Status } from "../abi";
import { GUARD_BYTES, RANGES } from "../core/capacities";
import { INPUT } from "../core/input";

export const enum Choice {
  None,
  Enabled,
  Disabled,
}

@unmanaged
class Range {
  first: u16;
  last: u16;
  choice: u32;
}

const RANGE_BYTES = 8;
export const RANGES_BYTES = RANGES * RANGE_BYTES;
/** Oldest first; a later range overrides an earlier one. */
export const RANGE_LIST = memory.data(RANGES_BYTES + GUARD_BYTES, 8);
let usedBytes: u32 = 0;

export const LANGUAGES = memory.data(ARGUMENT_BYTES + GUARD_BYTES, 4);

@inline
function rangeAt(offset: u32): Range {
  return changetype<Range>(RANGE_LIST + offset);
}

export function choose(first: u32, last: u32, choice: Choice): Status {
  if (first > last || last > 0xffff) return Status.BadArgument;
  // A range that the new one covers goes, so switching one class on and off never fills the list.
  let kept: u32 = 0;
  for (let offset: u32 = 0; offset < usedBytes; offset += RANGE_BYTES) {
    if (rangeAt(offset).first >= first && rangeAt(offset).last <= last) continue;
    store<u64>(kept, load<u64>(offset, RANGE_LIST), RANGE_LIST);
    kept += RANGE_BYTES;
  }
  if (kept == RANGES_BYTES) return Status.Full;
  const range = rangeAt(kept);
  range.first = <u16>first;
  range.last = <u16>last;
  range.choice = choice;
  usedBytes = kept + RANGE_BYTES;
  return Status.Done;
}

@inline
export function choiceFor(id: u32): Choice {
  for (let offset = usedBytes; offset; ) {
    offset -= RANGE_BYTES;
    if (id >= rangeAt(offset).first && id <= rangeAt(offset).last) return rangeAt(offset).choice;
  }
  return Choice.None;
}

/** Whether the two low octets are lower-case letters and the rest is 0. */
export function isLanguage(code: u32): bool {
  return (code & 0xff) - 0x61 < 26 && (code >>> 8) - 0x61 < 26;
}

/** Takes the languages from a control's arguments. */
export function chooseLanguages(): Status {
  for (let offset = 0; offset < ARGUMENT_BYTES; offset += 4) {
    const code = load<u32>(offset, INPUT);
    if (code && !isLanguage(code)) return Status.BadArgument;
  }
  memory.copy(LANGUAGES, INPUT, ARGUMENT_BYTES);
  return Status.Done;
}

/** A user who chose no language reads them all. */
export function readsLanguage(language: u32): bool {
  let choseAny: u32 = 0;
  for (let offset = 0; offset < ARGUMENT_BYTES; offset += 4) {
    const code = load<u32>(offset, LANGUAGES);
    if (code == language) return true;
    choseAny |= code;
  }
  return !choseAny;
}
