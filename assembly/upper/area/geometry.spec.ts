import { mayBeInCircle, mayBeInPolygon, setPosition, Position } from "./geometry";

const device = changetype<Position>(memory.data(offsetof<Position>(), 4));
const SHAPE = memory.data(64);
/** A shape may start at any bit. */
const START = (<u32>SHAPE << 3) + 3;
let end: u32 = 0;

function append(value: u32, bits: u32): void {
  for (; bits; end++) {
    const mask: u32 = 0x80 >>> (end & 7);
    store<u8>(end >>> 3, (<u32>load<u8>(end >>> 3) & ~mask) | ((value >>> --bits) & 1 ? mask : 0));
  }
}

/** Latitude and longitude of each point, in degrees. */
function draw(points: f64[]): void {
  end = START;
  for (let index = 0; index < points.length; index++) {
    const share = points[index] / (index & 1 ? 360.0 : 180.0) + 0.5;
    append(<u32>(share * 2.0 ** 22), 22);
  }
}

function moveTo(latitude: f64, longitude: f64): bool {
  return setPosition(device, <i32>(latitude * 1e7), <i32>(longitude * 1e7), 0);
}

function polygonHolds(points: f64[], latitude: f64, longitude: f64): bool {
  draw(points);
  moveTo(latitude, longitude);
  return mayBeInPolygon(device, START, points.length / 2);
}

function circleHolds(centre: f64[], kilometres: f64, latitude: f64, longitude: f64): bool {
  draw(centre);
  append(<u32>(64 * kilometres), 20);
  moveTo(latitude, longitude);
  return mayBeInCircle(device, START);
}

describe("geometry", () => {
  it("takes a position anywhere on Earth, and nowhere else", () => {
    expect(moveTo(90, 180) && moveTo(-90, -180)).toBe(true);
    expect(moveTo(90.001, 0) || moveTo(0, -180.001)).toBe(false);
  });

  it("agrees with a triangle's equation over a grid", () => {
    for (let y = -0.875; y < 5; y += 0.5) {
      for (let x = -0.75; x < 5; x += 0.5) expect(polygonHolds([0, 0, 0, 4, 4, 0], y, x)).toBe(y > 0 && x > 0 && x + y < 4);
    }
  });

  it("takes the short way over the date line", () => {
    const box: f64[] = [50, 170, 50, -170, 55, -170, 55, 170];
    expect(polygonHolds(box, 52, 179) && polygonHolds(box, 52, -175)).toBe(true);
    expect(polygonHolds(box, 52, 0) || polygonHolds(box, 52, 169)).toBe(false);
  });

  it("measures a degree as 111.2 km, and one of longitude at 60 degrees as half of that", () => {
    expect(circleHolds([10, 20], 111.25, 11, 20) && circleHolds([-60, 179.5], 55.625, -60, -179.5)).toBe(true);
    expect(circleHolds([10, 20], 111.125, 11, 20) || circleHolds([-60, 179.5], 55.5, -60, -179.5)).toBe(false);
  });

  it("measures across a pole", () => {
    expect(circleHolds([89, 0], 223, 89, 180)).toBe(true);
    expect(circleHolds([89, 0], 222, 89, 180)).toBe(false);
  });
});
