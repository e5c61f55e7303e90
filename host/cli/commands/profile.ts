import { parseArgs } from "node:util";
import { PwsError } from "../../errors.js";
import { BUILDS } from "../../package-files.js";
import { profile } from "../../profile/profile.js";
import { profileText } from "../../profile/text.js";

export const help = `Usage: pws profile [OPTIONS]

Measures size, RAM and Cortex-M4 instructions in QEMU, and prints each beside its budget.

  --build B       full (default) or lte
  --json          print every figure as one JSON object`;

export function run(args: string[]): number {
  const { values } = parseArgs({ args, options: { build: { type: "string" }, json: { type: "boolean" } } });
  const build = BUILDS.find((each) => each === (values.build ?? "full"));
  if (!build) throw new PwsError(`unknown build ${JSON.stringify(values.build)}: use ${BUILDS.join(" or ")}`);
  const figures = profile(build);
  console.log(values.json ? JSON.stringify(figures) : profileText(figures));
  return 0;
}
