import type { Channel, Control, Status } from "../../../assembly/abi.js";

/** Takes one event record of the ABI, at `offset` in `view`, and its payload. Both are valid only during the call. */
export type EventSink = (view: DataView, offset: number, payload: Uint8Array) => void;

/**
 * Runs the module somewhere. An engine moves bytes and time and knows no protocol. Each call returns
 * when the module has finished, so never with Status.More. After a trap or a reset the engine runs a
 * new instance and reports EventType.Restarted; if it cannot, it throws an EngineError.
 */
export interface Engine {
  /** Feature bits of the build that runs. */
  readonly features: number;
  frame(now: number, channel: Channel, bytes: Uint8Array, sink: EventSink): Status;
  control(now: number, control: Control, bytes: Uint8Array, sink: EventSink): Status;
  nextDeadline(): number | undefined;
  /** Replaces the instance with a new one, and reports no event. */
  restart(): void;
  close(): void;
}
