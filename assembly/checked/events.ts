// What a host may rely on in the events of any step.
import * as abi from "../abi";
import { AlertClass, AlertFlag, EventType, Kind, UNKNOWN, WarningType } from "../abi";
import { EVENTS } from "../core/capacities";
import { clock } from "../core/clock";
import { QUEUE } from "../core/events";
import { isInOneBuffer } from "./guards";
import { demand } from "./violation";

const CONTENT_FLAGS = AlertFlag.Text | AlertFlag.Data | AlertFlag.Security | AlertFlag.TooLong;

/** RFC 3629: shortest form, no surrogates, nothing past U+10FFFF. */
function isUtf8(at: usize, end: usize): bool {
  while (at < end) {
    const lead = <u32>load<u8>(at++);
    if (lead < 0x80) continue;
    const extraBytes = clz(~(lead << 24)) - 1;
    if (extraBytes < 1 || extraBytes > 3 || at + extraBytes > end) return false;
    let codePoint = lead & (0x3f >>> extraBytes);
    for (let left = extraBytes; left; left--) {
      const next = <u32>load<u8>(at++);
      if (next >>> 6 != 2) return false;
      codePoint = (codePoint << 6) | (next & 0x3f);
    }
    const least: u32 = extraBytes == 1 ? 0x80 : extraBytes == 2 ? 0x800 : 0x10000;
    if (codePoint < least || codePoint > 0x10ffff || codePoint - 0xd800 < 0x800) return false;
  }
  return true;
}

function checkAlert(event: usize, payload: usize, bytes: u32): void {
  const warningType = load<u8>(event, abi.EVENT_DETAIL);
  const content = load<u16>(event, abi.EVENT_FLAGS) & CONTENT_FLAGS;
  demand(load<u8>(event, abi.EVENT_CODE) <= <u8>Kind.Broadcast, "an alert has a known kind");
  demand(load<u8>(event, abi.EVENT_CLASS) <= <u8>AlertClass.Epws, "an alert has a known class");
  demand(warningType <= <u8>WarningType.Other || warningType == UNKNOWN, "an alert has a known warning type, or none");
  demand(popcnt<u32>(content) <= 1 && (!bytes || (content & ~AlertFlag.TooLong) != 0), "an alert's flags say what its payload is");
  if (content == AlertFlag.Text) demand(isUtf8(payload, payload + bytes) && !load<u8>(payload + bytes), "text is UTF-8, followed by a NUL");
}

export function checkEvents(count: i32): void {
  demand(count < EVENTS, "the event queue never fills");
  for (let index = 0; index < count; index++) {
    const event = QUEUE + index * abi.EVENT_BYTES;
    const type = load<u8>(event, abi.EVENT_TYPE);
    const payload = load<u32>(event, abi.EVENT_PAYLOAD_ADDRESS);
    const bytes = load<u32>(event, abi.EVENT_PAYLOAD_BYTES);
    demand(type < <u8>EventType.Restarted, "an event has a known type");
    demand(load<i64>(event, abi.EVENT_TIME) == clock.now - clock.skew, "an event has the time of its step");
    demand(bytes <= <u32>abi.MAX_PAYLOAD_BYTES && (!bytes || isInOneBuffer(payload, bytes)), "a payload lies within one buffer");
    if (type == EventType.Alert) checkAlert(event, payload, bytes);
  }
}
