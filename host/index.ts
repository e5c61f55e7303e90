// The public TypeScript API.
export { ABI_VERSION, MAX_FRAME_BYTES, MAX_SNAPSHOT_BYTES } from "../assembly/abi.js";
export type { EngineName } from "./engines/open.js";
export { EngineError, PwsError } from "./errors.js";
export { fromHex, toHex } from "./hex.js";
export type { Build } from "./package-files.js";
export type { Cell, Position, Settings } from "./receiver/controls.js";
export * from "./receiver/events.js";
export type * from "./receiver/names.js";
export { Receiver, type ReceiverOptions } from "./receiver/receiver.js";
export { type AirOptions, type Frame, play, type TimedFrame, transmit } from "./broadcast/air.js";
export {
  Broadcaster,
  type Delivery,
  type Sending,
  type SystemInformation,
  type Trigger,
} from "./broadcast/broadcaster.js";
export { readArea } from "./inputs/compose/files.js";
export * as frames from "./broadcast/frames/index.js";
export type { PageRecord, PageRequest, Route } from "./broadcast/radios.js";
export type { CmasWarning, EtwsWarning, Warning } from "./broadcast/warning.js";
export { InputReader, readSteps } from "./inputs/input-reader.js";
export type { Action, InputFormat, SkipReason, Step } from "./inputs/step.js";
export { Player } from "./run/player.js";
