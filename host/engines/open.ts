import { PwsError } from "../errors.js";
import { type Build, BUILDS, wasmFile } from "../package-files.js";
import { openBoard } from "./board.js";
import type { Engine } from "./engine.js";
import { openMcu } from "./mcu.js";
import { NodeEngine } from "./node.js";
import { openWamr } from "./wamr.js";

const ENGINES = ["node", "wamr", "mcu"] as const;
export type EngineName = (typeof ENGINES)[number];

export interface EngineOptions {
  /** Where the module runs. The default is `node`. */
  engine?: EngineName | undefined;
  /** The default is `full`. */
  build?: Build | undefined;
  /** The serial device of a flashed board, in place of an engine. */
  port?: string | undefined;
}

export function openEngine({ engine, build, port }: EngineOptions): Engine {
  if (build !== undefined && !BUILDS.includes(build))
    throw new PwsError(`unknown build ${JSON.stringify(build)}: use ${BUILDS.join(" or ")}`);
  if (engine !== undefined && !ENGINES.includes(engine))
    throw new PwsError(`unknown engine ${JSON.stringify(engine)}: use ${ENGINES.join(", ")}`);
  if (port !== undefined) {
    if (engine && engine !== "mcu") throw new PwsError(`a port leads to a board, not to the ${engine} engine`);
    return openBoard(port, build);
  }
  const chosen = build ?? "full";
  if (engine === "wamr") return openWamr(chosen);
  if (engine === "mcu") return openMcu(chosen);
  return new NodeEngine(wasmFile(chosen));
}
