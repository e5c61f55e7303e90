// The table of shown warnings as octets that survive a restart. docs/abi.md has the format.
import { ARGUMENT_BYTES, EventType, MAX_SNAPSHOT_BYTES, Status } from "../abi";
import { digest } from "../core/bytes";
import { clock } from "../core/clock";
import { emitWithFields } from "../core/events";
import { INPUT } from "../core/input";
import { LONGEST_WINDOW, SHOWN_BYTES, shownAt, table, TABLE, TABLE_BYTES } from "./duplicates";

@unmanaged
class Header {
  /** Of all that follows it. */
  checksum: u32;
  format: u16;
  entryBytes: u16;
  takenAt: i64;
}

const HEADER_BYTES: u32 = 16;
/** The letter P, then the version. */
const FORMAT: u16 = 0x0150;

if (HEADER_BYTES + TABLE_BYTES > <u32>MAX_SNAPSHOT_BYTES) ERROR("the table has outgrown MAX_SNAPSHOT_BYTES");

/** A snapshot comes and goes through the input buffer. */
const IMAGE = INPUT + ARGUMENT_BYTES;

@inline
function header(): Header {
  return changetype<Header>(IMAGE);
}

function checksum(): u32 {
  return digest(IMAGE + 4, HEADER_BYTES - 4 + header().entryBytes);
}

export function takeSnapshot(): void {
  header().format = FORMAT;
  header().entryBytes = <u16>table.usedBytes;
  header().takenAt = clock.now;
  memory.copy(IMAGE + HEADER_BYTES, TABLE, table.usedBytes);
  header().checksum = checksum();
  emitWithFields(EventType.Snapshot).setPayload(IMAGE, HEADER_BYTES + table.usedBytes);
}

function capped(ms: u64): i64 {
  return min<u64>(ms, LONGEST_WINDOW);
}

/** Whatever is in doubt leaves the table empty: a repeat is better than a missed warning. */
export function restoreSnapshot(imageBytes: u32, isGapKnown: bool, gap: u64): Status {
  table.usedBytes = 0;
  const bytes = <u32>header().entryBytes;
  if (header().format != FORMAT || bytes > <u32>TABLE_BYTES || bytes % SHOWN_BYTES) return Status.BadSnapshot;
  if (HEADER_BYTES + bytes > imageBytes || header().checksum != checksum()) return Status.BadSnapshot;
  if (!isGapKnown) return Status.Done;

  memory.copy(TABLE, IMAGE + HEADER_BYTES, bytes);
  for (; table.usedBytes < bytes; table.usedBytes += SHOWN_BYTES) {
    // Unsigned, an age from the future is very old: no entry can outlive its window.
    const entry = shownAt(table.usedBytes);
    entry.time = clock.now - capped(gap) - capped(header().takenAt - entry.time);
  }
  return Status.Done;
}
