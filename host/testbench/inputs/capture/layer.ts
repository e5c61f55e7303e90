import type { ChannelName } from "../../../library/receiver/names.js";
import type { SkipReason } from "../step.js";

export interface Frame {
  channel: ChannelName;
  bytes: Uint8Array;
  sim?: number;
}

/** Where on the air a GSM block was. */
export interface Source {
  /** The frequency and the timeslot. */
  carrier: number;
  subslot: number;
  frameNumber: number;
}

/** A part of a frame, with its header: a quarter of a GSM page, or a piece of a message in dedicated mode. */
export interface Block extends Source {
  channel: "cbch" | "lapdm";
  bytes: Uint8Array;
  sim?: number;
}

export type Content = Frame | Block | SkipReason;

/** Finds what the octets from `at` to `end` carry. It reads nothing outside them, and never throws. */
export type Layer = (view: DataView, at: number, end: number) => Content;

export function octets(view: DataView, at: number, end: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, end - at);
}

export function frame(channel: ChannelName, view: DataView, at: number, end: number): Frame | "empty" {
  return at < end ? { channel, bytes: octets(view, at, end) } : "empty";
}

export function startsWith(text: string, view: DataView, at: number, end: number): boolean {
  if (at + text.length > end) return false;
  for (let i = 0; i < text.length; i++) if (view.getUint8(at + i) !== text.charCodeAt(i)) return false;
  return true;
}
