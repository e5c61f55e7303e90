// The tables of docs/performance.md.
import type { Build } from "../../library/package-files.js";
import type { Profile } from "../../testbench/profile/profile.js";
import type { Cell, Table } from "../../testbench/profile/table.js";
import { channelTable, flashRows, ramRows } from "../../testbench/profile/text.js";

export interface Figures extends Record<Build, Profile> {
  interpreted: Record<Build, Profile>;
  /** The medians are by the workload's name. */
  peer: { flashBytes: number; medians: Map<string, number> };
}

const COSTLIEST_CASES = 5;

function sizeTable({ lte, full, interpreted }: Figures): Table {
  const row = (label: string, name: "wasmBytes" | "flashBytes" | "peakRamBytes"): Cell[] => [
    label,
    ...[lte, lte.budgets, interpreted.lte, full, full.budgets, interpreted.full].map((figures) => figures[name]),
  ];
  return [
    ["Bytes", "`lte`, AOT", "Budget", "Interpreter", "`full`, AOT", "Budget", "Interpreter"],
    row("`.wasm`", "wasmBytes"),
    row("Image in flash", "flashBytes"),
    row("Peak RAM", "peakRamBytes"),
  ];
}

function timeTable({ lte, full, interpreted, peer }: Figures): Table {
  const titles = new Map([
    ...full.everyday.map(({ name, title }) => [name, title.replace(/ \(SIB\d+\)$/, "")] as const),
    ["worstCall", "The worst call found"] as const,
    ["start", "A start, or a recovery from a trap"] as const,
  ]);
  return [
    ["Instructions", "`lte`, AOT", "`full`, AOT", "Budget", "`full`, interpreter", "asn1c"],
    ...[...titles].map(([name, title]) => [
      title,
      ...[lte, full, full.budgets, interpreted.full].map(({ instructions }) => instructions[name]),
      peer.medians.get(name),
    ]),
    [
      "Image in flash, in bytes",
      lte.flashBytes,
      full.flashBytes,
      undefined,
      interpreted.full.flashBytes,
      peer.flashBytes,
    ],
  ];
}

function bothBuilds(heading: string, { lte, full }: Figures, rowsOf: (profile: Profile) => [string, number][]): Table {
  const ofLte = new Map(rowsOf(lte));
  const rows = rowsOf(full).filter(([label, figure]) => figure || ofLte.get(label));
  return [[heading, "`lte`", "`full`"], ...rows.map(([label, figure]) => [label, ofLte.get(label), figure])];
}

/** The cases with the costliest calls, and those that are costliest whole. */
function stressTable({ lte, full }: Figures): Table {
  const costliest = (["call", "whole"] as const).map((figure) =>
    [...full.stress].sort((a, b) => b[figure] - a[figure]).slice(0, COSTLIEST_CASES),
  );
  return [
    ["Case", "`lte` call", "`lte` whole", "`full` call", "`full` whole"],
    ...[...new Set(costliest.flat())].map(({ title, call, whole }) => {
      const small = lte.stress.find((result) => result.title === title);
      return [title, small?.call, small?.whole, call, whole];
    }),
  ];
}

/** By the name that marks each one's place in the page. */
export function tables(figures: Figures): Record<string, Table> {
  return {
    time: timeTable(figures),
    size: sizeTable(figures),
    channels: channelTable(figures.full, "Channel or control"),
    stress: stressTable(figures),
    flash: bothBuilds("Flash under AOT, bytes", figures, flashRows),
    ram: bothBuilds("Peak RAM under AOT, bytes", figures, ramRows),
  };
}
