// The TCP side: one client is served, and the others wait for their turn.
import { EventEmitter, on, once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { PassThrough, type Readable } from "node:stream";
import { PwsError } from "../../library/errors.js";

const LOOPBACK = "127.0.0.1";
const MOST_CLIENTS = 16;
const PROBE_MS = 50;
/** The first draws a reset from a client that has gone, and the second fails on it. */
const PROBES = 2;

export interface Client {
  socket: Socket;
  /** What it has sent, also while it waited. */
  input: Readable;
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE" ? new PwsError(`port ${port} is in use: give --listen another`) : error;
  });
  console.error(`Listening on ${LOOPBACK}:${(server.address() as AddressInfo).port}.`);
}

/** Only a write tells a client that has left from one that has just stopped sending. An empty line harms neither. */
function probe(socket: Socket, left = PROBES): void {
  setTimeout(() => {
    if (!socket.writable) return;
    socket.write("\r\n");
    if (left > 1) probe(socket, left - 1);
  }, PROBE_MS).unref();
}

/** Gives each client to `serve` in turn, until `interrupt`. */
export async function serveClients(
  port: number,
  interrupt: AbortSignal,
  serve: (client: Client) => Promise<void>,
): Promise<void> {
  const sockets = new Set<Socket>();
  const arrivals = new EventEmitter();
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    // Nobody is probed while nobody else wants the place.
    for (const other of sockets) if (other.readableEnded) probe(other);
    sockets.add(socket);
    // A reset is one more way of leaving.
    socket.on("error", () => socket.destroy()).on("close", () => sockets.delete(socket));
    socket.on("end", () => (!socket.bytesRead ? socket.destroy() : sockets.size > 1 && probe(socket)));
    arrivals.emit("client", { socket, input: socket.pipe(new PassThrough()) });
  });
  server.maxConnections = MOST_CLIENTS;
  const hangUp = (): void => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  interrupt.addEventListener("abort", hangUp);
  try {
    const clients = on(arrivals, "client", { signal: interrupt }) as AsyncIterable<[Client]>;
    await listen(server, port);
    for await (const [client] of clients) {
      if (interrupt.aborted) return;
      if (client.socket.destroyed) continue;
      console.error("A client has connected.");
      await serve(client);
      console.error("The client has left.");
    }
  } catch (error) {
    // The terminal's interrupt may have reached the engine's process as well.
    if (!interrupt.aborted) throw error;
  } finally {
    hangUp();
  }
}
