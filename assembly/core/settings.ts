import { Setting, Status } from "../abi";
import { DRAFT_SIB11, SIGNATURES, UMTS } from "./features";

const COUNT = Setting.DraftSib11 + 1;

/** The third value of CompareContent. */
export const IN_JAPAN_ONLY = 2;
/** The third value of VerifySignature. */
export const STRICT = 2;

/** In the order of Setting: its value at first, and its largest value, which is 0 if the build leaves it out. */
export const TABLE = memory.data<u16>([
  /* Profile               */ 0, 1,
  /* TestUe                */ 0, 1,
  /* CompareContent        */ 2, 2,
  /* Scope                 */ 0, 1,
  /* Etws                  */ 1, 1,
  /* Cmas                  */ 1, 1,
  /* Voice                 */ 1, 1,
  /* LimitedService        */ 0, 1,
  /* Explain               */ 0, 1,
  /* RequireAuthentication */ 0, 1,
  /* NetworkAuthenticated  */ 0, 1,
  /* VerifySignature       */ 0, SIGNATURES ? 2 : 0,
  /* PagingHoldoff         */ 0, SIGNATURES ? 3600 : 0,
  /* UmtsSecurity          */ 0, UMTS ? 1 : 0,
  /* DraftSib11            */ 0, DRAFT_SIB11 ? 1 : 0,
]);

@inline
export function setting(which: Setting): i32 {
  return load<u16>(TABLE + (which << 2));
}

@inline
export function isRel8(): bool {
  return setting(Setting.Profile) != 0;
}

export function changeSetting(which: u32, value: u32): Status {
  if (which >= <u32>COUNT) return Status.BadArgument;
  const largest = load<u16>(which << 2, TABLE + 2);
  if (value > largest) return largest ? Status.BadArgument : Status.Unsupported;
  store<u16>(which << 2, value, TABLE);
  return Status.Done;
}
