// Writes Qualcomm DIAG logs, for the readers' tests and fuzzer. It shares no code with the readers.
import { join, number } from "./captures.js";

const le = (octets: number, value: number | bigint): Buffer => number(octets, value, true);

export function hdlc(packet: Uint8Array): Buffer {
  let crc = 0xffff;
  for (const octet of packet)
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ ((crc ^ (octet >> bit)) & 1 ? 0x8408 : 0);
  const hex = join(packet, le(2, ~crc)).toString("hex");
  return join(
    hex.replace(/../g, (octet) => ({ "7d": "7d5d", "7e": "7d5e" })[octet] ?? octet),
    "7e",
  );
}

export interface Log {
  code: number;
  body: Buffer;
}

/** 2024, in milliseconds from 1980-01-06. */
export const DATED = 1_393_000_000_000;

/** As a .dlf holds it. */
export function record({ code, body }: Log, ms = DATED): Buffer {
  return join(le(2, 12 + body.length), le(2, code), "0000", le(6, ms / 1.25), body);
}

/** As the port gives it. */
export function packet(log: Log, { ms = DATED, sim = 0 } = {}): Buffer {
  const bare = join("1000", le(2, 12 + log.body.length), record(log, ms));
  return hdlc(sim ? join("98010000", le(4, sim), bare) : bare);
}

export function lte(version: number, pduNumber: number, pdu: Uint8Array, piece = 0): Log {
  const head = join(
    [version],
    "0f00",
    version >= 25 ? "0f00" : "",
    "00",
    "0100",
    le(version >= 8 ? 4 : 2, 100),
    "0000",
  );
  const tail = join(version >= 5 ? "00000000" : "", le(2, pdu.length), version >= 30 ? [0, 0, piece] : []);
  return { code: 0xb0c0, body: join(head, [pduNumber], tail, pdu) };
}

export function nr(version: number, numberAt: number, messageAt: number, pdu: Uint8Array): Log {
  const head = Buffer.alloc(messageAt);
  head.writeUInt32LE(version);
  head.writeUInt8(2, numberAt);
  head.writeUInt16LE(pdu.length, numberAt + 5);
  return { code: 0xb821, body: join(head, pdu) };
}

export function umts(channel: number, pdu: Uint8Array): Log {
  return { code: 0x412f, body: join([channel, 0], le(2, pdu.length), channel & 0x80 ? "a7291000" : "", pdu) };
}

export function gsm(channel: number, pdu: Uint8Array): Log {
  return { code: 0x512f, body: join([channel, 0x21, pdu.length], pdu) };
}

const PDU = join("7e7d 0001 5e5d 7e");
const CCCH = join("1506210001f0", "2b".repeat(17));
const DCCH = join("06380106", "300011010380");

const lteRows = (versions: number[], channels: Record<number, string>): [string, Log, Buffer][] =>
  versions.flatMap((version) =>
    Object.entries(channels).map(([pduNumber, name]): [string, Log, Buffer] => [
      name,
      lte(version, Number(pduNumber), PDU),
      PDU,
    ]),
  );

/** A log of each known version and channel: the channel, the log, and its frame. */
export const EVERY_LOG: readonly (readonly [string, Log, Buffer])[] = [
  ...lteRows([2, 3, 4, 6, 7, 8, 13, 22], { 2: "lte.bcch", 4: "lte.pcch" }),
  ...lteRows([9, 12], { 9: "lte.bcch", 11: "lte.pcch" }),
  ...lteRows([14, 15, 16, 20, 24, 25], { 2: "lte.bcch", 3: "lte.bcch-br", 5: "lte.pcch" }),
  ...lteRows([20, 24, 25], { 55: "nb.bcch", 56: "nb.pcch" }),
  ...lteRows([19, 26, 27, 29, 30, 31], {
    3: "lte.bcch",
    4: "lte.bcch-br",
    7: "lte.pcch",
    46: "nb.bcch",
    47: "nb.pcch",
  }),
  ...(
    [
      [9, 17, 24],
      [12, 16, 23],
      [14, 16, 23],
      [17, 24, 31],
      [19, 24, 32],
      [23, 24, 35],
      [26, 24, 35],
    ] as const
  ).map(([version, numberAt, messageAt]) => ["nr.bcch", nr(version, numberAt, messageAt, PDU), PDU] as const),
  ["umts.ccch", umts(2, PDU), PDU],
  ["umts.dcch", umts(0x83, PDU), PDU],
  ["umts.bcch-fach", umts(5, PDU), PDU],
  ["umts.pcch", umts(0x86, PDU), PDU],
  ["gsm.ccch", gsm(0x83, CCCH), CCCH],
  ["gsm.dcch", gsm(0x80, DCCH), DCCH],
];
