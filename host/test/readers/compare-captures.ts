// npm run compare:captures -- [--no-alerts] FILE|FOLDER...
// Plays each capture, and holds our LTE, NB-IoT and NR frames against tshark's, packet by packet.
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { readSteps } from "../../testbench/inputs/input-reader.js";
import type { FrameStep } from "../../testbench/inputs/step.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { Playback } from "../../testbench/run/playback.js";
import { exported, pcap } from "./captures.js";
import { COMPARED_CHANNELS, dissect } from "./tshark.js";

const HEADINGS = [
  "file",
  "packets",
  "LTE",
  "tshark",
  "NB-IoT",
  "tshark",
  "NR",
  "tshark",
  "unwrapped",
  "rejected",
  "alerts",
];
const MAX_NAMED_FAULTS = 10;

function play(file: string): { frames: Map<number, FrameStep>; events: PwsEvent[]; packets: number } {
  const playback = new Playback(file, new Receiver());
  const frames = new Map<number, FrameStep>();
  const events: PwsEvent[] = [];
  let packets = 0;
  for (const step of readSteps(file)) {
    packets = step.place;
    if (step.step === "frame" && COMPARED_CHANNELS.includes(step.channel)) frames.set(step.place, step);
    events.push(...playback.play(step).events);
  }
  return { frames, events: [...events, ...playback.finish().events], packets };
}

/** tshark 4.0 does not know GSMTAP 3. Returns the frames that it decodes cleanly once they are out of that header. */
function confirmUnwrapped(frames: readonly FrameStep[]): FrameStep[] {
  if (!frames.length) return [];
  const dissector = (channel: string): string =>
    channel
      .replace(/^nb(.*)/, "lte$1.nb")
      .replace("-br", ".br")
      .replace(".", "-rrc.")
      .replace("bcch", "bcch.dl.sch");
  const packets = frames.map(({ channel, bytes }) => ({ bytes: exported(dissector(channel), bytes) }));
  const folder = mkdtempSync(join(tmpdir(), "pws-compare-"));
  try {
    writeFileSync(join(folder, "pdus.pcap"), pcap(252, packets));
    const found = dissect(join(folder, "pdus.pcap"));
    return frames.filter(({ channel }, index) => found[index]?.channel === channel && !found[index].isMalformed);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(file: string, mayAlert: boolean): { row: (string | number)[]; faults: string[] } {
  const { frames, events, packets } = play(file);
  const theirs = dissect(file);
  const unwrapped = confirmUnwrapped(
    theirs.flatMap(({ place, channel, isGsmtap3 }) => (isGsmtap3 && !channel && frames.get(place)) || []),
  );
  const channelAt = new Map([...theirs, ...unwrapped].map(({ place, channel }) => [place, channel]));
  const faults = [...channelAt].flatMap(([place, channel = "nothing"]) => {
    const ours = frames.get(place)?.channel ?? "nothing";
    return ours === channel ? [] : `packet ${place}: we found ${ours}, tshark ${channel}`;
  });
  const [rejected, alerts] = ["rejected", "alert"].map((name) => events.filter(({ event }) => event === name).length);
  if (packets !== theirs.length) faults.unshift(`we read ${packets} packets, tshark ${theirs.length}`);
  if (rejected) faults.unshift(`${rejected} rejected`);
  if (alerts && !mayAlert) faults.unshift(`${alerts} alerts`);

  const lists = [[...frames.values()].map(({ channel }) => channel), [...channelAt.values()]];
  const counts = ["lte", "nb", "nr"].flatMap((rat) =>
    lists.map((list) => list.filter((c) => c?.startsWith(rat)).length),
  );
  const row = [basename(file), packets, ...counts, unwrapped.length, rejected ?? 0, alerts ?? 0];
  return { row, faults: faults.slice(0, MAX_NAMED_FAULTS).map((fault) => `${file}: ${fault}`) };
}

function capturesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (/\.(pcap|pcapng|cap)$/i.test(name) ? join(path, name) : []));
}

const { values, positionals } = parseArgs({ options: { "no-alerts": { type: "boolean" } }, allowPositionals: true });
const files = positionals.flatMap(capturesIn);
if (!files.length) throw new Error("there is no capture to compare: name files, or a folder that holds some");
const results = files.map((file) => compare(file, !values["no-alerts"]));
const nameWidth = Math.max(...files.map((file) => basename(file).length));
for (const [name, ...cells] of [HEADINGS, ...results.map(({ row }) => row)])
  console.log(String(name).padEnd(nameWidth) + cells.map((cell) => String(cell).padStart(10)).join(""));
const faults = results.flatMap((result) => result.faults);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
