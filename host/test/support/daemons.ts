// For tests: programs that run beside them.
import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptionsWithoutStdio } from "node:child_process";
import { StringDecoder } from "node:string_decoder";
import { setTimeout } from "node:timers/promises";
import { packageFile } from "../../library/package-files.js";
import { printable } from "../../library/terminal.js";

const PATIENCE_MS = 60_000;
const POLL_MS = 25;
const SHOWN_CHARACTERS = 1500;

export interface Daemon {
  process: ChildProcessWithoutNullStreams;
  /** All that it has printed so far. */
  stdout: string;
  stderr: string;
  /** Its exit status, or null after a signal. */
  ended: Promise<number | null>;
}

function lastLines(text: string): string {
  return text.slice(-SHOWN_CHARACTERS).split("\n").map(printable).join("\n");
}

/** A daemon that never ends must fail its test, and not hang it. */
async function overdue(): Promise<never> {
  await setTimeout(5 * PATIENCE_MS, undefined, { ref: false });
  throw new Error("the test has not ended");
}

export class Daemons {
  readonly #all: Daemon[] = [];

  /** Runs `body`, and then ends every daemon that it started. An error gets their last words. */
  static async during(body: (daemons: Daemons) => Promise<void>): Promise<void> {
    const daemons = new Daemons();
    try {
      await Promise.race([body(daemons), overdue()]);
    } catch (error) {
      for (const { process, stdout, stderr } of daemons.#all)
        console.error(`== ${process.spawnargs.join(" ")}\n${lastLines(stdout)}\n${lastLines(stderr)}`);
      throw error;
    } finally {
      // osmo-bts-virtual ends on no other signal.
      for (const { process } of daemons.#all) process.kill("SIGKILL");
      await Promise.all(daemons.#all.map(({ ended }) => ended));
    }
  }

  start(command: string, args: readonly string[], options: SpawnOptionsWithoutStdio = {}): Daemon {
    const child = spawn(command, args, options);
    const ended = new Promise<number | null>((resolve) => child.on("close", resolve));
    const daemon = { process: child, stdout: "", stderr: "", ended };
    child.on("error", ({ message }) => (daemon.stderr += `cannot run it (.ci/install names its package): ${message}`));
    for (const name of ["stdout", "stderr"] as const) {
      // The stream itself stays binary, so that it can be piped on.
      const decoder = new StringDecoder();
      child[name].on("data", (piece: Buffer) => (daemon[name] += decoder.write(piece)));
    }
    this.#all.push(daemon);
    return daemon;
  }

  pws(...args: string[]): Daemon {
    return this.start(process.execPath, [packageFile("build", "js", "host", "cli", "pws.js"), ...args]);
  }
}

/** Asks until the answer is truthy, and returns it. */
export async function until<Answer>(what: string, ask: () => Answer | Promise<Answer>): Promise<NonNullable<Answer>> {
  for (const patience = AbortSignal.timeout(PATIENCE_MS); !patience.aborted; await setTimeout(POLL_MS)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`waited in vain for ${what}`);
}
