// For tests: random Wasm that uses every construct which the tuned interpreter translates in its own way.
import fc from "fast-check";
import { standIn } from "./modules.js";

type Type = "i32" | "i64";
type Text = fc.Arbitrary<string>;

const BINARY = "add sub mul and or xor shl shr_s shr_u rotl rotr".split(" ");
const COMPARISONS = "eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u".split(" ");
const UNARY = "clz ctz popcnt extend8_s extend16_s".split(" ");
const LOADS = ["load", "load8_s", "load8_u", "load16_s", "load16_u"];
const CONSTANTS = { i32: "0 1 -1 7 31 0x80000000 0x12345678", i64: "0 1 -1 33 0x100000000 0x8000000000000001" };
const FUNCTIONS = 4;
const DEPTH = 4;

/** Every function has the same parameters and locals, and calls only those before it. */
const SIGNATURE = "(param $i32_0 i32) (param $i64_0 i64) (param $i32_1 i32)";
const LOCALS = "(local $i64_1 i64) (local $i32_2 i32) (local $i64_2 i64) (local $laps i32)";

const oneOf = (choices: readonly string[]): Text => fc.constantFrom(...choices);

/** Text with a random part in each gap. */
function wat(fixed: TemplateStringsArray, ...gaps: (string | Text)[]): Text {
  const parts = gaps.map((gap) => (typeof gap === "string" ? fc.constant(gap) : gap));
  return fc.tuple(...parts).map((values) => String.raw(fixed, ...values));
}

function variable(type: Type): Text {
  return oneOf([0, 1, 2].map((number) => `$${type}_${number}`));
}

function resultOf(index: number): Type {
  return index % 2 ? "i64" : "i32";
}

interface Level {
  i32: Text;
  i64: Text;
  statement: Text;
}

function leaf(type: Type): Text {
  const constant = wat`(${type}.const ${oneOf(CONSTANTS[type].split(" "))})`;
  return fc.oneof(constant, wat`(local.get ${variable(type)})`, wat`(global.get ${variable(type)})`);
}

function address({ i32 }: Level): Text {
  return wat`offset=${oneOf(["0", "3", "500"])} (i32.and ${i32} (i32.const 15))`;
}

function test({ i32 }: Level): Text {
  return fc.oneof(i32, wat`(i32.eqz ${i32})`, { arbitrary: wat`(i32.${oneOf(COMPARISONS)} ${i32} ${i32})`, weight: 4 });
}

function expression(type: Type, inner: Level, index: number): Text {
  const { i32, i64, statement } = inner;
  const same = inner[type];
  const callees = [...Array(index).keys()].filter((each) => resultOf(each) === type).map(String);
  const conversions = {
    i32: [wat`(i32.wrap_i64 ${i64})`, wat`(i32.eqz ${i32})`, wat`(i64.eqz ${i64})`],
    i64: [wat`(i64.extend_i32_${oneOf(["s", "u"])} ${i32})`],
  };
  const comparisons = (["i32", "i64"] as const).map(
    (of) => wat`(${of}.${oneOf(COMPARISONS)} ${inner[of]} ${inner[of]})`,
  );
  return fc.oneof(
    { arbitrary: leaf(type), weight: 3 },
    { arbitrary: wat`(${type}.${oneOf(BINARY)} ${same} ${same})`, weight: 3 },
    { arbitrary: wat`(local.tee ${variable(type)} ${same})`, weight: 3 },
    wat`(${type}.${oneOf(UNARY)} ${same})`,
    wat`(${type}.${oneOf(LOADS)} ${address(inner)})`,
    wat`(select ${same} ${same} ${i32})`,
    wat`(if (result ${type}) ${test(inner)} (then ${statement} ${same}) (else ${same}))`,
    wat`(block (result ${type}) (drop (br_if 0 ${same} ${i32})) ${statement} ${same})`,
    wat`(block (result ${type}) (${type}.add (block (result ${type}) (br_table 0 1 0 ${same} ${i32})) ${same}))`,
    ...conversions[type],
    ...(type === "i32" ? comparisons : []),
    ...(callees.length ? [wat`(call $f${oneOf(callees)} ${i32} ${i64} ${i32})`] : []),
  );
}

function statementOf(inner: Level, index: number): Text {
  const { i32, i64, statement } = inner;
  const lap = "(i32.and (local.tee $laps (i32.add (local.get $laps) (i32.const 1))) (i32.const 3))";
  return fc.oneof(
    { arbitrary: wat`(if ${test(inner)} (then ${statement} (call $mix ${i64})))`, weight: 4 },
    ...(["i32", "i64"] as const).flatMap((type) => [
      wat`(local.set ${variable(type)} ${inner[type]})`,
      wat`(global.set ${variable(type)} ${inner[type]})`,
      wat`(${type}.${oneOf(["store", "store8", "store16"])} ${address(inner)} ${inner[type]})`,
    ]),
    wat`(call $mix ${i64})`,
    wat`(if ${i32} (then ${statement}))`,
    wat`(if ${i32} (then ${statement}) (else ${statement}))`,
    wat`(if ${i32} (then (return ${inner[resultOf(index)]})))`,
    wat`(block (br_if 0 ${i32}) ${statement})`,
    wat`(block (block (br_table 1 0 1 ${i32})) ${statement})`,
    wat`(loop (local.set ${variable("i64")} (i64.add ${leaf("i64")} ${leaf("i64")})) (br_if 0 ${lap}))`,
  );
}

function functionOf(index: number): Text {
  let level: Level = { i32: leaf("i32"), i64: leaf("i64"), statement: fc.constant("nop") };
  for (let depth = 0; depth < DEPTH; depth++) {
    const [i32, i64] = [expression("i32", level, index), expression("i64", level, index)];
    level = { i32, i64, statement: statementOf(level, index) };
  }
  const statements = fc.array(level.statement, { minLength: 1, maxLength: 3 }).map((each) => each.join(" "));
  const type = resultOf(index);
  return wat`(func $f${String(index)} ${SIGNATURE} (result ${type}) ${LOCALS}
    ${statements} ${showAll("local")} ${level[type]})`;
}

/** Makes every variable count towards the result. */
function showAll(kind: "local" | "global"): string {
  const both = (number: number): string =>
    `(call $mix (${kind}.get $i64_${number})) (call $mix (i64.extend_i32_u (${kind}.get $i32_${number})))`;
  return [0, 1, 2].map(both).join(" ");
}

/** Modules whose `frame` runs all the functions on its time, and leaves a digest as the next deadline. */
export function randomPrograms(seed: number, count: number): string[] {
  const indices = [...Array(FUNCTIONS).keys()];
  const globals = [0, 1, 2].flatMap((number) =>
    ["i32", "i64"].map((type) => `(global $${type}_${number} (mut ${type}) (${type}.const ${number}))`),
  );
  const mix = `(func $mix (param i64) (global.set $result (i64.rem_u
    (i64.add (i64.mul (global.get $result) (i64.const 1000003)) (local.get 0)) (i64.const 0x1fffffffffff91))))`;
  const calls = indices.map((index) => {
    const call = `(call $f${index} (i32.wrap_i64 (local.get $now)) (local.get $now) (local.get $code))`;
    return `(call $mix ${resultOf(index) === "i32" ? `(i64.extend_i32_u ${call})` : call})`;
  });
  const memory = [0, 8, 16, 500, 508, 516].map((at) => `(call $mix (i64.load (i32.const ${at})))`);
  const frame = [...calls, showAll("global"), ...memory, "(i32.const 0)"].join(" ");
  return fc
    .sample(fc.tuple(...indices.map(functionOf)), { seed, numRuns: count, unbiased: true })
    .map((functions) => standIn(frame, [...globals, mix, ...functions].join("\n")));
}
