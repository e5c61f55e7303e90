import { createReadStream } from "node:fs";
import { parseArgs } from "node:util";
import { PwsError } from "../../errors.js";
import { located } from "../../inputs/input-error.js";
import type { Step } from "../../inputs/step.js";
import { TextReader } from "../../inputs/text/text-reader.js";
import type { PwsEvent } from "../../receiver/events.js";
import { Receiver } from "../../receiver/receiver.js";
import { Player } from "../../run/player.js";
import { ENGINE_FLAGS, ENGINE_HELP, engineOptions } from "../command.js";

export const help = `Usage: pws run FILE|- [OPTIONS]

${ENGINE_HELP}
  --json          print every event as one JSON object a line`;

export async function run(args: string[]): Promise<number> {
  const options = { ...ENGINE_FLAGS, json: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [file] = positionals;
  if (file === undefined || positionals.length > 1) throw new PwsError("pws run takes one FILE, or - for a pipe");
  const receiver = new Receiver(engineOptions(values));
  const player = new Player(receiver);
  const reader = new TextReader(file);
  const print = (events: PwsEvent[]): void => events.forEach((event) => console.log(JSON.stringify(event)));
  const play = (steps: Iterable<Step>): void => {
    for (const step of steps) {
      try {
        print(player.play(step));
      } catch (error) {
        throw located(error, file, step.place);
      }
    }
  };
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) play(reader.read(chunk as Buffer));
    play(reader.end());
    print(player.finish());
  } finally {
    receiver.close();
  }
  return 0;
}
