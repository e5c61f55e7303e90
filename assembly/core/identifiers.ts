// What a message identifier means (TS 23.041 9.4.1.2.2).
import { AlertClass } from "../abi";

export const FIRST_ETWS_ID: u32 = 4352;
export const NATIONAL_ID: u32 = 4370;
export const NATIONAL_OTHER_LANGUAGE_ID: u32 = 4383;
export const LOCAL_TEST_OTHER_LANGUAGE_ID: u32 = 4399;
export const TRIGGER_ID: u32 = 4400;
const FIRST_EPWS_ETWS_ID: u32 = 4412;
const LAST_LISTED_ID: u32 = 4422;
const LAST_PWS_ID: u32 = 6399;

const OTHER_LANGUAGE: u8 = 0x10;
const OTHER = <u8>AlertClass.Other;
const ETWS = <u8>AlertClass.Etws;
const NATIONAL = <u8>AlertClass.National;
const EXTREME = <u8>AlertClass.Extreme;
const SEVERE = <u8>AlertClass.Severe;
const AMBER = <u8>AlertClass.Amber;
const SAFETY = <u8>AlertClass.PublicSafety;
const TEST = <u8>AlertClass.Test;
const EXERCISE = <u8>AlertClass.Exercise;
const OPERATOR = <u8>AlertClass.Operator;
const EPWS = <u8>AlertClass.Epws;
const L = OTHER_LANGUAGE;

const MEANINGS = memory.data<u8>([
  /* 4352 */ ETWS, ETWS, ETWS, TEST, ETWS, ETWS, ETWS, ETWS,
  /* 4360 */ OTHER, OTHER, OTHER, OTHER, OTHER, OTHER, OTHER, OTHER, OTHER, OTHER,
  /* 4370 */ NATIONAL, EXTREME, EXTREME, SEVERE, SEVERE, SEVERE, SEVERE, SEVERE, SEVERE,
  /* 4379 */ AMBER, TEST, EXERCISE, OPERATOR,
  /* 4383 */ NATIONAL | L, EXTREME | L, EXTREME | L,
  /* 4386 */ SEVERE | L, SEVERE | L, SEVERE | L, SEVERE | L, SEVERE | L, SEVERE | L,
  /* 4392 */ AMBER | L, TEST | L, EXERCISE | L, OPERATOR | L,
  /* 4396 */ SAFETY, SAFETY | L, TEST, TEST | L, OTHER,
  /* 4401 */ EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, TEST,
  /* 4412 */ EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, EPWS, TEST,
]);

function meaningOf(id: u32): u32 {
  const index = id - FIRST_ETWS_ID;
  return index > LAST_LISTED_ID - FIRST_ETWS_ID ? OTHER : load<u8>(index, MEANINGS);
}

@inline
export function classOf(id: u32): AlertClass {
  return meaningOf(id) & (OTHER_LANGUAGE - 1);
}

/** Whether the identifier repeats an alert in an additional language. */
export function isOtherLanguageId(id: u32): bool {
  return (meaningOf(id) & OTHER_LANGUAGE) != 0;
}

export function isEtwsId(id: u32): bool {
  return id - FIRST_ETWS_ID < 8 || id - FIRST_EPWS_ETWS_ID <= LAST_LISTED_ID - FIRST_EPWS_ETWS_ID;
}

export function isInPwsRange(id: u32): bool {
  return id - FIRST_ETWS_ID <= LAST_PWS_ID - FIRST_ETWS_ID;
}
