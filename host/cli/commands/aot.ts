import { parseArgs } from "node:util";
import { AOT_TARGETS, compileAot } from "../../library/engines/native/aot.js";
import { PwsError } from "../../library/errors.js";
import { checkedBuild, wasmFile } from "../../library/package-files.js";
import { checkOutputFile } from "../output-file.js";

export const help = `Usage: pws aot --target T [--build B] -o FILE

Compiles the module ahead of time, for WAMR's AOT runtime. The Cortex-M files run in place from flash.
The compiler is that of the locked WAMR, or of the tree in $WAMR_ROOT_DIR, which should be your
runtime's. It needs llvm-19-dev, and is built on first use.

  --target T      ${AOT_TARGETS.join(", ")}
  --build B       full (default), lte, or a build of your own
  -o FILE         the .aot to write`;

const FLAGS = {
  target: { type: "string" },
  build: { type: "string", default: "full" },
  output: { type: "string", short: "o" },
} as const;

function oneOf<Name extends string>(what: string, names: readonly Name[], given: string): Name {
  const name = names.find((each) => each === given);
  if (!name) throw new PwsError(`unknown ${what} ${JSON.stringify(given)}: use ${names.join(", ")}`);
  return name;
}

export function run(args: string[]): number {
  const { target, build, output } = parseArgs({ args, options: FLAGS }).values;
  if (target === undefined || output === undefined) throw new PwsError("pws aot needs --target T and -o FILE");
  const [processor, wasm] = [oneOf("target", AOT_TARGETS, target), wasmFile(checkedBuild(build))];
  checkOutputFile(output, /\.aot$/, []);
  compileAot(wasm, processor, output);
  return 0;
}
