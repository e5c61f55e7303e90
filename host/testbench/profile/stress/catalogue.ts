import { denseFrames } from "./dense-frames.js";
import { longMessages, sweeps } from "./long-messages.js";
import type { Stress } from "./stress.js";

export function allStresses(): Stress[] {
  return [...denseFrames(), ...longMessages(), ...sweeps()];
}
