// Checks the Python files under host/test with ruff: its rules, and its format.
import { spawnSync } from "node:child_process";
import { python, SOURCES } from "./python.js";

const ruff = (...args: string[]): boolean =>
  spawnSync(python(), ["-m", "ruff", ...args, "--quiet", "--config", "ruff.toml", ".."], {
    cwd: SOURCES,
    stdio: "inherit",
  }).status === 0;

process.exitCode = [ruff("check"), ruff("format", "--diff")].every(Boolean) ? 0 : 1;
