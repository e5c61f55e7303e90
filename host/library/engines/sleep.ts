const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** Blocks this thread: engines are synchronous. */
export function sleep(ms: number): void {
  Atomics.wait(NEVER_SET, 0, 0, ms);
}
