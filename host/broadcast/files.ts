// The files that a warning can name.
import { readFileSync } from "node:fs";
import { PwsError } from "../errors.js";
import { encodeArea } from "./content/area.js";
import { areaShapes } from "./content/geojson.js";

function readText(path: string): string {
  try {
    return new TextDecoder().decode(readFileSync(path));
  } catch (error) {
    throw new PwsError(`cannot read ${path}: ${(error as Error).message}`);
  }
}

/** Line ends become LF, and those at the end of the file go. */
export function readWarningText(path: string): string {
  return readText(path).replace(/\r\n?/g, "\n").trimEnd();
}

/** Reads a GeoJSON file for a warning's `area`, and checks that it can be sent. */
export function readArea(path: string): object {
  const text = readText(path);
  try {
    const geoJson = JSON.parse(text) as object;
    encodeArea(areaShapes(geoJson));
    return geoJson;
  } catch (error) {
    if (error instanceof SyntaxError) throw new PwsError(`${path} is not JSON: ${error.message.replace(/\s+/g, " ")}`);
    throw error instanceof PwsError ? new PwsError(`${path}: ${error.message}`) : error;
  }
}
