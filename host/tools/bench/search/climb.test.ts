import assert from "node:assert/strict";
import { test } from "node:test";
import { patched } from "../../../testbench/profile/stress/stress.js";
import { climb, difference } from "./climb.js";

const START = new Uint8Array(16);
const ones = (octets: Uint8Array) => [...octets].flatMap((octet) => octet.toString(2).match(/1/g) ?? []).length;

test("the climb reaches the top of a plain hill, and leaves its start alone", () => {
  assert.equal(ones(climb(START, ones, 2000, "a")), 128);
  assert.equal(ones(START), 0);
});

test("its seed decides its path", () => {
  assert.deepEqual(climb(START, ones, 5, "a"), climb(START, ones, 5, "a"));
  assert.notDeepEqual(climb(START, ones, 5, "a"), climb(START, ones, 5, "b"));
});

test("a finding is stored as runs of changed octets", () => {
  const changed = Uint8Array.of(1, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255);
  assert.deepEqual(difference(START, changed), { 0: "010002", 15: "ff" });
  assert.deepEqual([...patched(START, difference(START, changed))], [...changed]);
});
