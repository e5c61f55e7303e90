import assert from "node:assert/strict";
import { test } from "node:test";
import { Broadcaster, isAlert, play, type Position, Receiver, toHex } from "../../../index.js";
import { encodeArea } from "./area.js";
import { areaShapes } from "./geojson.js";
import { outline } from "./outline.js";

type Point = [longitude: number, latitude: number];

const box = (west: number, south: number, east: number, north: number): Point[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const round = (corners: number): Point[] =>
  Array.from({ length: corners }, (_, at) => (2 * Math.PI * at) / corners).map((a) => [Math.cos(a), Math.sin(a)]);
const polygon = (...coordinates: unknown[]) => ({ type: "Polygon", coordinates });
const feature = (geometry: object | null, properties: object | null = null) => ({
  type: "Feature",
  properties,
  geometry,
});
const encoded = (geoJson: unknown) => toHex(encodeArea(areaShapes(geoJson)));

/** For each place, whether a device there shows the warning. */
function shownAt(area: object, ...places: Point[]): boolean[] {
  return places.map(([longitude, latitude]) => {
    const receiver = new Receiver();
    receiver.position({ latitude, longitude });
    return play(receiver, new Broadcaster().cmas({ class: "severe", text: "x", area })).some(isAlert);
  });
}

test("shapes have the bits of ATIS-0700041", () => {
  // The equator and the prime meridian are each 2^21, and 1 km is 64 units.
  const circle = { centre: { latitude: 0, longitude: 0 }, radiusMetres: 1000 };
  assert.equal(toHex(encodeArea([circle], 30)), "100c" + "1e" + "3028" + "80000200000" + "00040");
  const corners = ["80000200000", "80000300000", "c0000300000", "c0000200000", "80000200000"];
  assert.equal(encoded(polygon(box(0, 0, 90, 45))), `2078${corners.join("")}0`);
});

test("every way to write one polygon gives the same octets", () => {
  const ring = box(8, 46, 9, 47);
  const forms = [
    feature(polygon(ring)),
    {
      type: "FeatureCollection",
      name: "layer",
      bbox: [8, 46, 9, 47],
      features: [feature(null), feature(polygon(ring))],
    },
    { type: "GeometryCollection", geometries: [polygon(ring)] },
    { type: "MultiPolygon", coordinates: [[ring]] },
    { type: "polygon", coordinates: [ring] },
    polygon(ring.slice(0, -1)),
    polygon(ring.flatMap((point) => [point, point])),
    polygon(ring.map((point) => [...point, 1200])),
  ];
  for (const form of forms) assert.equal(encoded(form), encoded(polygon(ring)), JSON.stringify(form));
});

test("a hole is outside, whichever way the rings run", () => {
  const [outer, first, second] = [box(0, 0, 10, 10), box(2, 2, 4, 4), box(6, 7, 8, 9)];
  for (const a of [outer, outer.toReversed()]) {
    for (const b of [first, first.toReversed()]) {
      const inside: Point[] = [[1, 5], [5, 5], [9, 9.5], [1, 0.5]]; // prettier-ignore
      assert.deepEqual(shownAt(polygon(a, b, second), ...inside), [true, true, true, true]);
      assert.deepEqual(shownAt(polygon(a, b, second), [3, 2.5], [7, 8], [11, 5]), [false, false, false]);
    }
  }
});

test("a hole runs against its outer ring, so that its area counts negative", () => {
  const cross = (a: Position, b: Position) => a.longitude * b.latitude - b.longitude * a.latitude;
  const ring = (points: Point[]) => points.map(([longitude, latitude]) => ({ longitude, latitude }));
  for (const hole of [box(2, 2, 4, 4), box(2, 2, 4, 4).toReversed()]) {
    const joined = outline(ring(box(0, 0, 10, 10)), [ring(hole)]);
    const terms = joined.map((b, at) => cross(joined[at - 1] ?? b, b));
    assert.equal(terms.reduce((sum, term) => sum + term) / 2, 100 - 4);
  }
});

test("the date line may be crossed, counted past or cut at", () => {
  const cut = { type: "MultiPolygon", coordinates: [[box(178, -18, 180, -16)], [box(-180, -18, -178, -16)]] };
  for (const area of [polygon(box(178, -18, -178, -16)), polygon(box(178, -18, 182, -16)), cut])
    assert.deepEqual(shownAt(area, [179, -17], [-179, -17], [177, -17], [0, -17]), [true, true, false, false]);
});

test("a parallel all the way round holds its pole", () => {
  const arctic = polygon([-120, 0, 120].map((longitude) => [longitude, 80]));
  assert.deepEqual(shownAt(arctic, [50, 85], [50, 75]), [true, false]);
});

test("a point with a radius, as a number or as text, is a circle", () => {
  const points = { type: "MultiPoint", coordinates: [[0, 0], [1, 0]] }; // prettier-ignore
  // On the equator, 0.01 degrees are 1,112 m.
  for (const radius of [1200, "1200"])
    assert.deepEqual(shownAt(feature(points, { radius }), [0.01, 0], [1.01, 0], [0.012, 0]), [true, true, false]);
});

test("the largest polygon is sent, and one corner more is refused", () => {
  assert.deepEqual(shownAt(polygon(round(184)), [0, 0], [0.8, 0.8]), [true, false]);
  assert.throws(() => encoded(polygon(round(185))), /186 points take 1025 octets, .* 1024 .* can have 184 corners/);
  assert.throws(() => encoded(polygon(round(200_000))), /200001 points/);
});

test("an error names the member at fault", () => {
  const ring = box(8, 46, 9, 47);
  const line = feature({ type: "LineString", coordinates: ring });
  const nested = Array.from({ length: 20 }).reduce(
    (inner) => ({ type: "GeometryCollection", geometries: [inner] }),
    line,
  );
  const refusals: [unknown, RegExp][] = [
    [ring, /^type is missing/],
    [feature(null), /has no geometry/],
    [{ type: "FeatureCollection", features: [] }, /^features must be a list that is not empty/],
    [{ type: "FeatureCollection", features: [line] }, /^features\[0\]\.geometry\.type is "LineString"/],
    [nested, /nested more than 16 deep/],
    [polygon(...ring), /^coordinates\[0\] must be a ring of points/],
    [polygon([["8", "46"]]), /^coordinates\[0\]\[0\] must be two numbers/],
    [polygon(box(35, 139, 36, 140)), /\[35, 139\] must be \[longitude, latitude\]/],
    [polygon(box(2_600_000, 1_200_000, 2_601_000, 1_201_000)), /in degrees \(WGS 84\)/],
    [polygon(ring.slice(0, 2)), /needs 3 corners or more, not 2/],
    [polygon(box(-180, -90, 180, 90)), /encloses nothing/],
    [polygon([1, 2, 3].map((step) => [0.1 * step, 0.3 * step])), /encloses nothing/],
    [{ type: "Point", coordinates: [0, 0] }, /needs a "radius" in metres/],
    [{ type: "Point", coordinates: [0, 0], radius: "5 km" }, /needs a "radius" in metres/],
    [{ type: "Point", coordinates: [0, 0], radius: 2e7 }, /at most 16383984 metres/],
  ];
  for (const [geoJson, message] of refusals) assert.throws(() => encoded(geoJson), { name: "PwsError", message });
});
