// The store of warnings that are held back: records of any size, oldest first, with no gaps.
import { Kind } from "../../abi";
import { digest } from "../../core/bytes";
import { GUARD_BYTES, HOLD_BYTES } from "../../core/capacities";
import { SECOND } from "../../core/clock";
import { serving } from "../../core/ue";
import { warning } from "../../core/warning";

/** Its content and its area follow it. */
@unmanaged
export class Hold {
  expiresAt: i64;
  /** When it is shown unless a position comes first, or 0. */
  showAt: i64;
  place: u64;
  plmn: u32;
  key: u32;
  /** Of its coding, content and area. */
  digest: u32;
  /** Octets of the whole record. */
  size: u16;
  contentBytes: u16;
  areaBytes: u16;
  /** The warning type of a primary notification; else the coding scheme. */
  coding: i16;
  waitSeconds: u8;
  kind: u8;
  traits: u8;
  /** What geofence.ts has to do with it next. */
  task: u8;
  /** Holds with the same number other than 0 share their areas. */
  group: u8;

  @inline get content(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  @inline get area(): usize {
    return this.content + this.contentBytes;
  }

  /** Even with no time to wait, a host that answers `locate` at once is heard. */
  get waitMs(): i32 {
    return max(<i32>this.waitSeconds * SECOND, 1);
  }

  @inline get isPastLast(): bool {
    return changetype<usize>(this) >= HOLDS + holds.usedBytes;
  }

  @inline get next(): Hold {
    return changetype<Hold>(changetype<usize>(this) + this.size);
  }
}

const HEADER_BYTES = 56;

/** One more header follows the records: that of the warning that waits for room. */
export const HOLDS_SPAN = HOLD_BYTES + HEADER_BYTES;
@lazy export const HOLDS = memory.data(HOLDS_SPAN + GUARD_BYTES, 8);

export namespace holds {
  export let usedBytes: u32 = 0;
}

let newcomerContent: usize = 0;
let newcomerArea: usize = 0;

@inline
export function firstHold(): Hold {
  return changetype<Hold>(HOLDS);
}

@inline
function newcomer(): Hold {
  return changetype<Hold>(HOLDS + HOLD_BYTES);
}

/** Sets the warning in hand aside, since making room takes others in hand. Returns whether it can ever fit. */
export function setAside(waitSeconds: i32): bool {
  const hold = newcomer();
  hold.place = serving.place;
  hold.plmn = serving.plmn;
  hold.key = warning.key;
  hold.contentBytes = <u16>warning.contentBytes;
  hold.areaBytes = <u16>warning.areaBytes;
  hold.coding = <i16>(warning.kind == Kind.EtwsPrimary ? warning.type : warning.dcs);
  hold.waitSeconds = <u8>waitSeconds;
  hold.kind = <u8>warning.kind;
  hold.traits = <u8>warning.traits;
  newcomerContent = warning.content;
  newcomerArea = warning.area;
  hold.size = <u16>((HEADER_BYTES + warning.contentBytes + warning.areaBytes + 7) & ~7);
  if (hold.size > <u32>HOLD_BYTES) return false;
  const areaDigest = digest(warning.area, warning.areaBytes);
  hold.digest = digest(warning.content, warning.contentBytes) + 3 * areaDigest + hold.coding;
  return true;
}

/** Stores the warning that was set aside, or returns null if there is no room yet. */
export function storeNewcomer(): Hold | null {
  if (holds.usedBytes + newcomer().size > <u32>HOLD_BYTES) return null;
  const hold = changetype<Hold>(HOLDS + holds.usedBytes);
  holds.usedBytes += newcomer().size;
  memory.copy(changetype<usize>(hold), changetype<usize>(newcomer()), HEADER_BYTES);
  memory.copy(hold.content, newcomerContent, hold.contentBytes);
  memory.copy(hold.area, newcomerArea, hold.areaBytes);
  return hold;
}

export function takeInHand(hold: Hold): void {
  warning.key = hold.key;
  warning.kind = hold.kind;
  warning.type = <u16>hold.coding;
  warning.dcs = hold.coding;
  warning.traits = hold.traits;
  warning.content = hold.content;
  warning.contentBytes = hold.contentBytes;
}

export function removeHold(hold: Hold): void {
  const at = changetype<usize>(hold);
  const next = changetype<usize>(hold.next);
  memory.copy(at, next, HOLDS + holds.usedBytes - next);
  holds.usedBytes -= <u32>(next - at);
}

/** The first SIB1 of an unknown cell tells where the warnings held so far came from. */
export function adoptHolds(): void {
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) {
    hold.plmn = serving.plmn;
    hold.place = serving.place;
  }
}

@inline
function isOf(hold: Hold, key: u32, kind: i32): bool {
  return hold.key == key && hold.kind == kind && hold.plmn == serving.plmn;
}

export function isHeld(key: u32, kind: i32): bool {
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) if (isOf(hold, key, kind)) return true;
  return false;
}

/** Whether the warning that was set aside is held already. A copy that differs may be the good one, and is held too. */
export function isNewcomerHeld(): bool {
  for (let hold = firstHold(); !hold.isPastLast; hold = hold.next) {
    if (isOf(hold, newcomer().key, newcomer().kind) && hold.digest == newcomer().digest) return true;
  }
  return false;
}
