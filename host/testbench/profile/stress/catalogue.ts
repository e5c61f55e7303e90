import { denseFrames } from "./dense-frames.js";
import { FOUND } from "./found.js";
import { longMessages, sweeps } from "./long-messages.js";
import { patched, type Stress } from "./stress.js";

/** The cases as they were built. The search starts from these. */
export function builtStresses(): Stress[] {
  return [...denseFrames(), ...longMessages(), ...sweeps()];
}

/** Each built case, followed by what the search made of it. */
export function allStresses(): Stress[] {
  return builtStresses().flatMap((built) => {
    const patch = FOUND[built.title];
    return patch
      ? [
          built,
          { ...built, title: `${built.title}, searched`, payload: patched(built.payload, patch), proof: undefined },
        ]
      : [built];
  });
}
