// The Verify events that have no verdict yet. A verdict names only identifier and serial, so if two of them share
// those and differ in their warning types, it could answer either.
import { GUARD_BYTES, UNANSWERED } from "../core/capacities";
import { clock, MINUTE } from "../core/clock";
import { Warning } from "../core/warning";

/** The requests with one key. */
@unmanaged
class Requests {
  key: u32;
  /** 0 in a free record. */
  count: u32;
  warningType: u16;
  /** They do not all have that warning type. */
  isMixed: bool;
}

const RECORD_BYTES = 12;
export const REQUESTS_BYTES = UNANSWERED * RECORD_BYTES;
@lazy export const REQUESTS = memory.data(REQUESTS_BYTES + GUARD_BYTES, 4);

/** After a record was overwritten, a verdict may be that of a forgotten request for this long. */
const DOUBT_MS = MINUTE;
let doubtUntil: i64 = 0;
let nextToOverwrite = 0;

function recordAt(index: i32): Requests {
  return changetype<Requests>(REQUESTS + index * RECORD_BYTES);
}

function findRequests(key: u32): Requests | null {
  for (let index = 0; index < UNANSWERED; index++) {
    if (recordAt(index).count && recordAt(index).key == key) return recordAt(index);
  }
  return null;
}

function takeRecord(): Requests {
  for (let index = 0; index < UNANSWERED; index++) if (!recordAt(index).count) return recordAt(index);
  doubtUntil = clock.now + DOUBT_MS;
  nextToOverwrite = (nextToOverwrite + 1) % UNANSWERED;
  return recordAt(nextToOverwrite);
}

export function countRequest(primary: Warning): void {
  const known = findRequests(primary.key);
  if (known) {
    known.count++;
    if (known.warningType != primary.warningType) known.isMixed = true;
    return;
  }
  const record = takeRecord();
  record.key = primary.key;
  record.count = 1;
  record.warningType = <u16>primary.warningType;
  record.isMixed = clock.now < doubtUntil;
}

export function countVerdict(key: u32): void {
  const known = findRequests(key);
  if (known) known.count--;
}

/** Whether a verdict on this key could answer either of two different notifications. */
export function isAmbiguous(key: u32): bool {
  const known = findRequests(key);
  return known != null && known.isMixed;
}

export function hasUnanswered(key: u32): bool {
  return findRequests(key) != null;
}
