// The store of warnings that are held back: records of any size, oldest first, with no gaps.
import { digest } from "../../core/bytes";
import { GUARD_BYTES, HOLD_BYTES } from "../../core/capacities";
import { Cell, mayBeSamePlmn, NO_PLMN } from "../../core/cell";
import { clock, HOUR, NEVER, SECOND } from "../../core/clock";
import { Warning } from "../../core/warning";
import * as record from "../stored-record";

export const HOLD_MS = 24 * HOUR;
/** A hold that has been neither heard nor triggered for this long is taken to be off the air. */
export const OFF_AIR_MS = HOUR;

/** What geofence.ts has to do with a hold next. */
export const enum Task {
  None,
  Check,
  Show,
  /** A step after its alert, whose payload may lie in the hold. */
  Remove,
  /** A later update has come. */
  Replace,
}

/** A warning and the cell that sent it. Its content and its area follow it. A change here needs a new version in saved-holds.ts. */
@unmanaged
export class Hold extends Cell {
  key: u32;
  heardAt: i64;
  expiresAt: i64;
  /** When it is shown unless a position comes first; NEVER while none is awaited. */
  showAt: i64;
  /** See `digestOf`. */
  digest: u32;
  contentBytes: u16;
  areaBytes: u16;
  warningType: u16;
  dcs: i16;
  waitSeconds: u8;
  kind: u8;
  traits: u8;
  task: u8;
  /** Holds with the same number other than 0 share their areas. */
  group: u8;

  get content(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  get area(): usize {
    return this.content + this.contentBytes;
  }

  get bytes(): u32 {
    return bytesFor(this.contentBytes, this.areaBytes);
  }

  /** Even with no time to wait, a host that answers `locate` at once is heard. */
  get waitMs(): i32 {
    return max(<i32>this.waitSeconds * SECOND, 1);
  }

  /** If not, the device was found outside its area. */
  get awaitsPosition(): bool {
    return this.showAt != NEVER;
  }

  /** No message tells a UE that a warning has ended. Such a hold waits for its next copy or trigger. */
  get isOffAir(): bool {
    return !this.awaitsPosition && clock.now - this.heardAt >= OFF_AIR_MS;
  }

  /** A hold that awaits a position does not expire. */
  get dueAt(): i64 {
    return this.awaitsPosition ? this.showAt : this.expiresAt;
  }

  /** False behind the last. */
  get exists(): bool {
    return changetype<usize>(this) < endOfHolds();
  }

  get next(): Hold {
    return changetype<Hold>(changetype<usize>(this) + this.bytes);
  }

  isOf(warning: Warning, cell: Cell): bool {
    return this.key == warning.key && this.kind == warning.kind && mayBeSamePlmn(this.plmn, cell.plmn);
  }
}

const HEADER_BYTES = (<u32>offsetof<Hold>() + 7) & ~7;

export const HOLDS_RECORD_BYTES = record.HEADER_BYTES + HOLD_BYTES;
/** A record that is being restored lies behind the holds, with a header of its own. */
export const STORE_BYTES = HOLDS_RECORD_BYTES + record.HEADER_BYTES;
/** The holds lie behind this header. So saving them copies nothing. */
@lazy export const HOLDS = changetype<record.Header>(memory.data(STORE_BYTES + GUARD_BYTES, 8));
@lazy export const UNPACKED = changetype<Warning>(memory.data(offsetof<Warning>(), 4));
let usedBytes: u32 = 0;

function bytesFor(contentBytes: u32, areaBytes: u32): u32 {
  return (HEADER_BYTES + contentBytes + areaBytes + 7) & ~7;
}

export function oldestHold(): Hold {
  return changetype<Hold>(HOLDS.entries);
}

export function endOfHolds(): usize {
  return HOLDS.entries + usedBytes;
}

export function heldBytes(): u32 {
  return usedBytes;
}

export function canEverHold(warning: Warning): bool {
  return bytesFor(warning.contentBytes, warning.areaBytes) <= <u32>HOLD_BYTES;
}

export function hasRoomFor(warning: Warning): bool {
  return usedBytes + bytesFor(warning.contentBytes, warning.areaBytes) <= <u32>HOLD_BYTES;
}

/** Of its coding, its content and its area. */
export function digestOf(warning: Warning): u32 {
  const coding = warning.isPrimary ? warning.warningType : warning.dcs;
  return digest(warning.content, warning.contentBytes) + 3 * digest(warning.area, warning.areaBytes) + coding;
}

/** There must be room. The caller sets the times. */
export function addHold(warning: Warning, cell: Cell, digest: u32): Hold {
  const hold = changetype<Hold>(endOfHolds());
  // The padding is saved too.
  memory.fill(endOfHolds(), 0, bytesFor(warning.contentBytes, warning.areaBytes));
  hold.copyFrom(cell);
  hold.key = warning.key;
  hold.showAt = NEVER;
  hold.digest = digest;
  hold.contentBytes = <u16>warning.contentBytes;
  hold.areaBytes = <u16>warning.areaBytes;
  hold.warningType = <u16>warning.warningType;
  hold.dcs = <i16>warning.dcs;
  hold.kind = <u8>warning.kind;
  hold.traits = <u8>warning.traits;
  memory.copy(hold.content, warning.content, warning.contentBytes);
  memory.copy(hold.area, warning.area, warning.areaBytes);
  usedBytes += hold.bytes;
  return hold;
}

/** Moves a hold from behind the last into the store. */
export function appendHold(hold: Hold): void {
  const bytes = hold.bytes;
  memory.copy(endOfHolds(), changetype<usize>(hold), bytes);
  usedBytes += bytes;
}

/** The held warning, without its area. It overwrites the one before, and lasts until a hold is removed. */
export function warningOf(hold: Hold): Warning {
  const warning = UNPACKED;
  warning.start(hold.kind, hold.key);
  warning.warningType = hold.warningType;
  warning.dcs = hold.dcs;
  warning.traits = hold.traits;
  warning.content = hold.content;
  warning.contentBytes = hold.contentBytes;
  return warning;
}

export function removeHold(hold: Hold): void {
  const address = changetype<usize>(hold);
  const bytes = hold.bytes;
  usedBytes -= bytes;
  memory.copy(address, address + bytes, endOfHolds() - address);
}

/** The warnings that were held while no cell was known came from this one. */
export function adoptHolds(cell: Cell): void {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) if (hold.plmn == NO_PLMN) hold.copyFrom(cell);
}

export function isHeld(warning: Warning, cell: Cell): bool {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) if (hold.isOf(warning, cell)) return true;
  return false;
}

/** The hold of this very copy. One that differs may be the good one, and is held too. */
export function findCopy(warning: Warning, cell: Cell, digest: u32): Hold | null {
  for (let hold = oldestHold(); hold.exists; hold = hold.next) if (hold.digest == digest && hold.isOf(warning, cell)) return hold;
  return null;
}
