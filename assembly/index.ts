// The module's exports; docs/abi.md describes them. A call leaves a request, and does one bounded step
// of the work: a held warning, a timer that is due, or the request itself, in that order.
import "./rrc/nr-layouts";
import { ABI_VERSION, ARGUMENT_BYTES, MAX_FRAME_BYTES, STATUS_SHIFT, TIME_BITS } from "./abi";
import { Channel, Control, Property, Status } from "./abi";
import { clock, fromHostTime, soonestTimer } from "./core/clock";
import { events, QUEUE } from "./core/events";
import { AREAS, FEATURES } from "./core/features";
import { INPUT } from "./core/input";
import { runControl } from "./procedures/controls";
import { stepFrame } from "./procedures/frames";
import { fireTimer } from "./procedures/timers";
import { startReading } from "./rrc/per";
import { geofence, stepGeofence } from "./upper/area/geofence";

/** A request is a Channel, or a Control plus this. */
const FIRST_CONTROL = 16;

/** One more than the request that `resume` goes on with, or 0. */
let paused: i32 = 0;
let pausedAt: i64 = 0;

@inline
function result(status: Status): i32 {
  return status << STATUS_SHIFT;
}

@inline
function isBusy(): bool {
  return (paused | (AREAS ? geofence.work : 0)) != 0;
}

@inline
function finish(status: Status): i32 {
  return events.count | (AREAS && geofence.work ? result(Status.More) : result(status));
}

/** Does one step of a request. With `bytes` it is a new one, and `time` is on the host's clock. */
@noinline
function step(time: i64, request: i32, bytes: u32): i32 {
  if (bytes) {
    if (isBusy()) return result(Status.Busy);
    if (<u64>time >= <u64>1 << TIME_BITS) return result(Status.BadTime);
    time = fromHostTime(time);
    startReading(bytes);
  }
  events.count = 0;
  if (time < clock.quietUntil || !fireTimer(time)) {
    clock.now = time;
    if (request >= FIRST_CONTROL) return finish(runControl(request - FIRST_CONTROL));
    if (stepFrame(request)) return finish(Status.Done);
  }
  paused = request + 1;
  pausedAt = time;
  return events.count | result(Status.More);
}

export function frame(now: i64, channel: u32, length: u32): i32 {
  if (channel > <u32>Channel.GsmCbs) return result(Status.BadChannel);
  if (length - 1 >= <u32>MAX_FRAME_BYTES) return result(Status.BadLength);
  return step(now, channel, length);
}

export function control(now: i64, code: u32, length: u32): i32 {
  if (code > <u32>Control.Inspect) return result(Status.BadControl);
  if (length - ARGUMENT_BYTES > <u32>(MAX_FRAME_BYTES - ARGUMENT_BYTES)) return result(Status.BadLength);
  return step(now, FIRST_CONTROL + code, length);
}

export function resume(): i32 {
  events.count = 0;
  if (AREAS && geofence.work) {
    stepGeofence();
    return finish(paused ? Status.More : Status.Done);
  }
  const request = paused - 1;
  paused = 0;
  return request < 0 ? result(Status.Done) : step(pausedAt, request, 0);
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
