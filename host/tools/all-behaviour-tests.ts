// Runs every behaviour test in this one process, which is quicker than a process for each file.
import { readdirSync } from "node:fs";

const folder = new URL("../test/behaviour/", import.meta.url);
for (const name of readdirSync(folder).sort()) if (name.endsWith(".test.ts")) await import(new URL(name, folder).href);
