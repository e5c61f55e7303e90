// The files that a warning can name, in any encoding and with any line ends that a script may have.
import { readFileSync, statSync } from "node:fs";
import { PwsError } from "../errors.js";
import { type Line, LineSplitter, MAX_LINE_CHARACTERS } from "../inputs/text/lines.js";
import { encodeArea } from "./content/area.js";
import { areaShapes } from "./content/geojson.js";

const MAX_FILE_BYTES = 16 * 2 ** 20;

export function readLines(path: string): Line[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new PwsError(`${path}: no such file`);
  if (!stats.isFile()) throw new PwsError(`${path}: it is not a plain file`);
  if (stats.size > MAX_FILE_BYTES) throw new PwsError(`${path}: it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
  const splitter = new LineSplitter();
  const lines = [...splitter.read(readFileSync(path)), ...splitter.end()];
  const long = lines.find(({ tooLong }) => tooLong);
  if (long) throw new PwsError(`${path}:${long.number}: the line is longer than ${MAX_LINE_CHARACTERS} characters`);
  return lines;
}

function readText(path: string): string {
  return readLines(path)
    .map(({ text }) => text)
    .join("\n");
}

/** Line ends become LF, and those at the end of the file go. */
export function readWarningText(path: string): string {
  const text = readText(path).trimEnd();
  if (text.includes("\ufffd")) throw new PwsError(`${path}: it is not valid text; save it as UTF-8`);
  return text;
}

/** Reads a GeoJSON file for a warning's `area`, and checks that it can be sent. */
export function readArea(path: string): object {
  const text = readText(path);
  try {
    const geoJson = JSON.parse(text) as object;
    encodeArea(areaShapes(geoJson));
    return geoJson;
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new PwsError(`${path}: it is not JSON: ${error.message.replace(/\s+/g, " ")}`);
    throw error instanceof PwsError ? new PwsError(`${path}: ${error.message}`) : error;
  }
}
