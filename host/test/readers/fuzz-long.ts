// npm run fuzz:readers [-- RUNS [SEED]]
import { setImmediate } from "node:timers/promises";
import { fuzzReader, KINDS } from "./fuzz.js";

/** Node frees a zlib stream that met damage only once the event loop runs. */
const BATCH_RUNS = 1000;

const [runs = 100_000, seed = 1] = process.argv.slice(2).map(Number);
for (const kind of KINDS) {
  let gaveFrames = 0;
  for (let done = 0; done < runs; done += BATCH_RUNS) {
    gaveFrames += fuzzReader(kind, Math.min(BATCH_RUNS, runs - done), seed + done);
    await setImmediate();
  }
  console.log(`${kind}: ${runs} inputs, ${gaveFrames} of which still gave a frame; no fault`);
}
console.log(`seed ${seed}, peak memory ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`);
