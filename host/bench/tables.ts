// The tables of docs/performance.md.
import type { Build } from "../package-files.js";
import { SHARE_OF_PEER } from "../profile/budgets.js";
import type { EverydayName } from "../profile/everyday.js";
import type { Profile } from "../profile/profile.js";
import type { Cell, Table } from "../profile/table.js";
import { channelTable, flashRows, ramRows } from "../profile/text.js";
import { type Level, LEVELS } from "./peer/asn1c.js";

export interface Figures extends Record<Build, Profile> {
  /** The same builds under WAMR without our tuning. */
  stock: Record<Build, Profile>;
  /** The medians are by the workload's title. */
  peer: Record<Level, { flashBytes: number; medians: Map<string, number> }>;
}

/** Our dearer build against the faster peer. */
export interface Race {
  title: string;
  /** NaN where the peer cannot decode the frames. */
  share: number;
  goal: number | undefined;
}

const GOALS: Partial<Record<EverydayName, number>> = SHARE_OF_PEER;

export function races({ lte, full, peer }: Figures): Race[] {
  return full.everyday.map(({ name, title, median }, index) => {
    const faster = Math.min(...LEVELS.map((level) => peer[level].medians.get(title) ?? NaN));
    return { title, share: Math.max(median, lte.everyday[index]?.median ?? NaN) / faster, goal: GOALS[name] };
  });
}

function peerTable(figures: Figures): Table {
  const { lte, full, peer } = figures;
  const times = (share: number | undefined): Cell => (share ? `${share.toFixed(2)} ×` : undefined);
  return [
    ["Instructions", ...LEVELS.map((level) => `asn1c ${level}`), "`lte`", "`full`", "Of the faster", "Goal"],
    ...races(figures).map(({ title, share, goal }, index) => {
      const theirs = LEVELS.map((level) => peer[level].medians.get(title));
      const ours = [lte, full].map(({ everyday }) => everyday[index]?.median);
      return [title, ...theirs, ...ours, times(share), times(share ? goal : undefined)];
    }),
    ["Image in flash, in bytes", ...LEVELS.map((level) => peer[level].flashBytes), lte.flashBytes, full.flashBytes],
  ];
}

function budgetTable({ lte, full, stock }: Figures): Table {
  const row = (label: string, pick: (figures: Profile["budgets"]) => number): Cell[] => [
    label,
    ...[lte, stock.lte, lte.budgets, full, stock.full, full.budgets].map(pick),
  ];
  const titles = new Map(full.everyday.map(({ name, title }) => [name, title.replace(/ \(SIB\d+\)$/, "")]));
  return [
    ["", "`lte`", "Stock WAMR", "Budget", "`full`", "Stock WAMR", "Budget"],
    row("`.wasm`, bytes", ({ wasmBytes }) => wasmBytes),
    row("Image in flash, bytes", ({ flashBytes }) => flashBytes),
    row("Peak RAM, bytes", ({ peakRamBytes }) => peakRamBytes),
    ...[...titles].map(([name, title]) => row(title, ({ instructions }) => instructions[name])),
    row("The worst call found", ({ instructions }) => instructions.worstCall),
  ];
}

function bothBuilds(heading: string, { lte, full }: Figures, rowsOf: (profile: Profile) => [string, number][]): Table {
  const ofLte = new Map(rowsOf(lte));
  return [[heading, "`lte`", "`full`"], ...rowsOf(full).map(([label, figure]) => [label, ofLte.get(label), figure])];
}

function firstSegments({ everyday }: Profile): [string, number][] {
  return everyday.filter(({ median, worst }) => worst > median).map(({ title, worst }) => [title, worst]);
}

function stressTable({ lte, full }: Figures): Table {
  return [
    ["Case", "`lte` call", "`lte` whole", "`full` call", "`full` whole"],
    ...full.stress.map(({ title, call, whole }) => {
      const small = lte.stress.find((result) => result.title === title);
      return [title, small?.call, small?.whole, call, whole];
    }),
  ];
}

/** By the name that marks each one's place in the page. */
export function tables(figures: Figures): Record<string, Table> {
  return {
    budgets: budgetTable(figures),
    peer: peerTable(figures),
    "first-segments": bothBuilds("The dearest segment", figures, firstSegments),
    channels: channelTable(figures.full, "Channel or control"),
    stress: stressTable(figures),
    flash: bothBuilds("Flash, bytes", figures, flashRows),
    ram: bothBuilds("Peak RAM, bytes", figures, ramRows),
  };
}
