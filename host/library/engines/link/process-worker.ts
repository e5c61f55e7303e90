// The worker thread of a ProcessWire: it starts the child and carries octets both ways.
import { type ChildProcess, spawn } from "node:child_process";
import { type MessagePort, workerData } from "node:worker_threads";

export interface Launch {
  command: string;
  args: readonly string[];
  port: MessagePort;
  posted: Int32Array;
}

export type FromChild = { pid: number } | { octets: Uint8Array } | { ending: string };

const { command, args, port, posted } = workerData as Launch;
const KEPT_COMPLAINT_CHARACTERS = 400;

function post(message: FromChild): void {
  port.postMessage(message);
  Atomics.add(posted, 0, 1);
  Atomics.notify(posted, 0);
}

/** QEMU outlives a closed input. This shell's input closes however we end, even by SIGKILL, and it then ends the child. */
function startGuard(pid: number): ChildProcess {
  const guard = spawn("/bin/sh", ["-c", 'read _; kill -9 "$0"', String(pid)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  return guard.on("error", () => undefined);
}

const child = spawn(command, args);
const guard = child.pid === undefined ? undefined : startGuard(child.pid);
let complaint = "";

if (child.pid !== undefined) post({ pid: child.pid });
child.stdout.on("data", (octets: Buffer) => post({ octets: new Uint8Array(octets) }));
child.stderr.on("data", (text: Buffer) => (complaint = (complaint + text).slice(-KEPT_COMPLAINT_CHARACTERS)));
// A write to a child that has died fails, and "close" tells why.
child.stdin.on("error", () => undefined);
child.on("error", (error) => (complaint = error.message));
child.on("exit", () => guard?.kill("SIGKILL"));
child.on("close", (status, signal) => {
  const lastLine = complaint.trim().split("\n").at(-1);
  post({ ending: `${signal ? `killed by ${signal}` : `exit status ${status}`}${lastLine ? ` (${lastLine})` : ""}` });
  port.close();
});
port.on("message", (message: Uint8Array | "close") => {
  if (message === "close") child.kill("SIGKILL");
  else child.stdin.write(message);
});
