// Runs the behaviour tests that apply to each named build, or to every build but `full` and `lte`.
import { spawnSync } from "node:child_process";
import { BUILDS, packageFile } from "../library/package-files.js";
import { buildTargets } from "./build-targets.js";

const targets = buildTargets();
const named = process.argv.slice(2);

for (const build of named.length ? named : targets.filter((name) => !BUILDS.some((each) => each === name))) {
  if (!targets.includes(build)) {
    console.error(`asconfig.json has no target ${JSON.stringify(build)}: use ${targets.join(", ")}`);
    process.exit(2);
  }
  const { status, stdout } = spawnSync(
    process.execPath,
    ["--import", "tsx", "--test-reporter=tap", packageFile("host/tools/all-behaviour-tests.ts")],
    { encoding: "utf8", env: { ...process.env, PWS_TEST_BUILD: build }, stdio: ["ignore", "pipe", "inherit"] },
  );
  const count = (pattern: RegExp): number => stdout.match(pattern)?.length ?? 0;
  const passed = count(new RegExp(`^ok .*\\[${build}\\]$`, "gm"));
  for (const [failure] of stdout.matchAll(/^not ok [^]*?^ {2}\.{3}$/gm)) console.error(failure);
  console.log(`${build}: ${passed} passed, ${count(/^not ok /gm)} failed, ${count(/# SKIP/g)} need what it leaves out`);
  if (status !== 0 || !passed) process.exitCode = 1;
}
