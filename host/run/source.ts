import { createReadStream, fstatSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import type { Readable } from "node:stream";
import { openInput } from "../inputs/input-reader.js";

const CHUNK_BYTES = 262_144;

/** A file or a pipe, open for reading. */
export interface Source {
  name: string;
  /** Where the files that a script names are looked for. */
  baseDir: string;
  stats: Stats;
  stream: Readable;
}

/** `-` is standard input. */
export function openSource(file: string): Source {
  if (file === "-") return { name: file, baseDir: ".", stats: fstatSync(0), stream: process.stdin };
  const fd = openInput(file);
  const stats = fstatSync(fd);
  const stream = createReadStream(file, { fd, highWaterMark: CHUNK_BYTES });
  return { name: file, baseDir: stats.isFile() ? dirname(file) : ".", stats, stream };
}
