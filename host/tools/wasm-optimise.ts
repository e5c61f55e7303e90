// Makes the compiled module small and fit for WAMR, and checks what it promises.
import binaryen from "assemblyscript/binaryen";

export interface Optimised {
  binary: Uint8Array;
  /** The same code with function names, for profilers. */
  named: Uint8Array;
}

/** What WAMR is built with. */
const FEATURES =
  binaryen.Features.BulkMemory |
  binaryen.Features.BulkMemoryOpt |
  binaryen.Features.SignExt |
  binaryen.Features.MutableGlobals;
const PAGE_BYTES = 65536;
const ROUNDS = 3;
/** Zeros that do not end a data segment. WAMR keeps 48 octets of RAM for each segment. */
const LONGEST_GAP = 12;

/** In Binaryen's expressions. Compiled ahead of time, a call costs more than a small function does. */
const ALWAYS_INLINED_SIZE = 18;
/** WAMR's classic interpreter scans a block to its end on each miss of its cache, so functions must stay short. */
const ONE_CALLER_INLINED_SIZE = 40;

function checkPromises(module: binaryen.Module): void {
  const text = module.emitText();
  const banned = {
    "an import": /\(import /,
    "a heap": /memory\.(grow|size)|~lib\/rt\//,
    "floating point": /\bf(32|64)\b/,
  };
  for (const [what, pattern] of Object.entries(banned))
    if (pattern.test(text)) throw new Error(`the module has ${what}`);
  if (!module.validate()) throw new Error("the module is not valid Wasm");
}

/** Linear memory as it starts, to the end of the last buffer. */
function imageOf(module: binaryen.Module): Uint8Array {
  const segments = [...module.emitText().matchAll(/^ \(data \$(\S+)/gm)].map((found) => {
    const { offset, data } = module.getMemorySegmentInfo(found[1] ?? "");
    return { offset, bytes: new Uint8Array(data) };
  });
  const image = new Uint8Array(Math.max(...segments.map(({ offset, bytes }) => offset + bytes.length)));
  for (const { offset, bytes } of segments) image.set(bytes, offset);
  return image;
}

/**
 * Makes the words of memory add up to 0, as far as the second one says, so that a host can tell if its runtime has not
 * cleared it. asc puts nothing in the first two.
 */
function balanced(image: Uint8Array, end: number): Uint8Array {
  const words = Buffer.alloc(end);
  words.set(image);
  words.writeUInt32LE(end, 4);
  let sum = 0;
  for (let at = 0; at < end; at += 4) sum += words.readUInt32LE(at);
  words.writeUInt32LE(-sum >>> 0, 0);
  return words;
}

/** asc gives each table and buffer a segment of its own. These hold only what is not zero, in few pieces. */
function setImage(module: binaryen.Module, image: Uint8Array): void {
  const runs = Buffer.from(image)
    .toString("latin1")
    .matchAll(new RegExp(`[^\\0](?:\\0{0,${LONGEST_GAP}}[^\\0])*`, "g"));
  const segments = [...runs].map(({ 0: run, index }) => ({
    offset: module.i32.const(index),
    data: image.subarray(index, index + run.length),
  }));
  // The pass below would drop it in silence, and with it the first value of some variable.
  if (module.getStart()) throw new Error("the module has a start function: a top-level `let` must start as a constant");
  const pages = Math.ceil(image.length / PAGE_BYTES);
  // Setting the memory adds segments to those that there are.
  module.runPasses(["remove-memory-init"]);
  module.setMemory(pages, pages, null, segments);
}

function shrink(module: binaryen.Module): void {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(2);
  binaryen.setAlwaysInlineMaxSize(ALWAYS_INLINED_SIZE);
  binaryen.setOneCallerInlineMaxSize(ONE_CALLER_INLINED_SIZE);
  binaryen.setTrapsNeverHappen(true);
  // As the binary is written, values then stay on the stack in place of locals.
  binaryen.setGenerateStackIR(true);
  binaryen.setOptimizeStackIR(true);
  for (let round = 0; round < ROUNDS; round++) {
    module.optimize();
    // Most records exist once. Where that shows, their fields have constant addresses and need no bounds check.
    module.runPasses(["gufa-optimizing"]);
  }
}

export function optimise(binary: Uint8Array): Optimised {
  const module = binaryen.readBinary(binary);
  try {
    module.setFeatures(FEATURES);
    const image = imageOf(module);
    // With these two, WAMR gives the module only the memory that it uses, and no whole pages.
    const end = Math.ceil(image.length / 16) * 16;
    module.addGlobal("end", binaryen.i32, false, module.i32.const(end));
    for (const name of ["__data_end", "__heap_base"]) module.addGlobalExport("end", name);
    binaryen.setDebugInfo(true);
    shrink(module);
    setImage(module, balanced(image, end));
    checkPromises(module);
    const named = module.emitBinary();
    binaryen.setDebugInfo(false);
    return { binary: module.emitBinary(), named };
  } finally {
    module.dispose();
  }
}
