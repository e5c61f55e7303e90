// Gathers what the HTML report shows. Every list has a bound, and what passes it is counted.
import type { Cell, Position } from "../../library/receiver/controls.js";
import type { AlertEvent, AreaShape, MessageKey, PwsEvent } from "../../library/receiver/events.js";
import type { ChannelName } from "../../library/receiver/names.js";
import { type Moment, isTraceNote } from "../run/playback.js";
import { sourceOf } from "./event-lines.js";
import { describe } from "./wording.js";

const MAX_COLUMNS = 128;
export const MAX_ALERTS = 2000;
const MAX_MESSAGES = 30;
export const MAX_LOG_ENTRIES = 2000;
const MAX_LOGGED_ALIKE = 5;
const MAX_AREAS = 24;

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

/** A row of the chart. */
export interface Message {
  /** Undefined for the one row that holds all messages without their own. */
  key: MessageKey | undefined;
  alert?: AlertEvent;
  /** What last became of it. */
  fate?: Mark;
}

/** What is known around a moment. */
export interface Context {
  /** The date at time 0, in ms since 1970, if the input tells it. Without a day, it lies in the first of 1970. */
  startedAt?: number | undefined;
  position?: Position | undefined;
  cellOf?: (sim: number | undefined) => Cell | undefined;
}

export interface Area extends MessageKey {
  shapes: AreaShape[];
  /** Where the device was when the warning was shown, or else last of all. */
  position: Position | undefined;
  isShown: boolean;
}

export interface LogEntry {
  t: number;
  startedAt: number | undefined;
  source: string;
  words: string;
  /** Later events in the same words, which are not listed. */
  repeats: number;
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
  /** The row of the messages that have none of their own, once there is one. */
  others: Message | undefined;
  readonly alerts = new Bounded<AlertEvent>(MAX_ALERTS);
  /** The start of the input and the cell, as they were at each of those alerts. */
  readonly surroundings = new Map<AlertEvent, { startedAt: number | undefined; cell: Cell | undefined }>();
  readonly areas = new Map<string, Area>();
  readonly log = new Bounded<LogEntry>(MAX_LOG_ENTRIES);
  readonly #loggedAs = new Map<string, LogEntry[]>();
  #stepsInLastColumn = 0;

  add(moment: Moment, unit: string, context: Context = {}): void {
    const { step, t } = moment;
    const events = moment.heard ? moment.events.filter((event) => !isTraceNote(event)) : moment.events;
    if (step?.step === "frame") {
      // Timers that fell due before the frame have columns of their own.
      for (const event of events) if (event.t < t) this.#addEvent(event, undefined);
      const column = this.#nextColumn(t);
      count(column, step.channel, 1);
      for (const event of events) if (event.t >= t) this.#addEvent(event, column);
    } else for (const event of events) this.#addEvent(event, undefined);
    for (const event of events) if (!isRoutine(event)) this.#addToLog(event, sourceOf(moment, unit), context);
    this.#addSurroundings(moment, context);
  }

  #addSurroundings({ events, heard = [] }: Moment, { startedAt, position, cellOf }: Context): void {
    for (const { shapes, messageId = 0, serial = 0 } of heard) {
      const name = `${messageId}/${serial}`;
      if (shapes && !this.areas.has(name) && this.areas.size < MAX_AREAS)
        this.areas.set(name, { messageId, serial, shapes, position, isShown: false });
    }
    for (const area of this.areas.values()) if (!area.isShown) area.position = position;
    for (const event of events) {
      if (event.event !== "alert") continue;
      if (this.surroundings.size < MAX_ALERTS) this.surroundings.set(event, { startedAt, cell: cellOf?.(event.sim) });
      const area = this.areas.get(`${event.messageId}/${event.serial}`);
      if (area) area.isShown = true;
    }
  }

  /** A cell repeats a warning for hours, and that must not crowd the rest out of the log. */
  #addToLog(event: PwsEvent, source: string, { startedAt }: Context): void {
    const entry = { t: event.t, startedAt, source, words: describe(event), repeats: 0 };
    const alike = this.#loggedAs.get(entry.words) ?? [];
    const lastListed = alike[MAX_LOGGED_ALIKE - 1];
    if (lastListed) return void lastListed.repeats++;
    this.log.add(entry);
    if (!this.log.omitted) this.#loggedAs.set(entry.words, [...alike, entry]);
  }

  #addEvent(event: PwsEvent, column: Column | undefined): void {
    if (event.event === "alert") this.alerts.add(event);
    if (event.event === "rejected" && column) count(column, "rejected", 1);
    if (event.event === "page" || event.event === "primary-notification") return; // they restate an alert
    if (!("messageId" in event) || event.messageId === undefined || event.serial === undefined) return;
    const message = this.#message({ messageId: event.messageId, serial: event.serial }, event.event === "alert");
    if (event.event === "alert") message.alert ??= event;
    if (markOf(event) !== "duplicate") message.fate = markOf(event);
    drawOver(column ?? this.#nextColumn(event.t), message, markOf(event), event);
  }

  #message(key: MessageKey, isShown: boolean): Message {
    const name = `${key.messageId}/${key.serial}`;
    let message = this.messages.get(name);
    if (message) return message;
    if (this.messages.size === MAX_MESSAGES) {
      const others = (this.others ??= { key: undefined });
      // A flood of unfinished messages must not push an alert off the chart.
      const unshown = isShown ? [...this.messages].findLast(([, { alert }]) => !alert) : undefined;
      if (!unshown) return others;
      this.messages.delete(unshown[0]);
      for (const column of this.columns) {
        const drawn = column.marks.get(unshown[1]);
        if (drawn) drawOver(column, others, drawn.mark, drawn.event);
        column.marks.delete(unshown[1]);
      }
    }
    this.messages.set(name, (message = { key }));
    return message;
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
