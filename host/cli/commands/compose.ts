import { statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { TimedFrame } from "../../library/broadcast/air.js";
import { DEFAULT_CELL } from "../../library/broadcast/broadcaster.js";
import { isCapturable, toCapture } from "../../library/broadcast/capture.js";
import { CMAS_CLASSES } from "../../library/broadcast/warning.js";
import { PwsError } from "../../library/errors.js";
import { toHex } from "../../library/hex.js";
import { readLines } from "../../testbench/inputs/compose/files.js";
import { BroadcastSteps } from "../../testbench/inputs/compose/steps.js";
import { quoted } from "../../testbench/inputs/input-error.js";
import type { Action } from "../../testbench/inputs/step.js";
import { parseStep } from "../../testbench/inputs/text/script-steps.js";
import { Script } from "../../testbench/inputs/text/script.js";
import { oneOf } from "../../testbench/inputs/text/values.js";
import { splitWords } from "../../testbench/inputs/text/words.js";
import { warningTypes } from "../../library/receiver/names.js";
import { checkOutputFile } from "../output-file.js";
import { printable } from "../../library/terminal.js";

export const help = `Usage: pws compose STEP [OPTIONS]
       pws compose SCRIPT [--output FILE] [--format F]

Writes the frames of one step, or of a whole script, as a script of hex or as a capture for Wireshark.

Steps:
  etws TYPE             ${warningTypes.names.join(", ")}
  cmas CLASS|ID         ${Object.keys(CMAS_CLASSES).join(", ")}
  trigger ID:SERIAL...  a geo-fencing trigger for these warnings
  page [FLAG...]        paging alone; the flags are etws, cmas and si-change
  sib1                  SIB1 alone

  --text TEXT           or --text-file FILE
  --language CODE       two letters, like en
  --id N, --serial N    in decimal, or as 0x and hex
  --area FILE           GeoJSON: polygons, or points with a radius in metres
  --segment-size N      the most octets in one segment
  --via ROUTE           LTE: cat-m1, draft. UMTS: pcch, bcch-fach, dcch, ccch. GSM: cbs, ccch, dcch
  --cycles N            broadcast it N times
  --loss P, --repeat P  the chance that a frame is lost or comes twice, like 30%
  --reorder             shuffle each cycle
  --seed N              for the three above
  --cell CELL           lte (default), nb-iot, nr, umts or gsm; or in full, like "nr 310-410 7 42"
  --output FILE, -o     the default is standard output
  --format F            script or pcap; the default is pcap if FILE ends in .pcap or .pcapng

Each KEY=VALUE of a step in a script is --KEY VALUE here; docs/compose.md lists them all.

  pws compose etws tsunami --text "Go to high ground." | pws run -
  pws compose cmas severe --text "Flood" --area valley.geojson --cell nr -o flood.pcap`;

/** One line of a script, and what it does. A line that the broadcaster sends is `composed`. */
interface Part {
  line: string;
  actions: Action[];
  composed: boolean;
}

const OWN_FLAGS = ["cell", "output", "format"];

/** Flags are the step's options, so the step checks them. Only --reorder may stand without a value. */
function readArguments(args: readonly string[]): { words: string[]; own: Map<string, string> } {
  const words: string[] = [];
  const options: string[] = [];
  const own = new Map<string, string>();
  const left = args.map((arg) => (arg === "-o" ? "--output" : arg));
  for (let arg = left.shift(); arg !== undefined; arg = left.shift()) {
    const [, key, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (key === undefined) {
      words.push(arg);
      continue;
    }
    const isValue = key === "reorder" ? /^(on|off)$/i.test(left[0] ?? "") : !left[0]?.startsWith("--");
    const value = attached ?? (isValue ? left.shift() : undefined);
    if (value === undefined && key !== "reorder") throw new PwsError(`--${key} needs a value`);
    if (OWN_FLAGS.includes(key)) own.set(key, value ?? "");
    else options.push(`${key}=${value ?? "on"}`);
  }
  return { words: [...words, ...options], own };
}

function partsOfStep(words: string[], cell: string): Part[] {
  const given = cell.trim().split(/[\s,]+/);
  const cellWords = given.length > 1 ? given : [cell, DEFAULT_CELL.plmn, `${DEFAULT_CELL.area}`, `${DEFAULT_CELL.id}`];
  const steps = new BroadcastSteps();
  const entering = parseStep("cell", cellWords);
  if (entering?.step === "cell") steps.setCell(entering.cell);
  const actions = Array.from(steps.expand(words, "."), (sent): Action =>
    "waitMs" in sent ? { step: "wait", ms: sent.waitMs } : { step: "frame", ...sent },
  );
  const written = words.map((word) => word.replace(/(?<==).*[\s"#].*/s, (value) => JSON.stringify(value)));
  return [
    { line: `cell ${cellWords.join(" ")}`, actions: [], composed: false },
    { line: printable(written.join(" ")), actions, composed: true },
  ];
}

function partsOfScript(file: string): Part[] {
  const script = new Script(file, dirname(file));
  return readLines(file).map((line) => {
    const actions = [...script.line(line)];
    const keyword = splitWords(line.text).words[0]?.toLowerCase() ?? "";
    return { line: line.text, actions, composed: BroadcastSteps.keywords.includes(keyword) };
  });
}

/** A composed line stays as a comment above its frames, and its own comment, an expectation perhaps, below them. */
function scriptLines({ line, actions, composed }: Part): string[] {
  if (!composed) return [line];
  const { comment } = splitWords(line);
  const sent = actions.flatMap((action) => {
    if (action.step === "frame") return [`${action.channel} ${toHex(action.bytes)}`];
    return action.step === "wait" ? [`wait ${action.ms}ms`] : [];
  });
  if (comment === undefined) return [`# ${line.trim()}`, ...sent];
  return [`# ${line.slice(0, -comment.length - 1).trim()}`, ...sent, `#${comment}`];
}

function capture(parts: readonly Part[]): Uint8Array {
  const frames: TimedFrame[] = [];
  let at = 0;
  for (const action of parts.flatMap(({ actions }) => actions)) {
    if (action.step === "frame") frames.push({ ...action, at });
    else if (action.step === "wait") at += action.ms;
    else if (action.step === "reboot") at += action.offMs;
  }
  if (!frames.some(isCapturable)) throw new PwsError("there is no frame that a capture can hold");
  const leftOut = new Set(frames.filter((frame) => !isCapturable(frame)).map(({ channel }) => channel));
  if (leftOut.size)
    console.error(`No capture format holds ${[...leftOut].join(" or ")}, so those frames are left out.`);
  return toCapture(frames);
}

export function run(args: string[]): number {
  const { words, own } = readArguments(args);
  const [first, ...rest] = words;
  const steps = BroadcastSteps.keywords.join(", ");
  if (first === undefined) throw new PwsError(`pws compose takes a script, or a step: ${steps}`);
  const isStep = BroadcastSteps.keywords.includes(first.toLowerCase());
  const script = isStep ? undefined : statSync(first, { throwIfNoEntry: false });
  if (!isStep && !script) throw new PwsError(`${quoted(first)} is neither a file nor a step: use ${steps}`);
  if (script && (rest.length || own.has("cell")))
    throw new PwsError("with a script, pws compose takes only --output and --format");

  const output = own.get("output") === "-" ? undefined : own.get("output");
  const byName = /\.pcap(ng)?$/i.test(output ?? "") ? "pcap" : "script";
  const format = oneOf("the format", own.get("format") ?? byName, ["script", "pcap"]);
  if (output !== undefined) checkOutputFile(output, format === "pcap" ? /\.pcap(ng)?$/i : /\.pws$/i, [script]);
  else if (format === "pcap" && process.stdout.isTTY) throw new PwsError("a capture needs --output FILE, or a pipe");

  const parts = script ? partsOfScript(first) : partsOfStep([first.toLowerCase(), ...rest], own.get("cell") ?? "lte");
  if (format === "pcap") {
    if (output === undefined) process.stdout.write(capture(parts));
    else writeFileSync(output, capture(parts));
    return 0;
  }
  const lines = parts.flatMap(scriptLines);
  if (output === undefined) console.log(lines.map((line) => printable(line.replaceAll("\t", " "))).join("\n"));
  else writeFileSync(output, `${lines.join("\n")}\n`);
  return 0;
}
