// The process of a SerialWire: it holds the port, and joins it to standard input and output.
// Its first octet says that the port is open. If it fails, its last line on standard error says why.

function fail(error: unknown): void {
  console.error((error instanceof Error ? error.message : "the line hung up").split("\n")[0]);
  process.exit(1);
}

// Ctrl-C reaches this process too, and the host still needs the board to end its run.
process.on("SIGINT", () => undefined);
process.stdin.on("end", () => process.exit(0));

try {
  const { SerialPort } = await import("serialport");
  const port = new SerialPort({ path: process.argv[2] ?? "", baudRate: 115_200, lock: true });
  port.on("error", fail).on("close", () => fail(undefined));
  port.on("open", () => {
    process.stdout.write(Uint8Array.of(0));
    process.stdin.pipe(port).pipe(process.stdout);
  });
} catch (error) {
  fail(error);
}
