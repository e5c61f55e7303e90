// The seams between the builds. Each is a compile-time constant, so what it guards folds away.
import { Feature } from "../abi";

export const FULL = !isDefined(PWS_LTE_ONLY);

export const NR = FULL;
export const UMTS = FULL;
export const CELL_BROADCAST = FULL;
export const AREAS = FULL;
export const SIGNATURES = FULL;
export const DRAFT_SIB11 = FULL;
export const NATIONAL_ALPHABETS = FULL;

export const FEATURES =
  (NR ? Feature.Nr : 0) |
  (UMTS ? Feature.Umts : 0) |
  (CELL_BROADCAST ? Feature.Pages : 0) |
  (AREAS ? Feature.Areas : 0) |
  (SIGNATURES ? Feature.Signatures : 0) |
  (DRAFT_SIB11 ? Feature.DraftSib11 : 0) |
  (NATIONAL_ALPHABETS ? Feature.NationalAlphabets : 0);
