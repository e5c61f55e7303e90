/** What a shell reports for a command that Ctrl-C ended. */
export const INTERRUPTED = 130;

/** It aborts on Ctrl-C, and on the SIGTERM of a service manager or a CI job. A second one ends the process at once. */
export function interruption(): AbortController {
  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupt.abort());
  return interrupt;
}
