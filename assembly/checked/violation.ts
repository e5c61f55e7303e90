let broken: usize = 0;

/** Keeps the first invariant that does not hold. It cannot trap: the optimiser takes it that nothing does. */
@inline
export function demand(holds: bool, invariant: string): void {
  if (!holds && !broken) broken = changetype<usize>(invariant);
}

/** The address of the broken invariant's words, or 0. They are UTF-16, behind their size in octets as a u32. */
export function violation(): usize {
  return broken;
}
