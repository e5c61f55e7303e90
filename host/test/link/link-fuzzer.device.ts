import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packageFile } from "../../library/package-files.js";
import { scratchFolder } from "../support/pws-command.js";
import { fuzzLink } from "./link-fuzzer.js";

const INPUTS = 10_000;
const scratch = scratchFolder();

test("fuzzing breaks no invariant of the link", () => {
  const { finding, inputs } = fuzzLink(join(scratch, "sound"), INPUTS, 1);
  assert.deepEqual({ finding, inputs }, { finding: undefined, inputs: INPUTS });
});

test("fuzzing finds a packet buffer that overflows by one octet", () => {
  const link = join(scratch, "link");
  cpSync(packageFile("host/wamr/link"), link, { recursive: true });
  const framing = readFileSync(join(link, "framing.c"), "utf8");
  writeFileSync(join(link, "framing.c"), framing.replace("length == sizeof", "length > sizeof"));
  assert.match(fuzzLink(join(scratch, "broken"), INPUTS, 1, link).finding ?? "none", /framing\.c|fits the module/);
});
