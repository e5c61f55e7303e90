/** A fault that the user can mend: bad input, a refused setting, a missing tool. Its message is one line. */
export class PwsError extends Error {
  override name = "PwsError";
}

/** The engine could not start, died or stopped answering. */
export class EngineError extends PwsError {
  override name = "EngineError";
}
