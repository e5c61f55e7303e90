import { EngineError } from "../errors.js";
import { type BuildName, knownBuilds, wasmFile } from "../package-files.js";
import { LinkEngine } from "./link/link-engine.js";
import { SerialWire } from "./link/serial-wire.js";
import { NodeEngine } from "./node.js";

/** A flashed board on a serial port. If a build is named, the board must hold that one. */
export function openBoard(port: string, build?: BuildName): LinkEngine {
  const features = build === undefined ? undefined : new NodeEngine(wasmFile(build)).features;
  const wire = new SerialWire(port);
  const engine = new LinkEngine(wire);
  try {
    if (features !== undefined && features !== engine.features)
      throw new EngineError(
        `${wire.name} does not hold the ${build} build: flash the pws-${build}.bin of "pws firmware"`,
      );
    if (engine.health().clock === "fallback")
      process.stderr.write(`The crystal of ${wire.name} did not start, so its clock and baud rate may be 4% off\n`);
    return engine;
  } catch (error) {
    engine.close();
    throw error;
  }
}

/** The first build with these feature bits. A board does not tell its capacities. */
export function buildWith(features: number): BuildName | undefined {
  return knownBuilds().find((build) => new NodeEngine(wasmFile(build)).features === features);
}
