import assert from "node:assert/strict";
import { test } from "node:test";
import { openEngine } from "../../library/engines/open.js";
import { Broadcaster, toHex } from "../../index.js";
import { Daemons } from "../support/daemons.js";
import { ModemClient, startModem } from "../support/modem-client.js";

const TEXT = "Leave the coast. ".repeat(7).trim();

for (const engine of ["wamr", "mcu"]) {
  test(`pws modem on ${engine} gives each client the pages that a GSM cell would send`, () =>
    Daemons.during(async (daemons) => {
      openEngine({ engine }).close(); // a first build takes longer than a client waits
      const { modem, port } = await startModem(daemons, "-", "--engine", engine);
      modem.process.stdin.end(`cmas severe serial=0x4010 text="${TEXT}"\n`);
      const sent = new Broadcaster({ rat: "gsm" }).cmas({ class: "severe", serial: 0x4010, text: TEXT });
      for (let turn = 0; turn < 2; turn++) {
        const client = new ModemClient(port).send("AT+CSCB=0");
        assert.deepEqual(
          await client.pages(2),
          sent.map(({ bytes }) => toHex(bytes)),
        );
        await client.leave();
      }
      modem.process.kill("SIGINT");
      assert.equal(await modem.ended, 130);
    }));
}
