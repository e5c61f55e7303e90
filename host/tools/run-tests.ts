// Runs every file under host/ whose name ends in the given suffix. Node 20 has no globs of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { packageFile } from "../library/package-files.js";

const [suffix = ".test.ts", ...flags] = process.argv.slice(2);
const files = readdirSync(packageFile("host"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(suffix))
  .sort()
  .map((name) => packageFile("host", name));
if (!files.length) throw new Error(`no file under host/ ends in ${suffix}`);

const { status } = spawnSync(
  process.execPath,
  ["--import", "tsx", "--test", "--test-reporter=spec", "--test-concurrency=2", ...flags, ...files],
  { stdio: "inherit" },
);
process.exitCode = status ?? 1;
