import { InputError } from "../input-error.js";
import { isAtTraffic, ModemLog } from "../log/modem-log.js";
import type { Reader, Step } from "../step.js";
import { type Line, LineSplitter } from "./lines.js";
import { Script } from "./script.js";

/** How far to look for a step or an AT line, after a first line that is neither. */
const MAX_UNDECIDED_BYTES = 16 * 2 ** 20;
// eslint-disable-next-line no-control-regex -- these never stand in a script
const BINARY = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/;
const UNKNOWN_BINARY = "it is binary, but neither pcap, pcapng nor a Qualcomm DIAG log";
const LOG_LINE = /^[^#]{0,24}\b\d\d:\d\d:\d\d\b(?!:)|^[^#"]*\b(ModemManager|ofonod)\[|^-- (Logs|Journal|Boot) /;
const NO_TRAFFIC =
  "it looks like a log, but has no AT or QMI traffic; ModemManager logs that with --debug, oFono with OFONO_AT_DEBUG=1";
/** Text logs of a radio stack, which name each message but do not hold it in a form that we read. */
const STACK_LOGS = [
  [/\[(UE|RRC|MAC|NAS|PHY\d*|RF|STCK) *\] \[[IDWE]\]/, "srsUE's text log; use its MAC capture: --pcap.enable=mac"],
  [
    /\[(RRC|MAC|NAS|PHY|S1AP|NGAP)\] (DL|UL|TO|FROM|-) |^# lte(enb|ue) version/,
    "Amarisoft's text log, which holds no frame as octets",
  ],
] as const;
/** A log's banner and a script's first mistakes are shorter. A refusal is slow, so later lines are tried as a log only. */
const MAX_FAULTY_LINES = 1000;
/** A script's comment starts so too. */
const RSYSLOG_LINE_END = /^#01[25](#01[25]|\+C)/;
/** Not rsyslog's line end, nor what ModemManager puts in place of personal data. */
const COMMENT = /(^|\s)#(?!01[25]|##\.).*/;

/**
 * Reads a script or a modem log. The first line that is a valid step or AT traffic tells which, so
 * that a log may start with a banner and a script with a mistake.
 */
export class TextReader implements Reader {
  format: "script" | "modem log" | undefined;
  readonly #name: string;
  readonly #lines = new LineSplitter();
  readonly #script: Script;
  readonly #log = new ModemLog();
  /** The first line that was no valid step, while the format is not known. */
  #fault: { line: Line; error: InputError } | undefined;
  #faultyLines = 0;
  #undecidedBytes = 0;
  /** Whose log it is, if it is one of STACK_LOGS. */
  #stackLog: string | undefined;

  constructor(name: string, baseDir: string) {
    this.#name = name;
    this.#script = new Script(name, baseDir);
  }

  get contents(): string {
    return this.format === "modem log" ? this.#log.contents : "a script with no step that sends one";
  }

  get startedAt(): number | undefined {
    return this.format === "modem log" ? this.#log.startedAt : undefined;
  }

  *read(chunk: Uint8Array): Generator<Step> {
    for (const line of this.#lines.read(chunk)) yield* this.#line(line);
    if (!this.format && (this.#undecidedBytes += chunk.length) > MAX_UNDECIDED_BYTES)
      throw this.#unknownFormat(
        this.#stackLog ?? `there is no step or AT line in its first ${MAX_UNDECIDED_BYTES / 2 ** 20} MiB`,
      );
  }

  pause(): Iterable<Step> {
    return this.#log.pause();
  }

  *end(): Generator<Step> {
    for (const line of this.#lines.end()) yield* this.#line(line);
    if (this.format === "modem log") return yield* this.#log.end();
    if (!this.#fault) return void (this.format = "script");
    const { line, error } = this.#fault;
    if (BINARY.test(line.text)) throw this.#unknownFormat(UNKNOWN_BINARY);
    if (this.#stackLog) throw this.#unknownFormat(this.#stackLog);
    throw /unknown (step|channel)/.test(error.message) && LOG_LINE.test(line.text)
      ? this.#unknownFormat(NO_TRAFFIC)
      : error;
  }

  #line(line: Line): Iterable<Step> {
    if (this.format === "script") return this.#script.line(line);
    return this.format ? this.#log.line(line) : this.#decide(line);
  }

  *#decide(line: Line): Generator<Step> {
    if (RSYSLOG_LINE_END.test(line.text) || this.#faultyLines > MAX_FAULTY_LINES) return yield* this.#tryAsLog(line);
    const [, stackLog] = STACK_LOGS.find(([form]) => form.test(line.text)) ?? [];
    if (stackLog) this.#stackLog ??= `it is ${stackLog}`;
    try {
      for (const step of this.#script.line(line)) {
        // A log's banner may hold a lone word such as "reboot"; after a fault, only a frame proves a script.
        if (this.#fault && step.step !== "frame") return;
        this.format = "script";
        if (this.#fault) break;
        yield step;
      }
    } catch (error) {
      if (this.format || !(error instanceof InputError)) throw error;
      this.#fault ??= { line, error };
      this.#faultyLines++;
      yield* this.#tryAsLog(line);
    }
    if (this.format === "script" && this.#fault) throw this.#fault.error;
  }

  /** Before any traffic this yields nothing of use, but the log's clock starts at its first timestamp. */
  #tryAsLog(line: Line): Step[] {
    const text = line.text.replace(COMMENT, "");
    const isTraffic = isAtTraffic(text);
    const steps = [...this.#log.line(isTraffic ? line : { ...line, text })];
    if (!isTraffic && !this.#log.hasTraffic && !steps.some(({ step }) => step === "skip")) return [];
    this.format = "modem log";
    return steps;
  }

  #unknownFormat(cause: string): InputError {
    return new InputError(this.#name, undefined, `unknown format: ${cause}`);
  }
}
