import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../../../test/support/pws-command.js";
import { readArea, readWarningText } from "./files.js";

const folder = scratchFolder();

function saved(content: string | Uint8Array): string {
  writeFileSync(join(folder, "file"), content);
  return join(folder, "file");
}

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const SAVINGS: Record<string, (text: string) => string | Uint8Array> = {
  "UTF-8": (text) => text,
  "UTF-8 with a BOM": (text) => `\ufeff${text}`,
  "CRLF and empty last lines": (text) => `${text}\n\n`.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16LE with a BOM": (text) => utf16(`\ufeff${text}\r\n`),
  "UTF-16BE with a BOM": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE without a BOM": utf16,
};

const TEXT = "Flut in Zürich.\n\n  津波 😀";
const AREA = {
  type: "Feature",
  properties: { name: "Zürich", radius: 500 },
  geometry: { type: "Point", coordinates: [8.5, 47.4] },
};

for (const [name, save] of Object.entries(SAVINGS)) {
  test(`a text and an area saved as ${name}`, () => {
    assert.equal(readWarningText(saved(save(TEXT))), TEXT);
    assert.deepEqual(readArea(saved(save(JSON.stringify(AREA, undefined, "\t")))), AREA);
  });
}

test("minified GeoJSON may be one long line", () => {
  const area = { ...AREA, description: "x".repeat(200_000) };
  assert.deepEqual(readArea(saved(JSON.stringify(area))), area);
});

test("a legacy code page is refused in a text, and does no harm in an area's names", () => {
  assert.throws(() => readWarningText(saved(Buffer.from("Zürich", "latin1"))), /file: .* save it as UTF-8/);
  assert.deepEqual(
    (readArea(saved(Buffer.from(JSON.stringify(AREA), "latin1"))) as typeof AREA).geometry,
    AREA.geometry,
  );
});

test("an error names the file and the cause", () => {
  assert.throws(() => readArea(folder), /not a plain file/);
  assert.throws(() => readArea(saved("\ufeff\r\n")), /file: it is empty/);
  assert.throws(() => readArea(saved("<kml/>")), /file: it is not JSON/);
  assert.throws(() => readArea(saved('{\r\n"type": "Polygon",\r\n}')), /it is not JSON: .* on line 3$/);
  assert.throws(() => readArea(saved('{"type": "Polygon"}')), /file: coordinates must be a list/);
  truncateSync(saved(""), 16 * 2 ** 20 + 1);
  assert.throws(() => readArea(join(folder, "file")), /larger than 16 MiB/);
});
