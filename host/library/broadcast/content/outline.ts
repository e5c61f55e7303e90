// A polygon of a map as the one closed ring that a warning area can hold.
import { PwsError } from "../../errors.js";
import type { Position } from "../../receiver/controls.js";

export type Ring = readonly Position[];

/** Square degrees: far below one unit of the coordinates, and far above the error of a float. */
const NO_AREA = 1e-12;

function same(a: Position, b: Position | undefined): boolean {
  return a.latitude === b?.latitude && a.longitude === b.longitude;
}

/** Twice the signed areas of the triangles from the first corner. As in a receiver, an edge goes the short way round. */
function fan(ring: Ring): number[] {
  let [x, y] = [0, 0];
  return ring.map((corner, index) => {
    const before = ring[index - 1] ?? corner;
    const [dx, dy] = [((corner.longitude - before.longitude + 540) % 360) - 180, corner.latitude - before.latitude];
    [x, y] = [x + dx, y + dy];
    return x * dy - y * dx;
  });
}

function runsAnticlockwise(ring: Ring): boolean {
  return fan(ring).reduce((sum, area) => sum + area) > 0;
}

/** It may come open or closed, and with a corner twice, as a double click leaves it. */
function closed(ring: Ring): Ring {
  const corners = ring.filter((corner, index) => !same(corner, ring[(index + 1) % ring.length]));
  if (corners.length < 3) throw new PwsError(`a polygon needs 3 corners or more, not ${corners.length}`);
  const whole = [...corners, ...corners.slice(0, 1)];
  // A parallel all the way round is flat on a map, but encloses a pole.
  const turns = whole.filter(
    ({ longitude }, index) => Math.abs(longitude - (whole[index + 1]?.longitude ?? longitude)) > 180,
  );
  if (turns.length % 2 === 0 && fan(whole).every((area) => Math.abs(area) < NO_AREA))
    throw new PwsError(
      "a polygon encloses nothing: its corners are in one line, as each edge goes the short way round",
    );
  return whole;
}

/**
 * The air has no holes, so the ring goes to each hole, round it, and back along the same line. A hole runs against the
 * outer ring, so that it is one for a receiver that counts windings, as well as for one that counts crossings.
 */
export function outline(outer: Ring, holes: readonly Ring[] = []): Ring {
  const ring = closed(outer);
  const direction = runsAnticlockwise(ring);
  const detours = holes
    .map(closed)
    .flatMap((hole) => [...(runsAnticlockwise(hole) === direction ? hole.toReversed() : hole), ...ring.slice(0, 1)]);
  return [...ring, ...detours];
}
