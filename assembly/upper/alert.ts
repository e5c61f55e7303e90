// The last stage: a whole warning is decoded, checked against those shown, and given to the host.
import * as abi from "../abi";
import { AlertClass, AlertFlag, EventType, Kind, Note, Scope, UNKNOWN, WarningType } from "../abi";
import { digest } from "../core/bytes";
import { PAGE_BYTES, PAGE_STRIDE } from "../core/capacities";
import { emitAbout, note } from "../core/events";
import { DRAFT_SIB11, PAGES, SIGNATURES } from "../core/features";
import { classOf, FIRST_ETWS_ID, isOtherLanguageId } from "../core/identifiers";
import { idOf, scopeOf, Trait, typeValueOf, warning } from "../core/warning";
import { readsLanguage } from "./choice";
import { ANY_CONTENT, dropAsRepeat, findShown, forget, remember, table } from "./duplicates";
import { decodeText, text, TEXT } from "./text/decode";

/** Leaves the pages' own octets, without the count and lengths that made CB Data of them. */
function joinPages(): void {
  const start = warning.content;
  const end = start + warning.contentBytes;
  warning.contentBytes = 0;
  for (let page = start + 1; page < end; page += PAGE_STRIDE) {
    const usedBytes = load<u8>(page, PAGE_BYTES);
    memory.copy(start + warning.contentBytes, page, usedBytes);
    warning.contentBytes += usedBytes;
  }
}

/** Makes the warning's content the alert's payload, and returns the AlertFlag that says what it is. */
function preparePayload(): u32 {
  if (warning.kind == Kind.EtwsPrimary) return warning.contentBytes ? AlertFlag.Security : 0;
  if (warning.traits & Trait.TooLong) return AlertFlag.TooLong;
  if (decodeText()) {
    warning.content = TEXT;
    warning.contentBytes = <u32>(text.end - TEXT);
    return AlertFlag.Text;
  }
  if (PAGES && warning.traits & Trait.FromPages) joinPages();
  return AlertFlag.Data;
}

/** A reserved type value, and a secondary notification, go by the identifier. */
function warningTypeOf(id: u32): u32 {
  const isPrimary = warning.kind == Kind.EtwsPrimary;
  if (isPrimary && typeValueOf(warning.type) <= <u32>WarningType.Other) return typeValueOf(warning.type);
  if (warning.kind <= Kind.EtwsSecondary && id - FIRST_ETWS_ID <= <u32>WarningType.Other) return id - FIRST_ETWS_ID;
  return isPrimary ? WarningType.Other : UNKNOWN;
}

/** Only ETWS says how to alert (TS 23.041 9.3.24, 9.4.1.2.1). No bit of its serial silences CMAS. */
function soundAndPopup(): u32 {
  if (warning.kind == Kind.Cmas) return AlertFlag.Sound | AlertFlag.Popup;
  if (PAGES && warning.kind == Kind.Broadcast) return scopeOf(warning.key) == Scope.CellImmediate ? AlertFlag.Popup : 0;
  const bits = warning.kind == Kind.EtwsPrimary ? warning.type >>> 7 : warning.key >>> 12;
  return (bits & 2 ? AlertFlag.Sound : 0) | (bits & 1 ? AlertFlag.Popup : 0);
}

function emitAlert(flags: u32, language: u32): void {
  const id = idOf(warning.key);
  const warningType = warningTypeOf(id);
  let alertClass = warningType == WarningType.Test ? AlertClass.Test : classOf(id);
  if (alertClass == AlertClass.Other && warning.kind <= Kind.EtwsSecondary) alertClass = AlertClass.Etws;
  if (SIGNATURES && warning.traits & Trait.Authenticated) flags |= AlertFlag.Authenticated;

  const event = emitAbout(EventType.Alert, warning.kind, warning.key);
  event.setDetail(warningType);
  event.setPayload(warning.content, warning.contentBytes);
  const at = changetype<usize>(event);
  store<u8>(at, alertClass, abi.EVENT_CLASS);
  store<u16>(at, flags | soundAndPopup(), abi.EVENT_FLAGS);
  store<u16>(at, language, abi.EVENT_LANGUAGE);
  store<u8>(at, scopeOf(warning.key), abi.EVENT_SCOPE);
  store<u8>(at, warning.key & 15, abi.EVENT_UPDATE);
}

/** Shows the warning in hand, unless it is a repeat or in a language that the user did not choose. */
export function present(): void {
  const payload = preparePayload();
  const language = payload == AlertFlag.Text ? text.language : 0;
  if (language && isOtherLanguageId(idOf(warning.key)) && !readsLanguage(language)) {
    note(Note.OtherLanguage);
    return;
  }
  if (DRAFT_SIB11 && warning.traits & Trait.Unkeyed) {
    emitAlert(payload, language);
    return;
  }

  const isPrimary = warning.kind == Kind.EtwsPrimary;
  const isUndecoded = payload == AlertFlag.Text ? !warning.contentBytes : !isPrimary;
  const sum = isPrimary ? typeValueOf(warning.type) + 1 : digest(warning.content, warning.contentBytes);
  const earlier = findShown(warning.key, warning.kind, table.comparesContent ? sum : ANY_CONTENT);
  if (earlier) {
    if (isUndecoded || !earlier.isUndecoded) {
      dropAsRepeat(earlier);
      return;
    }
    forget(earlier);
  }
  emitAlert(payload, language);
  remember(sum, isUndecoded);
}
