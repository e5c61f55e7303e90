// What a small WAMR needs of the release module. Each is a fault that another embedding met.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import binaryen from "assemblyscript/binaryen";
import { BUILDS, wasmFile } from "../library/package-files.js";

for (const build of BUILDS) {
  const binary = readFileSync(wasmFile(build));
  const module = binaryen.readBinary(binary);
  const text = module.emitText();

  test(`the module has no imports, so none can fail to link (WAMR#510, WAMR#2425) [${build}]`, () => {
    assert.deepEqual(WebAssembly.Module.imports(new WebAssembly.Module(binary)), []);
  });

  test(`the module uses only the features that WAMR is built with (WAMR#1297) [${build}]`, () => {
    const { BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals } = binaryen.Features;
    module.setFeatures(BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals);
    assert.ok(module.validate());
  });

  test(`the module has no allocator, and says how little of a page it needs (WAMR#357) [${build}]`, () => {
    assert.doesNotMatch(text, /memory\.(grow|size)/);
    const { __data_end, __heap_base, memory } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
    for (const end of [__data_end, __heap_base]) {
      assert.ok(end.value % 16 === 0 && end.value <= memory.buffer.byteLength);
      assert.throws(() => (end.value = 0), /immutable/);
    }
  });

  test(`the module has no recursion, so its stack has a bound (WAMR#1349) [${build}]`, () => {
    assert.doesNotMatch(text, /call_indirect/);
    const bodies = text.split(/^ \(func /m).slice(1);
    const callees = new Map(
      bodies.map((body) => [
        body.split(/\s/, 1)[0],
        Array.from(body.matchAll(/\(call (\$[^\s)]+)/g), (call) => call[1]),
      ]),
    );
    assert.ok([...callees.values()].flat().length > 0);
    // Functions that call none of those left are taken away, until only cycles could remain.
    for (let before = Infinity; callees.size < before;) {
      before = callees.size;
      for (const [name, called] of callees) if (!called.some((callee) => callees.has(callee))) callees.delete(name);
    }
    assert.deepEqual([...callees.keys()], []);
  });
}
