// GeoJSON (RFC 7946) to the shapes of a warning area.
import { PwsError } from "../../errors.js";
import type { Position } from "../../receiver/controls.js";
import type { AreaShape } from "./area.js";

const MAX_NESTING = 16;
const USABLE = "Polygon, MultiPolygon, or Point with a radius";

function member(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function list(value: unknown, path: string): [item: unknown, path: string][] {
  if (!Array.isArray(value) || !value.length) throw new PwsError(`${path} must be a list that is not empty`);
  return value.map((item, index) => [item, `${path}[${index}]`]);
}

function position(value: unknown, path: string): Position {
  const [longitude, latitude] = Array.isArray(value) ? (value as unknown[]) : [];
  if (typeof longitude !== "number" || typeof latitude !== "number")
    throw new PwsError(`${path} must be two numbers, [longitude, latitude]`);
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360))
    throw new PwsError(
      `${path} is not on Earth: [${longitude}, ${latitude}] must be [longitude, latitude] in degrees (WGS 84)`,
    );
  // Map editors count on past 180 when a shape crosses the date line.
  return { latitude, longitude: Math.abs(longitude) > 180 ? longitude - Math.sign(longitude) * 360 : longitude };
}

function ring(points: unknown, path: string): Position[] {
  if (Array.isArray(points) && typeof points[0] === "number")
    throw new PwsError(`${path} must be a ring of points: a polygon's coordinates start with three brackets, [[[`);
  return list(points, path).map((point) => position(...point));
}

function polygon(rings: unknown, path: string): AreaShape {
  const [outer = [], ...holes] = list(rings, path).map((each) => ring(...each));
  return { polygon: outer, holes };
}

function circle(centre: unknown, path: string, radius: unknown): AreaShape {
  // The property tables of map editors often save numbers as strings.
  const radiusMetres = typeof radius === "string" && radius.trim() ? Number(radius) : radius;
  if (typeof radiusMetres !== "number" || Number.isNaN(radiusMetres))
    throw new PwsError(`the point at ${path} needs a "radius" in metres among its feature's properties`);
  return { centre: position(centre, path), radiusMetres };
}

function shapes(node: unknown, prefix: string, outerRadius: unknown, depth: number): AreaShape[] {
  if (depth > MAX_NESTING) throw new PwsError(`collections are nested more than ${MAX_NESTING} deep`);
  const type = member(node, "type");
  const radius = member(node, "radius") ?? member(member(node, "properties"), "radius") ?? outerRadius;
  const [coordinates, at] = [member(node, "coordinates"), `${prefix}coordinates`];
  const children = (name: string): AreaShape[] =>
    list(member(node, name), prefix + name).flatMap(([child, path]) => shapes(child, `${path}.`, radius, depth + 1));

  switch (typeof type === "string" ? type.toLowerCase() : undefined) {
    case "featurecollection":
      return children("features");
    case "geometrycollection":
      return children("geometries");
    case "feature": {
      const geometry = member(node, "geometry");
      return geometry === null ? [] : shapes(geometry, `${prefix}geometry.`, radius, depth + 1);
    }
    case "polygon":
      return [polygon(coordinates, at)];
    case "multipolygon":
      return list(coordinates, at).map((rings) => polygon(...rings));
    case "point":
      return [circle(coordinates, at, radius)];
    case "multipoint":
      return list(coordinates, at).map((centre) => circle(...centre, radius));
    case undefined:
      throw new PwsError(`${prefix}type is missing: an area is GeoJSON with a ${USABLE}`);
    default:
      throw new PwsError(`${prefix}type is ${JSON.stringify(type)}, which encloses no area: use ${USABLE}`);
  }
}

/** Takes parsed GeoJSON. An error gives the path of the member at fault. */
export function areaShapes(geoJson: unknown): AreaShape[] {
  const found = shapes(geoJson, "", undefined, 0);
  if (!found.length) throw new PwsError(`the GeoJSON has no geometry: use ${USABLE}`);
  return found;
}
