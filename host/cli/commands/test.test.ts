import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pws, scratchFolder } from "../../test/support/pws-command.js";

const cwd = scratchFolder();
const check = (...args: string[]) => pws(["test", ...args], { cwd });

function save(name: string, content: string): string {
  writeFileSync(join(cwd, name), content);
  return name;
}

const FLOOD = 'cmas extreme text="Flood"\n';
const good = save("good.pws", `${FLOOD}# expect {"event": "alert", "text": "Flood"}`);
const log = save("modem.log", '+CPNERU: "1100","3000","0180"\n');
const beside = save("modem.log.expect", '# expect {"event": "alert", "warningType": "earthquake"}');

test("files that pass give TAP and status 0; a log has its expectations beside it", () => {
  const { status, stdout, stderr } = check(good, log, beside);
  assert.deepEqual([status, stdout, stderr], [0, "TAP version 13\n1..2\nok 1 - good.pws\nok 2 - modem.log\n", ""]);
});

test("a failure names its line in TAP and in JUnit, with status 1", () => {
  const bad = save("bad # TODO.pws", `${FLOOD}# expect {"event": "alert", "text": "<Fire>"}`);
  const { status, stdout } = check(bad, good, "--junit", "results.xml");
  assert.deepEqual(stdout.split("\n").slice(2), [
    "not ok 1 - bad \\# TODO.pws",
    "  ---",
    "  message: |",
    '    bad # TODO.pws:2: alert 1: text: wanted "<Fire>", got "Flood"',
    "  ...",
    "ok 2 - good.pws",
    "",
  ]);
  assert.equal(status, 1);
  const xml = readFileSync(join(cwd, "results.xml"), "utf8");
  assert.match(xml, /<testsuite name="pws test" tests="2" failures="1">/);
  assert.match(xml, /name="bad # TODO.pws"><failure message="[^"<]*&#60;Fire&#62;[^"<]*">/);
  assert.match(xml, /name="good.pws"\/>/);
});

test("a file that cannot be read, or could never fail, gives status 2, and the others still run", () => {
  const files = {
    "silent.pws": [FLOOD, "silent.pws: it expects nothing"],
    "alone.log": ["AT\n", "alone.log: it expects nothing: write its expectations in alone.log.expect"],
    "json.pws": [`${FLOOD}# expect {event: alert}`, "json.pws:2: the expectation is not JSON"],
    "event.pws": [`${FLOOD}# never {"event": "alret"}`, 'event.pws:2: unknown event "alret"'],
    "field.pws": [`${FLOOD}# never {"event": "alert", "messageID": 4371}`, "field.pws:2: no event has the field"],
    "step.pws": ['wait 1s\nwait\n# never {"event": "alert"}', "step.pws:2: too few words"],
  } as const;
  const names = Object.entries(files).map(([name, [content]]) => save(name, content));
  const { status, stdout, stderr } = check(...names, good);
  for (const [, message] of Object.values(files)) assert(stderr.includes(message), message);
  assert.match(stdout, /^not ok 6 [^]*^ok 7 - good.pws$/m);
  assert.equal(status, 2);
});
