// Limited service on a cell without emergency calls (TS 36.304 5.2.9; TS 36.523-1 11.2.10).
import { bits, cmas, HOME, raw, sib1 } from "../support/air.js";
import { gives, givesNothing, givesOf, on, onBoth, shows } from "../support/ue.js";

const CHANNELS = { "lte.bcch": ["full", "lte"], "lte.bcch-br": ["full", "lte"], "nr.bcch": ["full"] } as const;

for (const [channel, builds] of Object.entries(CHANNELS)) {
  const cell = (imsEmergency: boolean) => sib1({ imsEmergency }, channel);

  on(builds, `limited service without ims-EmergencySupport asks for another radio: ${channel}`, (ue) => {
    ue.service("limited");
    givesNothing(ue.hear(cell(true)));
    gives(ue.hear(cell(false)), "reselect");
    ue.service("normal");
    givesNothing(ue.hear(cell(false)));
  });

  on(builds, `the domain for an emergency call is told when it changes: ${channel}`, (ue) => {
    givesOf("emergency-domain", ue.hear(cell(true), cell(true)), "emergency-domain ps");
    givesOf("emergency-domain", ue.hear(cell(false)));
    givesOf("emergency-domain", ue.service("limited"), "emergency-domain none");
    givesOf("emergency-domain", ue.hear(cell(true)), "emergency-domain ps");
  });

  on(builds, `in normal service the flag does not matter, and the domain is PS: ${channel}`, (ue) => {
    givesOf("emergency-domain", ue.hear(cell(false)), "emergency-domain ps");
    ue.service("limited");
    givesOf("emergency-domain", ue.service("normal"), "emergency-domain ps");
  });
}

onBoth("a SIB1 whose extensions end before Release 9 takes no emergency calls in limited service", (ue) => {
  // 001-01, area 1, cell 1, with only SIB2; then v890, with nothing in it.
  const frame = bits().put(0b01, 2).flags(false, false, true, false).put(0, 3);
  frame.flags(true).digits("001", "an MCC").flags(false).digits("01", "an MNC").flags(true).put(1, 16).put(1, 28);
  frame.flags(true, false, false, false).put(6, 6).put(2, 6).put(0, 5).put(1, 3).put(0, 5).put(1, 3).put(0, 5);
  ue.service("limited");
  gives(ue.hear(raw("lte.bcch", frame.flags(false, false))), "reselect");
});

onBoth("a UE without voice stays where it is", (ue) => {
  ue.set("voice", false);
  ue.service("limited");
  const events = ue.hear(sib1({ imsEmergency: false }));
  givesNothing(events);
  givesOf("emergency-domain", events);
});

onBoth("a new LTE cell has no domain until its SIB1, and UMTS and GSM have CS", (ue) => {
  ue.service("limited");
  ue.hear(sib1());
  givesOf("emergency-domain", ue.cell({ ...HOME, id: 2 }));
  givesOf("emergency-domain", ue.hear(sib1({ id: 2 })), "emergency-domain ps");
  for (const rat of ["umts", "gsm"] as const)
    givesOf("emergency-domain", ue.cell({ ...HOME, rat }), "emergency-domain cs");
});

onBoth("NR has no CS domain to fall back on", (ue) => {
  ue.cell({ ...HOME, rat: "umts" });
  givesOf("emergency-domain", [...ue.cell({ ...HOME, rat: "nr" }), ...ue.service("limited")]);
});

onBoth("NB-IoT has no calls, so it gives no domain and never asks for another radio", (ue) => {
  ue.service("limited");
  const events = [...ue.cell({ ...HOME, rat: "nb-iot" }), ...ue.hear(sib1({}, "nb.bcch"))];
  gives(events, "acquire 1");
  givesOf("emergency-domain", events);
});

onBoth("warnings are received in limited service", (ue) => {
  ue.service("limited");
  gives(ue.hear(sib1({ imsEmergency: false, sibs: [12] })), "acquire 12", "reselect");
  shows(ue.hear(cmas()), "Flood");
});
