// Compiles the module without optimisation, with a probe before each branch.
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { type Build, packageFile } from "../../library/package-files.js";

/** An `if`, a loop's test, a `case`, a `?:`, an `&&` or an `||`. Each has two outcomes. */
export interface Branch {
  file: string;
  line: number;
  column: number;
}

/** The branches of all builds. The copies of an inlined function share theirs. */
export class BranchTable {
  readonly branches: Branch[] = [];
  readonly #numbers = new Map<string, number>();

  /** The two branches of `a && b && c` start in one place, so the end of the condition tells them apart. */
  numberOf(place: string, conditionEnd: string): number {
    const key = `${place} ${conditionEnd}`;
    const [file = "", line, column] = place.split(":");
    const number =
      this.#numbers.get(key) ?? this.branches.push({ file, line: Number(line), column: Number(column) }) - 1;
    this.#numbers.set(key, number);
    return number;
  }
}

/** Nested expressions, one a line and indented. A `;;@` comment tells when the place in the source changes. */
async function listing(build: Build): Promise<string[]> {
  let text = "";
  const { error, stderr } = await asc.main(
    ["--baseDir", packageFile(), "--target", build, "--debug", "--sourceMap", "--textFile", "module.wast"],
    { writeFile: (_name, contents) => void (text = String(contents)) },
  );
  if (error) throw new Error(`asc --target ${build}\n${stderr.toString()}`);
  return text.split("\n");
}

/** A branch whose condition is being read. */
interface Open {
  /** The line that follows the condition. */
  closer: string;
  place: string;
}

/** The import `coverage.probe` takes a condition and the branch's number, and must return the condition. */
export async function instrument(build: Build, table: BranchTable): Promise<Uint8Array> {
  const [header, ...lines] = await listing(build);
  const probed = [header, '(import "coverage" "probe" (func $probe (param i32 i32) (result i32)))'];
  const open: Open[] = [];
  let [place, lastPlace] = ["", ""];
  for (const line of lines) {
    const code = line.trimStart();
    const indent = line.slice(0, -code.length);
    if (code.startsWith(";;@")) {
      place = code.slice(";;@".length).trim();
      lastPlace = place || lastPlace;
      // A loop's test has no place of its own, and takes that of its condition.
      for (const branch of open) branch.place ||= place;
      continue;
    }
    if (code.startsWith("(br_table")) throw new Error(`${lastPlace}: there is no probe for br_table`);
    const ended = line === open.at(-1)?.closer ? open.pop() : undefined;
    const isConstant = /^ *\(i32\.const/.test(probed.at(-1) ?? "");
    if (ended?.place.startsWith("assembly/") && !isConstant)
      probed.push(`(i32.const ${table.numberOf(ended.place, lastPlace)}) (call $probe)`);
    if (/^\(if\b/.test(code)) open.push({ closer: `${indent} (then`, place });
    if (code.startsWith("(br_if")) open.push({ closer: `${indent})`, place });
    probed.push(line);
  }
  if (open.length) throw new Error(`${open[0]?.place}: cannot find the end of the condition`);
  const module = binaryen.parseText(probed.join("\n"));
  module.setFeatures(binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt | binaryen.Features.SignExt);
  return module.emitBinary();
}
