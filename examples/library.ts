// A test of your own in a few lines: compose a warning, send it over a poor link, and read the alerts.
// In this checkout: npm run build && npx tsx examples/library.ts
import { Broadcaster, isAlert, play, Receiver } from "pws-receiver";

const broadcaster = new Broadcaster({ rat: "lte", plmn: "001-01" });
const frames = broadcaster.etws(
  { type: "tsunami", text: "A tsunami is coming. Go to high ground.", language: "en" },
  { segmentSize: 20, cycles: 6, loss: 0.3, seed: 1 },
);

const receiver = new Receiver();
receiver.cell(broadcaster.cell);
for (const alert of play(receiver, frames).filter(isAlert))
  console.log(`${alert.t} ms, ${alert.kind}: ${alert.text ?? alert.warningType}`);
receiver.close();
