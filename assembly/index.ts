// The module's exports; docs/abi.md describes them. A call leaves a request, and does one bounded step
// of the work: a held warning, a timer that is due, or the request itself, in that order.
import "./rrc/nr-layouts";
import { ABI_VERSION, ARGUMENT_BYTES, Channel, Control, MAX_FRAME_BYTES, Property, Status, STATUS_SHIFT, TIME_BITS } from "./abi";
import { clock, soonestTimer } from "./core/clock";
import { events, QUEUE } from "./core/events";
import { AREAS, FEATURES } from "./core/features";
import { INPUT } from "./core/input";
import { runControl } from "./procedures/controls";
import { stepFrame } from "./procedures/frames";
import { fireTimer } from "./procedures/timers";
import { startReading } from "./rrc/per";
import { geofence, stepGeofence } from "./upper/area/geofence";

/** A request is one of these plus its Channel or Control. */
const enum Request {
  None = 0,
  Frame = 16,
  Control = 32,
}

let request: i32 = Request.None;
let requestTime: i64 = 0;

@inline
function result(status: Status): i32 {
  return status << STATUS_SHIFT;
}

@inline
function isBusy(): bool {
  return (request | (AREAS ? geofence.work : 0)) != 0;
}

@inline
function stepRequest(): Status {
  if (requestTime < clock.now) {
    // The host's clock stepped back. No time passed, and time goes on from here: waiting for the old
    // value to come round would stop every timer.
    clock.skew += clock.now - requestTime;
    requestTime = clock.now;
  }
  if (requestTime >= clock.quietUntil && fireTimer(requestTime)) return Status.More;
  clock.now = requestTime;
  const what = request;
  if (what < Request.Control && !stepFrame(what - Request.Frame)) return Status.More;
  request = Request.None;
  return what < Request.Control ? Status.Done : runControl(what - Request.Control);
}

/** Takes a new request, if there is one, and does one step. */
@noinline
function step(hostTime: u64, what: i32, bytes: u32): i32 {
  if (what) {
    if (isBusy()) return result(Status.Busy);
    if (hostTime >= <u64>1 << TIME_BITS) return result(Status.BadTime);
    requestTime = hostTime + clock.skew;
    request = what;
    startReading(bytes);
  }
  events.count = 0;
  let status = Status.Done;
  if (AREAS && geofence.work) stepGeofence();
  else if (request) status = stepRequest();
  return events.count | result(AREAS && isBusy() ? Status.More : status);
}

export function frame(now: u64, channel: u32, length: u32): i32 {
  if (channel > <u32>Channel.GsmCbs) return result(Status.BadChannel);
  if (length - 1 >= <u32>MAX_FRAME_BYTES) return result(Status.BadLength);
  return step(now, Request.Frame + channel, length);
}

export function control(now: u64, code: u32, length: u32): i32 {
  if (code > <u32>Control.Inspect) return result(Status.BadControl);
  if (length - ARGUMENT_BYTES > <u32>(MAX_FRAME_BYTES - ARGUMENT_BYTES)) return result(Status.BadLength);
  return step(now, Request.Control + code, length);
}

export function resume(): i32 {
  return step(0, Request.None, 0);
}

/** On the host's clock; -1 if no timer runs. */
export function nextDeadline(): i64 {
  if (isBusy()) return clock.now - clock.skew;
  return soonestTimer() < 0 ? -1 : clock.quietUntil - clock.skew;
}

/** In the order of Property. */
const PROPERTIES = memory.data<u16>([<u16>ABI_VERSION, <u16>FEATURES, <u16>INPUT, <u16>QUEUE]);
if (QUEUE > 0xffff) ERROR("the input buffer and the event queue must come before any large buffer");

export function describe(property: u32): i32 {
  return property > <u32>Property.EventsAddress ? -1 : <i32>load<u16>(property << 1, PROPERTIES);
}
