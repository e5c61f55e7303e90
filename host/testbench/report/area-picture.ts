// A small picture of a warning's area, with the device's position. North is up.
import type { Position } from "../../library/receiver/controls.js";
import type { AreaShape } from "../../library/receiver/events.js";

const [WIDTH, HEIGHT, MARGIN] = [280, 190, 22];
const KM_PER_DEGREE = 111.195;

type Point = readonly [x: number, y: number];

/** Kilometres east and south of `origin`, on a flat map. Longitudes go the short way round. */
function projection([originLatitude, originLongitude]: Point): (point: Point) => Point {
  const narrowing = Math.max(Math.cos((originLatitude * Math.PI) / 180), 0.01);
  return ([latitude, longitude]) => [
    (((longitude - originLongitude + 540) % 360) - 180) * narrowing * KM_PER_DEGREE,
    (originLatitude - latitude) * KM_PER_DEGREE,
  ];
}

/** 1, 2 or 5 times a power of ten. */
function roundDown(km: number): number {
  const power = 10 ** Math.floor(Math.log10(km));
  return power * ([5, 2].find((step) => step * power <= km) ?? 1);
}

export function areaSvg(shapes: readonly AreaShape[], position: Position | undefined): string {
  const project = projection(shapes[0]?.points[0] ?? [0, 0]);
  const drawn = shapes.map(({ points, radiusMetres = 0 }) => ({
    points: points.map(project),
    km: radiusMetres / 1000,
  }));
  const device = position && {
    points: [project([position.latitude, position.longitude])],
    km: (position.accuracyMetres ?? 0) / 1000,
  };
  const extent = (axis: 0 | 1): Point => {
    const ends = [...drawn, ...(device ? [device] : [])].flatMap(({ points, km }) =>
      points.flatMap((point) => [point[axis] - km, point[axis] + km]),
    );
    return [Math.min(...ends), Math.max(...ends)];
  };
  const [[west, east], [north, south]] = [extent(0), extent(1)];
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / Math.max(east - west, 0.01),
    (HEIGHT - 2 * MARGIN) / Math.max(south - north, 0.01),
  );
  const onPage = ([x, y]: Point): string[] =>
    [WIDTH / 2 + (x - (west + east) / 2) * scale, HEIGHT / 2 + (y - (north + south) / 2) * scale].map((each) =>
      each.toFixed(1),
    );
  const circle = (name: string, centre: Point | undefined, radius: number): string => {
    const [x, y] = onPage(centre ?? [0, 0]);
    return `<circle class="${name}" cx="${x}" cy="${y}" r="${radius.toFixed(1)}"/>`;
  };

  const parts = drawn.map(({ points, km }) =>
    points.length === 1
      ? circle("zone", points[0], Math.max(km * scale, 1))
      : `<polygon class="zone" points="${points.map((point) => onPage(point).join()).join(" ")}"/>`,
  );
  if (device) parts.push(circle("reach", device.points[0], device.km * scale), circle("device", device.points[0], 4));
  const barKm = roundDown(WIDTH / 4 / scale);
  const bar = `<path class="bar" d="M8 ${HEIGHT - 8}h${(barKm * scale).toFixed(1)}"/>
<text x="${(barKm * scale + 12).toFixed(1)}" y="${HEIGHT - 5}">${Number(barKm.toPrecision(1))} km</text>`;
  return `<svg class="area" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The warning's area">${parts.join("")}${bar}</svg>`;
}
