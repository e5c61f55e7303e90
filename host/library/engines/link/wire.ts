/** A stream of octets to a device and back. Its methods throw an EngineError once the device is gone. */
export interface Wire {
  /** Names the device in an error. */
  readonly name: string;
  write(octets: Uint8Array): void;
  /** Waits for octets, and returns none if `timeoutMs` passes first. */
  read(timeoutMs: number): Uint8Array;
  close(): void;
}
