// What a client sees: the commands and unsolicited result codes of TS 27.005 and TS 27.007 that concern warnings.
import { fromHex } from "../../library/hex.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import { type Command, LineCutter, parseLine, type Value } from "./command-line.js";
import { Selection } from "./selection.js";
import { Status } from "./status.js";

/** The commands that only hold numbers: what each number may be, and what it is at first. */
const SETTINGS = {
  E: { allowed: [[0, 1]], initial: [0] },
  Q: { allowed: [[0]], initial: [0] },
  V: { allowed: [[1]], initial: [1] },
  // Every error stays a plain ERROR.
  "+CMEE": { allowed: [[0, 1, 2]], initial: [0] },
  "+CFUN": { allowed: [[0, 1, 4], [0]], initial: [1] },
  "+CMGF": { allowed: [[0]], initial: [0] },
  // Pages are routed from the start, since oFono sends no +CNMI.
  "+CNMI": { allowed: [[0, 1, 2, 3], [0, 1, 2, 3], [0, 2], [0, 1, 2], [0, 1]], initial: [2, 0, 2, 0, 0] }, // prettier-ignore
  "+CPNER": { allowed: [[0, 1]], initial: [0] },
};
type Setting = keyof typeof SETTINGS;

/** The indices of <mode>, <bm> and <bfr> in +CNMI (TS 27.005 3.4.1). */
const CNMI = { mode: 0, broadcasts: 2, buffer: 4 };
const MODE_BUFFER = 0;
const BROADCASTS_DIRECT = 2;
const BUFFER_CLEAR = 1;
const FULL_FUNCTION = 1;
/** Past this, the oldest page in the buffer goes. */
const BUFFERED_PAGES = 256;
const DCS_OCTET = 4;

/** The lines that a command gives before OK, or undefined for ERROR. */
type Answer = string[] | undefined;

function framed(line: string): string {
  return `\r\n${line}\r\n`;
}

function isSetting(name: string): name is Setting {
  return Object.hasOwn(SETTINGS, name);
}

function quotedHex(word: number): string {
  return `"${word.toString(16).toUpperCase().padStart(4, "0")}"`;
}

export class Modem {
  readonly #write: (text: string) => void;
  readonly #status: Status;
  readonly #cutter = new LineCutter();
  /** What the client has changed. */
  readonly #settings = new Map<Setting, number[]>();
  #selection: Selection | undefined;
  #wasAskedForPages = false;
  #buffer: string[] = [];
  /** Whether the pages that now come are those of a warning. */
  #isWarning = true;

  constructor(write: (text: string) => void, plmn: () => string | undefined = () => undefined) {
    this.#status = new Status(() => plmn() ?? "001-01");
    this.#write = write;
  }

  /** Whether the client has asked for warnings, and they would reach it. */
  get isReceiving(): boolean {
    const takesPages = this.#wasAskedForPages && this.#routesPages && !this.#buffersPages;
    return this.#isRadioOn && (takesPages || this.#reportsPrimaries);
  }

  get wantsOrdinaryMessages(): boolean {
    return this.#selection?.hasOrdinaryMessages ?? false;
  }

  /** Takes what the client sent, in pieces of any size. */
  read(piece: string): void {
    for (const line of this.#cutter.lines(piece)) {
      const echo = this.#valuesOf("E")[0] ? `${line}\r` : "";
      this.#write(echo + this.#answerLine(line).map(framed).join(""));
      this.#flush();
    }
  }

  /** Passes a page or a primary notification on. If the client's settings forbid it, returns which. */
  report(event: PwsEvent): string | undefined {
    if (event.event === "alert") this.#isWarning = event.kind !== "broadcast";
    if (event.event !== "page" && event.event !== "primary-notification") return undefined;
    if (!this.#isRadioOn) return "+CFUN";
    if (event.event === "page") return this.#reportPage(event.messageId, event.data);
    if (!this.#reportsPrimaries) return "+CPNER";
    this.#write(framed(`+CPNERU: ${[event.messageId, event.serial, event.warningTypeBits].map(quotedHex).join()}`));
    return undefined;
  }

  get #isRadioOn(): boolean {
    return this.#valuesOf("+CFUN")[0] === FULL_FUNCTION;
  }

  get #routesPages(): boolean {
    return this.#valuesOf("+CNMI")[CNMI.broadcasts] === BROADCASTS_DIRECT;
  }

  get #buffersPages(): boolean {
    return this.#valuesOf("+CNMI")[CNMI.mode] === MODE_BUFFER;
  }

  get #reportsPrimaries(): boolean {
    return this.#valuesOf("+CPNER")[0] === 1;
  }

  #valuesOf(name: Setting): number[] {
    return this.#settings.get(name) ?? SETTINGS[name].initial;
  }

  #reportPage(messageId: number, hex: string): string | undefined {
    const page = fromHex(hex);
    if (this.#selection?.admits(messageId, page[DCS_OCTET] ?? 0, this.#isWarning) === false) return "+CSCB";
    if (!this.#routesPages) return "+CNMI";
    if (this.#buffer.push(framed(`+CBM: ${page.length}\r\n${hex.toUpperCase()}`)) > BUFFERED_PAGES)
      this.#buffer.shift();
    this.#flush();
    return undefined;
  }

  #flush(): void {
    if (!this.#buffersPages) for (const page of this.#buffer.splice(0)) this.#write(page);
  }

  /** The commands of a line run until one fails (V.250 5.6). */
  #answerLine(line: string): string[] {
    const commands = parseLine(line);
    if (!commands) return ["ERROR"];
    const lines: string[] = [];
    for (const command of commands) {
      const answer = this.#answer(command);
      if (!answer) return [...lines, "ERROR"];
      lines.push(...answer);
    }
    return [...lines, "OK"];
  }

  #answer({ name, form, values }: Command): Answer {
    if (isSetting(name)) {
      const { allowed } = SETTINGS[name];
      if (form === "test") return [`${name}: ${allowed.map((each) => `(${each.join()})`).join()}`];
      if (form === "read") return [`${name}: ${this.#valuesOf(name).join()}`];
      return form === "set" ? this.#set(name, values) : undefined;
    }
    switch (`${name} ${form}`) {
      case "Z set":
        return values[0] === 0 ? this.#reset() : undefined;
      case "+CSCB set":
        return this.#select(values);
      case "+CSCB read":
        return [`+CSCB: ${String(this.#selection ?? new Selection())}`];
      case "+CSCB test":
        return ["+CSCB: (0,1)"];
      default:
        return this.#status.answer({ name, form, values }, this.#isRadioOn);
    }
  }

  /** A value that is left out stays as it is. */
  #set(name: Setting, values: readonly Value[]): Answer {
    const allowed: Value[][] = SETTINGS[name].allowed;
    if (!values.every((value, index) => allowed[index] && (value === undefined || allowed[index].includes(value))))
      return undefined;
    const changed = this.#valuesOf(name).map((before, index) => Number(values[index] ?? before));
    if (name === "+CNMI") {
      if (values[CNMI.broadcasts] === BROADCASTS_DIRECT) this.#wasAskedForPages = true;
      if (changed[CNMI.mode] !== MODE_BUFFER && changed[CNMI.buffer] === BUFFER_CLEAR) this.#buffer = [];
    }
    this.#settings.set(name, changed);
    return [];
  }

  #select(values: readonly Value[]): Answer {
    const selection = Selection.of(values);
    if (!selection) return undefined;
    this.#selection = selection;
    this.#wasAskedForPages = true;
    return [];
  }

  #reset(): Answer {
    this.#settings.clear();
    this.#status.reset();
    this.#selection = undefined;
    this.#wasAskedForPages = false;
    return [];
  }
}
