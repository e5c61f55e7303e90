// A real GSM network sends a warning, and `pws run -` reads it from the air while it is sent.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { frames, isAlert } from "../../index.js";
import { packageFile } from "../../library/package-files.js";
import { Daemons, until } from "../support/daemons.js";
import { BroadcastCentre, MESSAGE } from "./cbsp.js";
import { execute, isolatedTest } from "./namespace.js";

const GSMTAP_PORT = 4729;
const KEY = { messageId: 4353, serial: 0x7010 };
const TEXT = "Tsunami! Leave the coast now and go to high ground. Stay there until you are told that it is safe: 5 km.";
const config = (name) => ["--config-file", packageFile("host", "test", "peers", name)];

async function warnOverGsm(daemons) {
  // The base station's uplink always joins a multicast group, and its downlink fails unless something listens.
  execute("ip", "route", "add", "239.193.23.0/24", "dev", "lo");
  createSocket({ type: "udp4", reuseAddr: true }).bind(GSMTAP_PORT, "127.0.0.1").unref();

  const air = daemons.start("dumpcap", ["-q", "-i", "lo", "-f", `udp port ${GSMTAP_PORT}`, "-w", "-"]);
  const receiver = daemons.pws("run", "-", "--json");
  air.process.stdout.pipe(receiver.process.stdin);
  await until("the capture to start", () => air.stderr.includes("File:"));

  daemons.start("osmo-bsc", config("osmo-bsc.cfg"));
  const centre = await until("the BSC to listen", BroadcastCentre.connect);
  daemons.start("osmo-bts-virtual", config("osmo-bts.cfg"));
  // The first RESTART is for the link, the second for the cell.
  await until("the cell to come up", () => centre.count(MESSAGE.restart) >= 2);

  const events = () =>
    receiver.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  centre.sendPrimary({ ...KEY, warningType: frames.warningType("tsunami") });
  centre.sendText({ ...KEY, ...frames.encodeText(TEXT, { language: "en" }) });
  await until("the BSC to take both", () => centre.count(MESSAGE.writeReplaceComplete) === 2);
  await until("two alerts", () => events().filter(isAlert).length >= 2);
  air.process.kill("SIGINT");
  assert.equal(await receiver.ended, 0);

  const shown = events().filter((event) => isAlert(event) || event.event === "rejected");
  assert.deepEqual(
    shown.map(({ kind, messageId, serial, warningType, text }) => [kind, { messageId, serial }, text ?? warningType]),
    [
      ["etws-primary", KEY, "tsunami"],
      ["etws-secondary", KEY, TEXT],
    ],
  );
}

await isolatedTest(import.meta.url, "Osmocom's primary notification in paging and its text each alert once", () =>
  Daemons.during(warnOverGsm),
);
