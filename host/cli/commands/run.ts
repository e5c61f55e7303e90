import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { PwsError } from "../../library/errors.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { reportPage } from "../../testbench/report/page.js";
import { Timeline } from "../../testbench/report/timeline.js";
import { RunConsole } from "../console.js";
import { checkOutputFile } from "../output-file.js";
import { preset } from "../../testbench/run/preset.js";
import { Run } from "../live-run.js";
import { openSource } from "../../testbench/run/source.js";
import { ENGINE_FLAGS, ENGINE_HELP, engineOptions } from "../command.js";

export const help = `Usage: pws run FILE|- [OPTIONS]

Plays a script, a capture (pcap, pcapng) or a modem log, and prints the warnings in it.
Any of them may be in gzip. "-" reads a pipe. A summary goes to standard error.

${ENGINE_HELP}
  --before STEP   first apply a setting, written as in a script: "set test-ue on", "position 46.5 8"
  --json          print every event, as one JSON object a line
  --explain       say for each frame what the module did, and why
  --report FILE   also write a timeline, as one HTML page

Exit status: 0 if the input was read to its end, 2 if it could not be.`;

const FLAGS = {
  ...ENGINE_FLAGS,
  before: { type: "string", multiple: true },
  json: { type: "boolean" },
  explain: { type: "boolean" },
  report: { type: "string" },
} as const;
/** What a shell reports for a command that SIGINT ended. */
const INTERRUPTED = 130;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { json = false, explain = false, report } = values;
  const [file] = positionals;
  if (file === undefined || positionals.length > 1)
    throw new PwsError(`pws run takes one FILE, or - for a pipe, not ${positionals.length}`);
  const source = openSource(file);
  if (report !== undefined) checkOutputFile(report, /\.x?html?$/i, [source.stats]);

  const name = file === "-" ? "standard input" : file;
  const timeline = report === undefined ? undefined : new Timeline();
  const console = new RunConsole(process.stdout, process.stderr);
  const interrupt = new AbortController();
  const receiver = new Receiver(engineOptions(values));
  try {
    preset(receiver, values.before ?? []);
    const run = new Run(source, receiver, console, { json, explain, timeline });
    const writeReport = (stopped: string | undefined): void => {
      if (report !== undefined && timeline)
        writeFileSync(report, reportPage({ name: basename(name), summary: run.summary, timeline, stopped }));
    };
    process.once("SIGINT", () => interrupt.abort());
    await run.play(interrupt.signal).catch((error: unknown) => {
      if (error instanceof PwsError && run.summary.frames) writeReport(error.message);
      throw error;
    });
    const { aborted } = interrupt.signal;
    await console.remark([`${name}: ${run.format ?? "text"}${aborted ? ", interrupted" : ""}`, ...run.summary.lines()]);
    writeReport(aborted ? "interrupted" : undefined);
    return aborted ? INTERRUPTED : 0;
  } finally {
    source.stream.destroy();
    receiver.close();
  }
}
