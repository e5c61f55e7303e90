// Gathers what the HTML report shows. Every list has a bound, and what passes it is counted.
import type { AlertEvent, MessageKey, PwsEvent } from "../receiver/events.js";
import type { ChannelName } from "../receiver/names.js";
import type { Moment } from "../run/playback.js";
import { sourceOf } from "./event-lines.js";

const MAX_COLUMNS = 128;
export const MAX_ALERTS = 2000;
export const MAX_MESSAGES = 60;
export const MAX_LOG_ENTRIES = 2000;

/** From the least to the most telling: where several fall in one column, the latest in this list is drawn. */
export const MARKS = ["duplicate", "segment", "withheld", "unfinished", "alert"] as const;
export type Mark = (typeof MARKS)[number];

/** A run of steps. Columns follow the order of arrival, so that hours of silence take no room. */
export interface Column {
  t: number;
  frames: Map<ChannelName | "rejected", number>;
  /** The event that is drawn for each message. */
  marks: Map<Message, { mark: Mark; event: PwsEvent }>;
}

export interface Message extends MessageKey {
  alert?: AlertEvent;
}

/** Keeps the first items, and counts the rest. */
export class Bounded<Item> {
  readonly items: Item[] = [];
  omitted = 0;
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  add(item: Item): void {
    if (this.items.length < this.#most) this.items.push(item);
    else this.omitted++;
  }
}

function markOf(event: PwsEvent): Mark {
  if (event.event === "alert") return "alert";
  if (event.event === "incomplete") return "unfinished";
  if (event.event !== "note") return "withheld";
  if (event.note === "stored" || event.note === "contradicted") return "segment";
  if (event.note === "duplicate" || event.note === "already-stored") return "duplicate";
  return event.note === "unfinished" ? "unfinished" : "withheld";
}

function isRoutine(event: PwsEvent): boolean {
  return event.event === "snapshot-changed" || (event.event === "note" && event.note === "nothing-for-us");
}

function drawOver(column: Column, message: Message, mark: Mark, event: PwsEvent): void {
  const drawn = column.marks.get(message);
  if (!drawn || MARKS.indexOf(mark) > MARKS.indexOf(drawn.mark)) column.marks.set(message, { mark, event });
}

function count(column: Column, row: ChannelName | "rejected", frames: number): void {
  column.frames.set(row, (column.frames.get(row) ?? 0) + frames);
}

export class Timeline {
  columns: Column[] = [];
  stepsPerColumn = 1;
  readonly messages = new Map<string, Message>();
  /** Whether some messages have no row. */
  hasMoreMessages = false;
  readonly alerts = new Bounded<AlertEvent>(MAX_ALERTS);
  readonly log = new Bounded<{ source: string; event: PwsEvent }>(MAX_LOG_ENTRIES);
  #stepsInLastColumn = 0;

  add(moment: Moment, unit: string): void {
    const { step, t, events } = moment;
    if (step?.step === "frame") {
      // Timers that fell due before the frame have columns of their own.
      for (const event of events) if (event.t < t) this.#addEvent(event, undefined);
      const column = this.#nextColumn(t);
      count(column, step.channel, 1);
      for (const event of events) if (event.t >= t) this.#addEvent(event, column);
    } else for (const event of events) this.#addEvent(event, undefined);
    for (const event of events) if (!isRoutine(event)) this.log.add({ source: sourceOf(moment, unit), event });
  }

  #addEvent(event: PwsEvent, column: Column | undefined): void {
    if (event.event === "alert") this.alerts.add(event);
    if (event.event === "rejected" && column) count(column, "rejected", 1);
    if (!("messageId" in event) || event.messageId === undefined || event.serial === undefined) return;
    const message = this.#message({ messageId: event.messageId, serial: event.serial }, event.event === "alert");
    if (!message) return;
    if (event.event === "alert") message.alert ??= event;
    drawOver(column ?? this.#nextColumn(event.t), message, markOf(event), event);
  }

  #message(key: MessageKey, isShown: boolean): Message | undefined {
    const name = `${key.messageId}/${key.serial}`;
    if (this.messages.has(name)) return this.messages.get(name);
    if (this.messages.size === MAX_MESSAGES) {
      this.hasMoreMessages = true;
      // A flood of unfinished messages must not push an alert off the chart.
      const unshown = isShown ? [...this.messages].findLast(([, { alert }]) => !alert) : undefined;
      if (!unshown) return undefined;
      this.messages.delete(unshown[0]);
      for (const { marks } of this.columns) marks.delete(unshown[1]);
    }
    this.messages.set(name, key);
    return key;
  }

  #nextColumn(t: number): Column {
    const last = this.columns.at(-1);
    if (last && this.#stepsInLastColumn++ < this.stepsPerColumn) return last;
    if (this.columns.length === MAX_COLUMNS) this.#mergePairs();
    const column: Column = { t, frames: new Map(), marks: new Map() };
    this.columns.push(column);
    this.#stepsInLastColumn = 1;
    return column;
  }

  #mergePairs(): void {
    const merged: Column[] = [];
    for (const [index, column] of this.columns.entries()) {
      const first = (merged[index >> 1] ??= column);
      if (first === column) continue;
      for (const [row, frames] of column.frames) count(first, row, frames);
      for (const [message, { mark, event }] of column.marks) drawOver(first, message, mark, event);
    }
    this.columns = merged;
    this.stepsPerColumn *= 2;
  }
}
