// Written by `npm run bench:search`: the changes that made each stress case dearer.
import type { Patch } from "./stress.js";

export const FOUND: Readonly<Record<string, Patch>> = {};
