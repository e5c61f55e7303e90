// `npm run bench`: both builds and asn1c on the same frames and the same emulated core. It prints the tables of
// docs/performance.md, and with `-- --write` also puts them there.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { PwsError } from "../../library/errors.js";
import { packageFile } from "../../library/package-files.js";
import { overBudget } from "../../testbench/profile/budgets.js";
import { everydayWorkloads } from "../../testbench/profile/everyday.js";
import { profile } from "../../testbench/profile/profile.js";
import { markdownTable, type Table } from "../../testbench/profile/table.js";
import { Histogram } from "../../testbench/profile/tally.js";
import { asn1cVersion, runPeer } from "./peer/asn1c.js";
import { type Figures, tables } from "./tables.js";

const PAGE = packageFile("docs/performance.md");

function measurePeer(): Figures["peer"] {
  // SIB12 came with Release 9.
  const workloads = everydayWorkloads().filter(({ title }) => !title.includes("SIB12"));
  const all = workloads.flatMap(({ channel, frames }) => frames.map((bytes) => ({ channel, bytes })));
  const { flashBytes, counts } = runPeer(all);
  const medians = workloads.map(({ name, frames }): [string, number] => {
    const own = counts.splice(0, frames.length).reduce((histogram, count) => histogram.add(count), new Histogram());
    return [name, own.spread().median];
  });
  return { flashBytes, medians: new Map(medians) };
}

/** Each table stands after a comment that names it. */
function refreshed(page: string, [name, table]: [string, Table]): string {
  const place = new RegExp(`(<!-- bench: ${name} -->\\n\\n)(\\|.*\\n)*`);
  if (!place.test(page)) throw new PwsError(`${PAGE} has no "<!-- bench: ${name} -->"`);
  return page.replace(place, (_, mark: string) => `${mark}${markdownTable(table)}\n`);
}

async function bench(): Promise<string[]> {
  const { values } = parseArgs({ options: { write: { type: "boolean" } } });
  console.log(`Cortex-M4 instructions in QEMU, beside asn1c ${asn1cVersion()}`);
  const figures: Figures = {
    peer: measurePeer(),
    lte: await profile({ build: "lte", runtime: "aot" }),
    full: await profile({ build: "full", runtime: "aot" }),
    interpreted: {
      lte: await profile({ build: "lte", runtime: "interpreter" }),
      full: await profile({ build: "full", runtime: "interpreter" }),
    },
  };
  const named = Object.entries(tables(figures));
  for (const [, table] of named) console.log(`\n${markdownTable(table)}`);
  if (values.write) writeFileSync(PAGE, named.reduce(refreshed, readFileSync(PAGE, "utf8")));
  return [figures.lte, figures.full].flatMap(overBudget);
}

try {
  const misses = await bench();
  for (const miss of misses) console.error(miss);
  process.exitCode = misses.length ? 1 : 0;
} catch (error) {
  if (!(error instanceof PwsError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
