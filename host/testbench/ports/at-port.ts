// Asks an ordinary modem to report warnings (TS 27.005, TS 27.007), and logs what it says.
import { PwsError } from "../../library/errors.js";
import type { Source } from "../run/source.js";
import { Port, type PortOptions } from "./port.js";

interface Setting {
  /** A setting that is put back at the end. */
  name: string;
  /** Tried in turn, until one is taken. */
  values: string[];
  /** What a refusal costs. With none, it ends the run. */
  otherwise?: string;
}

/** As pws_at_commands of the C adapter, but a modem that refuses one form may take the next. */
const SETTINGS: readonly Setting[] = [
  { name: "+CMGF", values: ["0"], otherwise: "pages may come in text mode, which loses some" },
  { name: "+CNMI", values: ["2,0,2", "1,0,2"] },
  {
    name: "+CSCB",
    values: ['0,"911,919-922,4352-6400,40960-45055"', '0,"4352-6399"', "1"],
    otherwise: "only the identifiers that the modem has on already will come",
  },
  { name: "+CPNER", values: ["1"], otherwise: "primary notifications will not come" },
];

/** The modem's whole answer, which ends in OK or in an error. */
async function command(port: Port, line: string, tries?: number): Promise<{ isOk: boolean; text: string } | undefined> {
  let text = "";
  return port.ask(
    `${line}\r`,
    (chunk) => {
      text = (text + chunk.toString("latin1")).slice(-4096);
      const [, result] = /(?:^|[\r\n])(OK|ERROR|\+CM[ES] ERROR:[^\r\n]*)[\r\n]/.exec(text) ?? [];
      return result === undefined ? undefined : { isOk: result === "OK", text: result === "OK" ? text : result };
    },
    tries,
  );
}

/** Adds to `undo` the command that puts it back. Returns the modem's last refusal, if it took no value. */
async function apply(port: Port, { name, values }: Setting, undo: string[]): Promise<string | undefined> {
  const before = (await command(port, `AT${name}?`, 1))?.text
    .split(/[\r\n]/)
    .find((line) => line.startsWith(`${name}:`));
  let refusal: string | undefined;
  for (const value of values) {
    const answer = await command(port, `AT${name}=${value}`);
    if (answer?.isOk) {
      const old = /^[^:]*: *([\d,"\- ]+)$/.exec(before ?? "")?.[1];
      if (old) undo.unshift(`AT${name}=${old}`);
      return undefined;
    }
    refusal = answer ? `refused AT${name}=${value} with ${answer.text}` : `does not answer AT${name}=${value}`;
  }
  return refusal;
}

async function switchReportsOn(port: Port, undo: string[], warn: (message: string) => void): Promise<void> {
  if (!(await command(port, "AT")))
    throw new PwsError(
      `${port.path} does not answer AT: is it the modem's AT port, at this baud rate, and has ModemManager let go of it?`,
    );
  // The network decides the country's rules, so it is asked before any page can come.
  await command(port, "AT+COPS=3,2", 1);
  await command(port, "AT+COPS?", 1);
  for (const setting of SETTINGS) {
    const refusal = await apply(port, setting, undo);
    if (refusal && !setting.otherwise)
      throw new PwsError(`the modem on ${port.path} ${refusal}, so it will report no warning`);
    if (refusal) warn(`the modem ${refusal}: ${setting.otherwise}`);
  }
}

/** One line for each read, as ModemManager logs them. So a recording is played just as the port was. */
function logLine(chunk: Buffer, date: number): string {
  const spelt = (character: string): string =>
    character === "\r" ? "<CR>" : character === "\n" ? "<LF>" : `\\${character.charCodeAt(0)}`;
  return `${new Date(date).toISOString()} (modem): <-- '${chunk.toString("latin1").replace(/[^ -~]/g, spelt)}'\n`;
}

export async function openAt(path: string, options: PortOptions, warn: (message: string) => void): Promise<Source> {
  const port = await Port.open(path, options);
  const openedAt = Date.now();
  const undo: string[] = [];
  port.onData((chunk) => port.pass(Buffer.from(logLine(chunk, openedAt + port.now()))));
  return port.listen(
    () => switchReportsOn(port, undo, warn),
    async () => {
      for (const line of undo) if (!(await command(port, line, 1))) return;
    },
  );
}
