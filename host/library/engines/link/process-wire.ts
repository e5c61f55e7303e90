import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { EngineError } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import { printable } from "../../terminal.js";
import type { FromChild, Launch } from "./process-worker.js";
import type { Wire } from "./wire.js";

/** Always the compiled file: a worker does not inherit a TypeScript loader. */
const WORKER = packageFile("build/js/host/library/engines/link/process-worker.js");
const START_MS = 30_000;
const CLOSE_MS = 5000;
const NOTHING = new Uint8Array(0);

/** A child's standard input and output. A worker thread owns the child, so that this thread can block on it. */
export class ProcessWire implements Wire {
  readonly name: string;
  readonly pid: number;
  readonly #port: MessagePort;
  /** How many messages the worker has posted. */
  readonly #posted = new Int32Array(new SharedArrayBuffer(4));
  #ending: string | undefined;

  constructor(name: string, command: string, args: readonly string[]) {
    this.name = name;
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    const workerData: Launch = { command, args, port: port2, posted: this.#posted };
    new Worker(WORKER, { workerData, transferList: [port2], execArgv: [] }).unref();
    const first = this.#next(START_MS);
    if (!first || !("pid" in first)) throw new EngineError(`${name} did not start: ${this.#ending ?? "no answer"}`);
    this.pid = first.pid;
  }

  write(octets: Uint8Array): void {
    this.#checkAlive();
    this.#port.postMessage(octets);
  }

  read(timeoutMs: number): Uint8Array {
    this.#checkAlive();
    const message = this.#next(timeoutMs);
    this.#checkAlive();
    return message && "octets" in message ? message.octets : NOTHING;
  }

  close(): void {
    if (this.#ending === undefined) this.#port.postMessage("close");
    while (this.#ending === undefined && this.#next(CLOSE_MS));
    this.#ending = "it was closed";
    this.#port.close();
  }

  /** What to throw once the child has ended. */
  protected failure(ending: string): EngineError {
    return new EngineError(`${this.name} has ended: ${ending}`);
  }

  #checkAlive(): void {
    if (this.#ending !== undefined) throw this.failure(this.#ending);
  }

  #next(timeoutMs: number): FromChild | undefined {
    const endAt = performance.now() + timeoutMs;
    for (;;) {
      const posted = Atomics.load(this.#posted, 0);
      const message = receiveMessageOnPort(this.#port)?.message as FromChild | undefined;
      if (message && "ending" in message) this.#ending = printable(message.ending);
      if (message || performance.now() >= endAt) return message;
      Atomics.wait(this.#posted, 0, posted, endAt - performance.now());
    }
  }
}
