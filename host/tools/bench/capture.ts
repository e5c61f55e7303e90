// npm run bench:capture [-- MEGABYTES]
// Times `pws run` and tshark on one generated capture, each looking for its warnings.
import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import { packageFile } from "../../library/package-files.js";
import { gsmtap2, overIp, pcap, pcapRecord } from "../../test/readers/captures.js";

const MAX_PEAK_MEGABYTES = 200;
const MIN_SPEED_RATIO = 5;
const WARNING_SIBS = "lte-rrc.sib10_element || lte-rrc.sib11_element || lte-rrc.sib12_v920_element";
const PACKETS_PER_SECOND = 100;
const BACKGROUND_PACKETS = 10_000;

interface Measurement {
  wallSeconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
  lines: string[];
}

function records(frames: readonly { channel: string; bytes: Uint8Array }[]): Buffer[] {
  return frames.map(({ channel, bytes }) =>
    pcapRecord({ bytes: overIp(gsmtap2(0x0d, channel === "lte.pcch" ? 6 : 5, bytes)) }),
  );
}

/** A busy LTE cell: paging for one to four other devices, and SIB1 with SIB2 after every eighth. */
function background(cell: Broadcaster): Buffer[] {
  const packets: Buffer[] = [];
  for (let n = 0; packets.length < BACKGROUND_PACKETS; n++) {
    const paged = Array.from({ length: 1 + (n % 4) }, (_, i) => ({
      identity: "s-tmsi" as const,
      value: (2 ** 36 + (Math.imul(4 * n + i, 0x9e3779b1) >>> 0)).toString(16),
    }));
    packets.push(...records(cell.page({ records: paged })));
    if (n % 8 === 0) packets.push(...records(cell.systemInformation({ pagingCycleMs: 1280 })));
  }
  return packets;
}

/** GSMTAP over IPv4, with a new one-segment alert after each stretch of background. */
function generate(file: string, bytes: number): { packets: number; warnings: number } {
  const cell = new Broadcaster();
  const stretch = background(cell);
  const descriptor = openSync(file, "w");
  writeFileSync(descriptor, pcap(228, []));
  let [packets, warnings] = [0, 0];
  while (statSync(file).size < bytes) {
    const warning = cell.cmas({ class: "severe", serial: warnings++ & 0xffff, text: "High winds. Stay indoors." });
    const block = [...stretch, ...records(warning)];
    for (const record of block) {
      record.writeUint32LE(1_900_000_000 + Math.floor(packets / PACKETS_PER_SECOND), 0);
      record.writeUint32LE(((packets++ % PACKETS_PER_SECOND) * 1e6) / PACKETS_PER_SECOND, 4);
    }
    writeFileSync(descriptor, Buffer.concat(block));
  }
  closeSync(descriptor);
  return { packets, warnings };
}

function measure(command: string[], usageFile: string): Measurement {
  const args = ["-o", usageFile, "-f", "%e %U %S %M", ...command];
  const { error, status, stdout, stderr } = spawnSync("time", args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (error) throw new Error(`cannot run GNU time (Debian: apt-get install time): ${error.message}`);
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [wallSeconds = NaN, user = NaN, system = NaN, kibibytes = NaN] = readFileSync(usageFile, "utf8")
    .split(" ")
    .map(Number);
  const lines = stdout.split("\n").filter(Boolean);
  return { wallSeconds, cpuSeconds: user + system, peakMegabytes: (kibibytes * 1024) / 1e6, lines };
}

function report(name: string, { wallSeconds, cpuSeconds, peakMegabytes }: Measurement, found: number): void {
  const times = `${wallSeconds.toFixed(1)} s wall, ${cpuSeconds.toFixed(1)} s CPU`;
  console.log(`${name.padEnd(8)} ${times}, peak ${peakMegabytes.toFixed(0)} MB, ${found} warnings`);
}

const megabytes = Number(process.argv[2] ?? 1000);
if (!(megabytes > 0)) throw new Error("the size is a number of megabytes");
const folder = packageFile("build", "bench-capture");
const [capture, usage] = [`${folder}/cell.pcap`, `${folder}/usage.txt`];
mkdirSync(folder, { recursive: true });
try {
  const { packets, warnings } = generate(capture, megabytes * 1e6);
  console.log(`${(statSync(capture).size / 1e6).toFixed(0)} MB, ${packets} packets, ${warnings} warnings`);
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`);

  const ours = measure([process.execPath, packageFile("build/js/host/cli/pws.js"), "run", capture], usage);
  const alerts = ours.lines.filter((line) => line.includes("Severe alert")).length;
  report("pws run", ours, alerts);
  const theirs = measure(["tshark", "-n", "-r", capture, "-Y", WARNING_SIBS], usage);
  report("tshark", theirs, theirs.lines.length);

  const [wall, cpu] = [theirs.wallSeconds / ours.wallSeconds, theirs.cpuSeconds / ours.cpuSeconds];
  console.log(`pws run is ${wall.toFixed(1)} times as fast by wall time, and ${cpu.toFixed(1)} times by CPU time`);
  const misses = [
    (alerts !== warnings || theirs.lines.length !== warnings) && "both find every warning",
    !(ours.peakMegabytes < MAX_PEAK_MEGABYTES) && `under ${MAX_PEAK_MEGABYTES} MB`,
    !(Math.min(wall, cpu) >= MIN_SPEED_RATIO) && `at least ${MIN_SPEED_RATIO} times as fast`,
  ].filter(Boolean);
  for (const miss of misses) console.log(`MISSED: ${miss}`);
  process.exitCode = misses.length ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true });
}
