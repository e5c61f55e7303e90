import { linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { EngineError } from "../../errors.js";
import { sleep } from "../sleep.js";

const POLL_MS = 100;
const LONGEST_WAIT_MS = 20 * 60_000;

function hasCode(error: unknown, code: string): boolean {
  return (error as NodeJS.ErrnoException).code === code;
}

/** A link appears whole or not at all, so a lock always names its holder. */
function tryLock(file: string): boolean {
  const mine = `${file}.${process.pid}.${threadId}`;
  writeFileSync(mine, String(process.pid));
  try {
    linkSync(mine, file);
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    throw error;
  } finally {
    rmSync(mine);
  }
}

function isAbandoned(file: string): boolean {
  try {
    process.kill(Number(readFileSync(file, "utf8")), 0);
    return false;
  } catch (error) {
    return hasCode(error, "ESRCH");
  }
}

/** Only one waiter at a time may clear a dead holder's lock, or a second could clear the first's new one. */
function clearAbandoned(file: string): void {
  const clearing = `${file}.clearing`;
  if (tryLock(clearing)) {
    if (isAbandoned(file)) rmSync(file);
    rmSync(clearing);
  } else if (isAbandoned(clearing)) {
    rmSync(clearing, { force: true });
  }
}

/** Runs `work` while no other process holds `file`. */
export function withLock(file: string, work: () => void): void {
  for (const giveUpAt = performance.now() + LONGEST_WAIT_MS; !tryLock(file); sleep(POLL_MS)) {
    if (isAbandoned(file)) clearAbandoned(file);
    if (performance.now() > giveUpAt)
      throw new EngineError(`another build still holds ${file}: delete it if none runs`);
  }
  try {
    work();
  } finally {
    rmSync(file, { force: true });
  }
}
