import { EngineError, PwsError } from "../../library/errors.js";

/** A fault at one place of an input, worded as compilers do: `FILE:LINE: cause`. */
export class InputError extends PwsError {
  override name = "InputError";

  constructor(file: string, place: number | undefined, cause: string) {
    super(`${file}${place === undefined ? "" : `:${place}`}: ${cause}`);
  }
}

/** Adds the place to a fault that the input caused; any other error is returned as it is. */
export function located(error: unknown, file: string, place: number): unknown {
  const isInputs = error instanceof PwsError && !(error instanceof EngineError || error instanceof InputError);
  return isInputs ? new InputError(file, place, error.message) : error;
}

const MAX_QUOTED_CHARACTERS = 40;

/** A word of the input, short enough for a one-line error. */
export function quoted(word: string): string {
  return JSON.stringify(word.length > MAX_QUOTED_CHARACTERS ? `${word.slice(0, MAX_QUOTED_CHARACTERS)}…` : word);
}
