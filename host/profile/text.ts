// A profile as a person reads it.
import type { Profile } from "./profile.js";
import { type Cell, plainTable } from "./table.js";

function beside(figure: number, budget: number): Cell[] {
  return [figure, budget, figure > budget ? "OVER" : ""];
}

export function profileText(profile: Profile): string {
  const { budgets } = profile;
  return [
    plainTable([
      ["Bytes", profile.build, "Budget", ""],
      [".wasm", ...beside(profile.wasmBytes, budgets.wasmBytes)],
      ["Image in flash", ...beside(profile.flashBytes, budgets.flashBytes)],
      ["Peak RAM", ...beside(profile.peakRamBytes, budgets.peakRamBytes)],
    ]),
    plainTable([
      ["Instructions", "Worst", "Median", "Budget", ""],
      ...profile.everyday.map(({ name, title, median, worst }) => [
        title,
        worst,
        ...beside(median, budgets.instructions[name]),
      ]),
    ]),
  ].join("\n\n");
}
