// The public TypeScript API.
export { ABI_VERSION, MAX_FRAME_BYTES, MAX_HOLDS_BYTES, MAX_SNAPSHOT_BYTES } from "../assembly/abi.js";
export type { EngineName } from "./library/engines/open.js";
export { EngineError, PwsError } from "./library/errors.js";
export { fromHex, toHex } from "./library/hex.js";
export type { Build, BuildName } from "./library/package-files.js";
export type { Cell, Position, Settings } from "./library/receiver/controls.js";
export * from "./library/receiver/events.js";
export type * from "./library/receiver/names.js";
export { Receiver, type ReceiverOptions } from "./library/receiver/receiver.js";
export { type AirOptions, type Frame, play, type TimedFrame, transmit } from "./library/broadcast/air.js";
export {
  Broadcaster,
  type Delivery,
  type Sending,
  type SystemInformation,
  type Trigger,
} from "./library/broadcast/broadcaster.js";
export { readArea } from "./testbench/inputs/compose/files.js";
export * as frames from "./library/broadcast/frames/index.js";
export type { PageRecord, PageRequest, Route } from "./library/broadcast/radios.js";
export type { CmasWarning, EtwsWarning, Warning } from "./library/broadcast/warning.js";
export { InputReader, readSteps } from "./testbench/inputs/input-reader.js";
export type { Action, InputFormat, SkipReason, Step } from "./testbench/inputs/step.js";
export { Player } from "./testbench/run/player.js";
