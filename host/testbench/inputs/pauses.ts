/** Longer than a serial line takes for a page, even where a log's stamps have whole seconds. */
export const SILENCE_MS = 2000;
/** Node takes a longer timeout for 1 ms. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

async function within<Result>(coming: Promise<Result>, ms: number): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>(
    (resolve) => (timer = setTimeout(resolve, Math.min(ms, LONGEST_TIMEOUT_MS), undefined)),
  );
  return Promise.race([coming, timeout]).finally(() => clearTimeout(timer));
}

/**
 * The chunks of a stream. "pause" comes once each time that it falls silent: see `Reader.pause`. "due" comes when
 * `dueAt`, a time of `performance.now()`, has passed; the caller must then move that on.
 */
export async function* withPauses(
  stream: AsyncIterable<Uint8Array>,
  dueAt: () => number = () => Infinity,
): AsyncGenerator<Uint8Array | "pause" | "due"> {
  const chunks = stream[Symbol.asyncIterator]();
  for (;;) {
    const next = chunks.next();
    let result: IteratorResult<Uint8Array> | undefined;
    for (let pauseAt = performance.now() + SILENCE_MS; !result;) {
      const wakeAt = Math.min(pauseAt, dueAt());
      result = await (wakeAt === Infinity ? next : within(next, Math.max(0, wakeAt - performance.now())));
      if (dueAt() <= performance.now()) yield "due";
      else if (!result && wakeAt === pauseAt) {
        pauseAt = Infinity;
        yield "pause";
      }
    }
    if (result.done) return;
    yield result.value;
  }
}
