// Writes captures layer by layer, for the readers' tests, fuzzer and benchmark. It shares no code with them.

type Part = Uint8Array | readonly number[] | string;

/** Joins octets. A string is hex. */
export function join(...parts: Part[]): Buffer {
  return Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part.replaceAll(" ", ""), "hex") : Buffer.from(part))),
  );
}

export function number(octets: number, value: number | bigint, littleEndian = false): Buffer {
  const all = Buffer.alloc(8);
  all.writeBigUInt64BE(BigInt.asUintN(64, BigInt(value)));
  const bytes = all.subarray(8 - octets);
  return littleEndian ? bytes.reverse() : bytes;
}

export function gsmtap2(
  type: number,
  subtype: number,
  pdu: Part,
  { arfcn = 100, frameNumber = 0, subslot = 0 } = {},
): Buffer {
  return join([2, 4, type, 0], number(2, arfcn), [0, 0], number(4, frameNumber), [subtype, 0, subslot, 0], pdu);
}

/** As SCAT writes it: the length is rounded up to a word, with no padding. */
export function gsmtap3(type: number, subtype: number, pdu: Part, metadata: Part = []): Buffer {
  const rest = join(number(2, type), number(2, subtype), metadata);
  return join([3, 0], number(2, Math.ceil((4 + rest.length) / 4)), rest, pdu);
}

/** Qualcomm's log 0xB821, which QCSuper sends to port 47928. `extra` stands between the length and the PDU. */
export function qcsuperNr(version: number, typeAt: number, pdu: Part, { type = 2, extra = "" } = {}): Buffer {
  const length = number(2, join(pdu).length, true);
  return join(number(4, version, true), Buffer.alloc(typeAt - 4, 0x90), [type], "00000000", length, extra, pdu);
}

/** The I frames of a layer 3 message on an SDCCH, numbered from `first` (TS 44.006). */
export function lapdm(message: Part, first: number): Buffer[] {
  const whole = join(message);
  return Array.from({ length: Math.ceil(whole.length / 20) }, (_, i) => {
    const part = whole.subarray(20 * i, 20 * i + 20);
    const more = 20 * i + 20 < whole.length ? 2 : 0;
    return join([3, ((first + i) % 8) << 1, (part.length << 2) | more | 1], part, Buffer.alloc(20 - part.length, 0x2b));
  });
}

export function ppi(link: number, packet: Part, fields: Part = []): Buffer {
  return join("0000", number(2, 8 + join(fields).length, true), number(4, link, true), fields, packet);
}

/** Without the signature. */
export function mac(rntiType: number, pdu: Part, tags: Part = [], direction = 1): Buffer {
  return join([1, direction, rntiType], tags, [1], pdu);
}

export function signed(signature: "mac-lte" | "mac-nr", framed: Part): Buffer {
  return join(Buffer.from(signature), framed);
}

export function exported(dissector: string, pdu: Part, padded = true): Buffer {
  const name = Buffer.from(padded ? dissector.padEnd(4 * Math.ceil(dissector.length / 4), "\0") : dissector);
  return join("0014 0004 7f000001 000c", number(2, name.length), name, "0000 0000", pdu);
}

export function udp(payload: Uint8Array, port = 4729): Buffer {
  return join("c350", number(2, port), number(2, 8 + payload.length), "0000", payload);
}

export function ipv4(payload: Uint8Array, { protocol = 17, fragment = 0x4000, options = "" } = {}): Buffer {
  const headerBytes = 20 + options.length / 2;
  const start = join([0x40 | (headerBytes / 4), 0], number(2, headerBytes + payload.length), "0000");
  return join(start, number(2, fragment), [64, protocol], "0000 7f000001 7f000001", options, payload);
}

export function ipv6(payload: Uint8Array, next = 17): Buffer {
  return join("60000000", number(2, payload.length), [next, 64], Buffer.alloc(32, 0x20), payload);
}

export function ethernet(payload: Uint8Array, types = "0800"): Buffer {
  return join(Buffer.alloc(12, 2), types, payload);
}

/** A GSMTAP message as link type 228 carries it. */
export function overIp(payload: Uint8Array, port?: number): Buffer {
  return ipv4(udp(payload, port));
}

export interface Packet {
  bytes: Uint8Array;
  seconds?: number;
  /** In the file's unit. */
  fraction?: number;
  /** Its length on the wire, if it was not captured whole. */
  original?: number;
}

export function pcapRecord({ bytes, seconds = 0, fraction = 0, original }: Packet, littleEndian = true): Buffer {
  const fields = [seconds, fraction, bytes.length, original ?? bytes.length];
  return join(...fields.map((field) => number(4, field, littleEndian)), bytes);
}

export function pcap(link: number, packets: readonly Packet[], { littleEndian = true, nano = false } = {}): Buffer {
  const field = (octets: number, value: number): Buffer => number(octets, value, littleEndian);
  const header = [field(4, nano ? 0xa1b23c4d : 0xa1b2c3d4), field(2, 2), field(2, 4), field(8, 0), field(4, 262_144)];
  return Buffer.concat([...header, field(4, link), ...packets.map((packet) => pcapRecord(packet, littleEndian))]);
}

function padded(bytes: Uint8Array): Buffer {
  return join(bytes, Buffer.alloc(-bytes.length & 3));
}

/** The blocks of a pcapng file, in one byte order. */
export class Pcapng {
  readonly #littleEndian: boolean;

  constructor(littleEndian: boolean) {
    this.#littleEndian = littleEndian;
  }

  field(octets: number, value: number | bigint): Buffer {
    return number(octets, value, this.#littleEndian);
  }

  block(type: number, ...parts: Part[]): Buffer {
    const body = padded(join(...parts));
    return join(this.field(4, type), this.field(4, body.length + 12), body, this.field(4, body.length + 12));
  }

  option(code: number, value: Part): Buffer {
    return join(this.field(2, code), this.field(2, join(value).length), padded(join(value)));
  }

  section(): Buffer {
    return this.block(0x0a0d0d0a, this.field(4, 0x1a2b3c4d), this.field(2, 1), "0000", this.field(8, -1));
  }

  interface(link: number, ...options: Buffer[]): Buffer {
    return this.block(1, this.field(2, link), "0000 00000000", ...options, options.length ? "00000000" : "");
  }

  packet(index: number, ticks: bigint, bytes: Uint8Array, ...options: Buffer[]): Buffer {
    const fields = [index, ticks >> 32n, ticks, bytes.length, bytes.length].map((value) => this.field(4, value));
    return this.block(6, ...fields, padded(bytes), ...options);
  }
}
