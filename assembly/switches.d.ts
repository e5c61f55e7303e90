// Defined or not by the targets in asconfig.json.
declare const PWS_LTE_ONLY: i32;
declare const PWS_CHECKED: i32;

/** Keeps a function out of its caller: WAMR copies a function's constants at each call, so hot ones stay small. */
declare function noinline(...args: unknown[]): void;
