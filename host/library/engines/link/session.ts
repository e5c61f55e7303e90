import { EngineError } from "../../errors.js";
import { printable } from "../../terminal.js";
import { framePacket, PacketReader } from "./framing.js";
import { decodeReport, encodeRequest, NO_TURN, type Report, type Request } from "./packets.js";
import type { Wire } from "./wire.js";

export interface Patience {
  /** A request goes out again after this long with no octet from the device. */
  repeatMs: number;
  /** The device counts as dead after this long with no new report. */
  giveUpMs: number;
}

/** The longest request takes 0.36 s at 115200 baud, and the watchdog revives a board within 16 s. */
const PATIENCE: Patience = { repeatMs: 400, giveUpMs: 20_000 };
/** A line that never falls silent may put a repeat off by this many times `repeatMs`. */
const LONGEST_REPEAT = 6;

/** The host's end of the link: it quotes the device's last turn, repeats what is lost, and drops what it has seen. */
export class Session {
  readonly #wire: Wire;
  readonly #patience: Patience;
  readonly #reader = new PacketReader();
  readonly #packets: Uint8Array[] = [];
  #turn = NO_TURN;

  constructor(wire: Wire, patience: Partial<Patience> = {}) {
    this.#wire = wire;
    this.#patience = { ...PATIENCE, ...patience };
  }

  /** The device's next report. Its cause says whether it answers the request. */
  exchange(request: Request): Report {
    const { repeatMs, giveUpMs } = this.#patience;
    const giveUpAt = performance.now() + giveUpMs;
    do {
      this.send(request);
      const report = this.receive(repeatMs);
      if (report) return report;
    } while (performance.now() < giveUpAt);
    throw new EngineError(`${this.#wire.name} did not answer for ${giveUpMs / 1000} s`);
  }

  send(request: Request): void {
    this.#wire.write(framePacket(encodeRequest(request, this.#turn)));
  }

  /** A new report, unless the device is silent for `silenceMs` first. */
  receive(silenceMs: number): Report | undefined {
    const endAt = performance.now() + silenceMs * LONGEST_REPEAT;
    for (;;) {
      const report = this.#takeNew();
      if (report || performance.now() > endAt) return report;
      const chunk = this.#wire.read(silenceMs);
      if (!chunk.length) return undefined;
      this.#packets.push(...this.#reader.read(chunk));
    }
  }

  #takeNew(): Report | undefined {
    for (let packet; (packet = this.#packets.shift());) {
      const report = decodeReport(packet);
      if (!report || report.turn === this.#turn) continue;
      if (report.failure !== undefined)
        throw new EngineError(`${this.#wire.name} cannot run the module: ${printable(report.failure)}`);
      this.#turn = report.turn;
      return report;
    }
    return undefined;
  }
}
