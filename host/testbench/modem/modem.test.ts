import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MAX_LINE_CHARACTERS } from "./command-line.js";
import { Modem } from "./modem.js";

const OK = "\r\nOK\r\n";
const ERROR = "\r\nERROR\r\n";
const PRIMARY = { t: 0, event: "primary-notification", messageId: 4353, serial: 0x70ab, warningTypeBits: 0x0380 };

const pageOf = (messageId, dcs = "0f") => `4010${messageId.toString(16).padStart(4, "0")}${dcs}11${"ab".repeat(82)}`;
const cbm = (messageId) => `\r\n+CBM: 88\r\n${pageOf(messageId).toUpperCase()}\r\n`;

/** Each method returns what the modem wrote for it. */
function connect(...lines) {
  let written = "";
  const modem = new Modem((text) => (written += text));
  const during = (act) => {
    written = "";
    act();
    return written;
  };
  const client = {
    modem,
    type: (piece) => during(() => modem.read(piece)),
    send: (line) => client.type(`${line}\r`),
    primary: () => during(() => modem.report(PRIMARY)),
    page: (messageId, { kind = "cmas", dcs } = {}) =>
      during(() => {
        modem.report({ event: "alert", kind, messageId });
        modem.report({ event: "page", messageId, data: pageOf(messageId, dcs) });
      }),
  };
  for (const line of lines) assert.equal(client.send(line), OK, line);
  return client;
}

test("the dialogues of oFono and ModemManager get the answers of TS 27.005 and 27.007", () => {
  const client = connect();
  const dialogue = [
    ["AT"],
    ["AT+CPIN?", "+CPIN: READY"],
    ["AT+CIMI", "001010123456789"],
    ["AT+CFUN=1"],
    ["AT+CSCB=?", "+CSCB: (0,1)"],
    ["AT+CSCB?", '+CSCB: 0,"",""'],
    ["AT+CSCB=0"],
    ['AT+CSCB=0,"4352-4356"'],
    ['AT+CSCB=0,"50,4370-4399",""'],
    ["AT+CSCB?", '+CSCB: 0,"50,4370-4399",""'],
    ["AT+CMGF=0"],
    ["AT+CMGF=?", "+CMGF: (0)"],
    ["AT+CNMI=?", "+CNMI: (0,1,2,3),(0,1,2,3),(0,2),(0,1,2),(0,1)"],
    ["AT+CNMI=2,1,2,1,0"],
    ["AT+CNMI=1,,,0"],
    ["AT+CNMI?", "+CNMI: 1,1,2,0,0"],
    ["AT+CPNER=?", "+CPNER: (0,1)"],
    ["at + cpner = 1"],
    ["AT+CPNER?", "+CPNER: 1"],
    ["ATZ"],
    ["AT+CPNER?", "+CPNER: 0"],
  ];
  for (const [line, answer] of dialogue)
    assert.equal(client.send(line), (answer ? `\r\n${answer}\r\n` : "") + OK, line);
});

test("an unknown or wrong line gets ERROR, and changes nothing", () => {
  const client = connect();
  const wrong = `hello AT+CLAC ATD112; ATZ1 AT+CIMI? AT+CMGF AT+CMGF=1 AT+CPNER=2 AT+CPNER=1,1 AT+CPNER="1" AT+CPNER=1x
    AT+CNMI=2,0,1 AT+CNMI=1,0,2,9 AT+CSCB=2 AT+CSCB=0,50 AT+CSCB=0,"9-5" AT+CSCB=0,"65536" AT+CSCB=0,"1,"
    AT+CSCB=0,"1","256" AT+CSCB=0,"1","","" AT+CSCB=0,"1 \0\xff`;
  for (const line of wrong.split(/\s+/)) assert.equal(client.send(line), ERROR, line);
  assert.equal(client.send("AT+CNMI?;+CSCB?"), `\r\n+CNMI: 2,0,2,0,0\r\n\r\n+CSCB: 0,"",""\r\n${OK}`);
  assert(!client.modem.isReceiving);
});

test("an overlong line gets one ERROR, and the next line is read", () => {
  const client = connect("AT".padEnd(MAX_LINE_CHARACTERS));
  assert.equal(client.send("AT".padEnd(MAX_LINE_CHARACTERS + 1)), ERROR);
  for (let piece = 0; piece < 100; piece++) assert.equal(client.type("AT".repeat(30_000)), "");
  assert.equal(client.type("\rAT\r"), ERROR + OK);
});

test("the commands of a line run until one fails", () => {
  const client = connect();
  assert.equal(client.send("ATE0+CPNER=1;+CPNER?;+CLAC;+CPNER=0"), `\r\n+CPNER: 1\r\n${ERROR}`);
  assert.notEqual(client.primary(), "");
});

test("ATE1 echoes the lines after it", () => {
  assert.equal(connect("ATE1").type("AT\rATE0\rAT\r"), `AT\r${OK}ATE0\r${OK}${OK}`);
});

test("lines may end in CR, LF or both, and be cut anywhere", () => {
  const text = "AT\r\nAT+CPNER?\nAT+X\r";
  for (let cut = 0; cut <= text.length; cut++) {
    const client = connect();
    assert.equal(client.type(text.slice(0, cut)) + client.type(text.slice(cut)), `${OK}\r\n+CPNER: 0\r\n${OK}${ERROR}`);
  }
});

test("any line gets exactly one final result", () => {
  const words = fc.constantFrom(
    ...'+CSCB +CNMI +CPNER +CFUN +CIMI Z = ? , ; - 0 1 2 99999999999999999999 " \xff'.split(" "),
  );
  fc.assert(
    fc.property(fc.array(words), (line) => {
      assert.match(connect().send(`AT${line.join("")}`), /^(\r\n[+\d].*\r\n)*\r\n(OK|ERROR)\r\n$/);
    }),
    { numRuns: 3000 },
  );
});

test("reception is on once the client has asked for something that would reach it", () => {
  for (const line of ["AT+CSCB=0", "AT+CNMI=2,0,2", "AT+CPNER=1"]) assert(connect(line).modem.isReceiving, line);
  const off = ["AT+CFUN=1", "AT+CMGF=0", "AT+CNMI=2,1", "AT+CNMI=0,0,2", "AT+CNMI=2,0,0;+CSCB=0", "AT+CFUN=4;+CPNER=1"];
  for (const line of [...off, "AT+CSCB=0;Z"]) assert(!connect(line).modem.isReceiving, line);
});

test("a primary notification comes as +CPNERU when asked for, and never as a page", () => {
  assert.equal(connect("AT+CPNER=1").primary(), '\r\n+CPNERU: "1101","70AB","0380"\r\n');
  const client = connect("AT+CSCB=0");
  assert.equal(client.primary(), "");
  assert.equal(client.modem.report(PRIMARY), "+CPNER");
});

test("+CSCB withholds a warning only if it rejects it", () => {
  assert.equal(connect('AT+CSCB=0,"4352-4356","1"').page(4371), cbm(4371));
  const client = connect('AT+CSCB=1,"4371-4372","72"');
  assert.deepEqual([client.page(4372), client.page(4373), client.page(4373, { dcs: "48" })], ["", cbm(4373), ""]);
});

test("a message that is no warning must be selected", () => {
  const passes = (line, dcs?) => connect(line).page(50, { kind: "broadcast", dcs }) !== "";
  assert(passes('AT+CSCB=0,"40-50"') && passes('AT+CSCB=0,"50","72"', "48") && passes("AT+CSCB=1"));
  assert(!passes('AT+CSCB=0,"51"') && !passes('AT+CSCB=0,"50","72"') && !passes('AT+CSCB=1,"50"'));
  const wants = (list) => connect(`AT+CSCB=0,"${list}"`).modem.wantsOrdinaryMessages;
  assert.deepEqual(["4351", "4352-6399", "6400"].map(wants), [true, false, true]);
});

test("with routing or the radio off, nothing is sent", () => {
  assert.equal(connect("AT+CNMI=2,0,0").page(4371), "");
  const client = connect("AT+CPNER=1;+CFUN=4");
  assert.equal(client.page(4371) + client.primary(), "");
});

test("+CNMI's mode 0 keeps the latest pages, to be sent after the OK of another mode or cleared", () => {
  const client = connect("AT+CNMI=0,0,2");
  const identifiers = Array.from({ length: 300 }, (_, index) => 4400 + index);
  for (const messageId of identifiers) assert.equal(client.page(messageId), "");
  assert.equal(client.send("AT+CNMI=2"), OK + identifiers.slice(-256).map(cbm).join(""));
  assert.equal(client.send("AT+CNMI=0") + client.page(4371) + client.send("AT+CNMI=2,,,,1"), OK + OK);
});
