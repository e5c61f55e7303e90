// Writes modem logs as other programs do, for the readers' tests and fuzzer. It shares no code with the readers.
import { join, number } from "./captures.js";

/** Writes one read() of a port as a line of a log. `port` is 0 or 1. */
export type Logger = (read: string, port: number, isSent: boolean) => string;

const SYSLOG = "Mar  5 11:00:01 box";

/** Spells each octet that is not printable ASCII. */
function escaped(read: string, cr: string, lf: string, other: (octet: number) => string): string {
  return read.replace(/[^ -~]/g, (it) => (it === "\r" ? cr : it === "\n" ? lf : other(it.charCodeAt(0))));
}

function modemManager(prefix: (port: number) => string): Logger {
  return (read, port, isSent) =>
    `${prefix(port)} ${isSent ? "-->" : "<--"} '${escaped(read, "<CR>", "<LF>", (octet) => `\\${octet}`)}'`;
}

function ofono(prefix: string, labels = ["Aux: ", "Modem: "]): Logger {
  const octal = (octet: number): string => `\\${octet.toString(8).padStart(3, "0")}`;
  return (read, port, isSent) => `${prefix}${labels[port]}${isSent ? ">" : "<"} ${escaped(read, "\\r", "\\n", octal)}`;
}

/** It drops a line feed that ends a message. */
function rsyslog(prefix: (port: number, isSent: boolean) => string): Logger {
  return (read, port, isSent) =>
    prefix(port, isSent) + escaped(read.replace(/\n$/, ""), "#015", "#012", String.fromCharCode);
}

/** Those that log each read as it comes, so that a line may end anywhere. */
export const READ_LOGGERS = {
  ModemManager: modemManager((port) => `${SYSLOG} ModemManager[612]: <dbg> [1709636401.123456] [ttyUSB${port}/at]`),
  "ModemManager on a terminal": modemManager(
    (port) => `ModemManager[88]: <debug> [1709636401.1] [modem0/wwan0at${port}/at]`,
  ),
  "ModemManager before 1.14": modemManager((port) => `<debug> [mm-port-serial-at.c:459] debug_log(): (ttyACM${port}):`),
  oFono: ofono(`${SYSLOG} ofonod[1234]: `),
  "oFono on a terminal": ofono("ofonod[4010]: ", ["", "Call 2: "]),
  "oFono with no prefix but its own": ofono(""),
  rsyslog: rsyslog(
    (port, isSent) => `2024-03-05T11:00:01.250+01:00 box modem[1234]: ttyS${port} ${isSent ? "tx" : "rx"}: `,
  ),
  "rsyslog, a process for each port": rsyslog(
    (port, isSent) => `${SYSLOG} ${isSent ? "chat" : "reader"}[12${port}4]: `,
  ),
  "a Python script": (read, port, isSent) => {
    const hex = (octet: number): string => `\\x${octet.toString(16).padStart(2, "0")}`;
    const bytes = escaped(read.replace(/['\\]/g, "\\$&"), "\\r", "\\n", hex);
    return `11:00:01.250 COM${port} ${isSent ? "wrote" : "read"} ${read.length} bytes: b'${bytes}'`;
  },
} satisfies Record<string, Logger>;

/** It logs a whole answer, with spaces for its line ends. */
export function smstools(answer: string): string {
  return `2024-03-05 11:00:01,7, GSM1: <- ${answer.trim().replace(/[\r\n]+/g, " ")}`;
}

function dumpRows(text: string, row: (hex: string, characters: string, offset: number) => string): string[] {
  return Array.from(text.matchAll(/[^]{1,16}/g), ({ 0: piece, index }) => {
    const hex = Buffer.from(piece, "latin1").toString("hex").replace(/../g, "$& ").padEnd(48);
    return row(`${hex.slice(0, 24)} ${hex.slice(24)}`, piece.replace(/[^ -~]/g, "."), index);
  });
}

/** Zephyr's modem_cmd_handler, for one line of the modem. */
export function zephyrDump(line: string): string[] {
  const row = (hex: string, characters: string): string =>
    `${" ".repeat(44)}${hex}|${characters.padEnd(16).replace(/.{8}/, "$& ")}`;
  return ["[00:00:09.000,000] <dbg> modem_cmd_handler: cmd_handler_process_rx_buf: RECV", ...dumpRows(line, row)];
}

/** ESP-IDF, for one read. */
export function espDump(read: string, tag = "uart-rx", ms = 7): string[] {
  return dumpRows(read, (hex, text, at) => `V (${ms}) ${tag}: 0x${(0x3ffb_1000 + at).toString(16)}   ${hex} |${text}|`);
}

/** As libqmi prints an event report again, after its RAW block. */
export function qmiTranslation(name: string, type: number, value: Buffer | undefined): string {
  const shown =
    value
      ?.toString("hex")
      .toUpperCase()
      .replace(/..(?!$)/g, "$&:") ?? "###...";
  const header = ["QMUX:", "  flags   = 0x80", '  service = "wms"', "QMI:", '  flags       = "indication"'];
  const tlv = ["TLV:", `  type       = "${name}" (0x${type.toString(16)})`, `  value      = ${shown}`];
  return [...header, '  message     = "Event Report" (0x0001)', ...tlv].map((line) => `<<<<<< ${line}`).join("\n");
}

export function qmiTlv(type: number, ...value: (Uint8Array | string)[]): Buffer {
  return join([type], number(2, join(...value).length, true), ...value);
}

/** A message from the modem: an indication, unless `type` is 2 for a response. */
export function qmiMessage(service: number, message: number, tlvs: Uint8Array, type = 4): Buffer {
  const body = join([0x80, service, 1, type], "0200", number(2, message, true), number(2, tlvs.length, true), tlvs);
  return join([1], number(2, 2 + body.length, true), body);
}

/** WMS's event report of a message that is routed to the host. Format 7 is a broadcast. */
export function qmiReport(pdu: Uint8Array, format = 7): Buffer {
  return qmiMessage(5, 1, qmiTlv(0x11, "00 ffffffff", join([format]), number(2, pdu.length, true), pdu));
}

/** As libqmi traces a message. Without personal information it shows only the first octets. */
export function qmiTrace(message: Buffer, shown = message.length): string {
  const data = message
    .toString("hex", 0, shown)
    .toUpperCase()
    .replace(/..(?!$)/g, "$&:");
  const lines = ["RAW:", `  length = ${message.length}`, `  data   = ${data}${shown < message.length ? "..." : ""}`];
  const head = `${SYSLOG} ModemManager[612]: <dbg> [1709636402.500000] [/dev/cdc-wdm0] received message...`;
  return [head, ...lines.map((line) => `<<<<<< ${line}`)].join("\n");
}
