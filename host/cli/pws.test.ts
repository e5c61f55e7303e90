import assert from "node:assert/strict";
import { test } from "node:test";
import { pws } from "../test/support/pws-command.js";

test("help lists the commands, and a command's help its flags", () => {
  const [top, run, check] = [pws([]), pws(["run", "--help"]), pws(["test", "-h"])];
  assert.match(top.stdout, /^Usage: pws COMMAND[^]*\n {2}run [^]*\n {2}test /);
  for (const flag of ["--json", "--engine", "--build", "--port", "--explain", "--report"])
    assert(run.stdout.includes(`\n  ${flag} `), flag);
  assert.match(check.stdout, /--junit FILE/);
  assert.deepEqual([top.status, run.status, check.status], [0, 0, 0]);
});

test("a mistake on the command line gives one line and status 2", () => {
  const mistakes = [
    [["walk"], /^unknown command "walk": use run, /],
    [["run"], /takes one FILE/],
    [["run", "-", "--jsno"], /--jsno/],
    [["run", "-", "--engine", "v8"], /^unknown engine "v8": use node, wamr, mcu/],
    [["run", "-", "--engine", "mcu", "--runtime", "jit"], /^unknown runtime "jit": use aot, interpreter, native/],
    [["run", "-", "--runtime", "aot"], /^only the mcu engine has a choice of runtime/],
    [["aot", "-o", "x.aot"], /^pws aot needs --target T and -o FILE/],
    [["aot", "--target", "z80", "-o", "x.aot"], /^unknown target "z80": use cortex-m4, cortex-m33/],
    [["firmware", "--pins", "pa2-pa3"], /^unknown pins "pa2-pa3": use pb6-pb7 or pa9-pa10/],
    [["firmware", "--crystal", "27"], /^a crystal has a whole number of MHz from 4 to 26, or is "none", not "27"/],
    [["firmware", "--crystal", "14.7456"], /^a crystal has a whole number/],
    [["firmware", "-o", process.execPath], /: it is not a folder/],
    [["firmware", "--port", "any", "--crystal", "8"], /flashes nothing/],
    [["run", "absent\x1b[2J.pws"], /^absent\\u001b\[2J\.pws: no such file/],
    [["run", "."], /^\.: it is a folder/],
  ] as const;
  for (const [args, message] of mistakes) {
    const { status, stdout, stderr } = pws(args);
    assert.match(stderr, message);
    assert.deepEqual([status, stdout, stderr.split("\n").length], [2, "", 2]);
  }
});
