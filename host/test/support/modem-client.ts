// For tests: `pws modem` on a free port, and a client of it.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { type Daemon, type Daemons, until } from "./daemons.js";

export class ModemClient {
  readonly socket: Socket;
  received = "";

  constructor(port: number) {
    this.socket = connect(port, "127.0.0.1").setEncoding("latin1").unref();
    this.socket.on("data", (piece: string) => (this.received += piece));
    this.socket.on("error", ({ message }) => (this.received += message));
  }

  send(line: string): this {
    this.socket.write(`${line}\r`);
    return this;
  }

  /** The hex of the pages so far, once there are so many. */
  pages(count: number): Promise<string[]> {
    return until(`${count} pages`, () => {
      const pages = Array.from(this.received.matchAll(/\r\n\+CBM: 88\r\n([\dA-F]{176})\r\n/g), ([, hex = ""]) => hex);
      return pages.length >= count ? pages.map((hex) => hex.toLowerCase()) : undefined;
    });
  }

  async leave(): Promise<void> {
    await once(this.socket.ref().destroy(), "close");
  }
}

export async function startModem(daemons: Daemons, ...args: string[]): Promise<{ modem: Daemon; port: number }> {
  const modem = daemons.pws("modem", ...args, "--listen", "0");
  const port = await until("the modem", () => /Listening on 127\.0\.0\.1:(\d+)/.exec(modem.stderr)?.[1]);
  return { modem, port: Number(port) };
}
