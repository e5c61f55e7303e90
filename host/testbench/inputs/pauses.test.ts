import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { test } from "node:test";
import { SILENCE_MS, withPauses } from "./pauses.js";

test("each silence of a stream is told once, and no chunk is lost", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const stream = new PassThrough();
  const chunks = withPauses(stream);
  for (const text of ["a", "b"]) {
    const pause = chunks.next();
    t.mock.timers.tick(SILENCE_MS);
    assert.deepEqual(await pause, { done: false, value: "pause" });
    const next = chunks.next();
    t.mock.timers.tick(10 * SILENCE_MS);
    stream.write(text);
    assert.equal(String((await next).value), text);
  }
  stream.end();
  assert((await chunks.next()).done);
});
