// Runs every behaviour test in this one process, which is quicker than a process for each file.
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { lacking, type Needs } from "../test/support/builds.js";

/** Files that are wholly about what a build of one's own may leave out. */
const NEEDS: Record<string, Needs> = {
  "accuracy.test.ts": { PWS_AREAS: 1 },
  "geofencing.test.ts": { PWS_AREAS: 1 },
  "holds.test.ts": { PWS_AREAS: 1 },
  "warning-areas.test.ts": { PWS_AREAS: 1 },
  "long-messages.test.ts": { PWS_MESSAGE_BYTES: 9600, PWS_SLOTS: 12 },
};

const folder = new URL("../test/behaviour/", import.meta.url);
for (const name of readdirSync(folder).sort()) {
  const skip = lacking(NEEDS[name] ?? {});
  if (skip) void test(name, { skip });
  else if (name.endsWith(".test.ts")) await import(new URL(name, folder).href);
}
