/** A number is set to the right, with separators; `undefined` is an empty cell. */
export type Cell = string | number | undefined;
export type Table = readonly (readonly Cell[])[];

function laidOut(table: Table): { rows: string[][]; isNumeric: boolean[] } {
  const columns = (table[0] ?? []).map((_, column) => table.map((row) => row[column]));
  const isNumeric = columns.map((cells) => cells.some((cell) => typeof cell === "number"));
  const text = (cell: Cell): string => cell?.toLocaleString("en") ?? "";
  const widths = columns.map((cells) => Math.max(3, ...cells.map((cell) => text(cell).length)));
  const rows = table.map((row) =>
    widths.map((width, column) => text(row[column])[isNumeric[column] ? "padStart" : "padEnd"](width)),
  );
  return { rows, isNumeric };
}

/** The first row is the heading. */
export function plainTable(table: Table): string {
  return laidOut(table)
    .rows.map((row) => row.join("  ").trimEnd())
    .join("\n");
}

export function markdownTable(table: Table): string {
  const { rows, isNumeric } = laidOut(table);
  const [heading = [], ...body] = rows;
  const rule = heading.map((cell, column) => (isNumeric[column] ? ":" : "").padStart(cell.length, "-"));
  return [heading, rule, ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}
