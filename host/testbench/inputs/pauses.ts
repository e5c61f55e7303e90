/** Longer than a serial line takes for a page, even where a log's stamps have whole seconds. */
export const SILENCE_MS = 2000;

/** The chunks of a stream, and `undefined` once for each time that it falls silent: see `Reader.pause`. */
export async function* withPauses(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array | undefined> {
  const chunks = stream[Symbol.asyncIterator]();
  for (;;) {
    const next = chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, SILENCE_MS, undefined)));
    if (!(await Promise.race([next, silence]).finally(() => clearTimeout(timer)))) yield undefined;
    const { done, value } = await next;
    if (done) return;
    yield value;
  }
}
