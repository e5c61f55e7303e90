import { PwsError } from "../errors.js";
import { type Build, BUILDS, wasmFile } from "../package-files.js";
import type { Engine } from "./engine.js";
import { NodeEngine } from "./node.js";

export const ENGINES = ["node", "wamr", "mcu"] as const;
export type EngineName = (typeof ENGINES)[number];

export interface EngineOptions {
  /** Where the module runs. The default is `node`. */
  engine?: EngineName | undefined;
  /** The default is `full`. */
  build?: Build | undefined;
  /** The serial device of a flashed board, in place of an engine. */
  port?: string | undefined;
}

export function openEngine({ engine = "node", build = "full" }: EngineOptions): Engine {
  if (!BUILDS.includes(build)) throw new PwsError(`unknown build ${JSON.stringify(build)}: use ${BUILDS.join(" or ")}`);
  if (engine === "node") return new NodeEngine(wasmFile(build));
  throw new PwsError(`unknown engine ${JSON.stringify(engine)}: use ${ENGINES.join(", ")}`);
}
