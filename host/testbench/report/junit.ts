import { escapeMarkup } from "./markup.js";

export interface TestSuite {
  name: string;
  /** A case without `failure` passed. */
  cases: { name: string; failure?: string }[];
}

function counts(cases: TestSuite["cases"]): string {
  return `tests="${cases.length}" failures="${cases.filter(({ failure }) => failure !== undefined).length}"`;
}

function suiteLines({ name, cases }: TestSuite): string[] {
  const lines = cases.map((test) => {
    const start = `    <testcase classname="${escapeMarkup(name)}" name="${escapeMarkup(test.name)}"`;
    if (test.failure === undefined) return `${start}/>`;
    const failure = escapeMarkup(test.failure);
    return `${start}><failure message="${failure}">${failure}</failure></testcase>`;
  });
  return [`  <testsuite name="${escapeMarkup(name)}" ${counts(cases)}>`, ...lines, "  </testsuite>"];
}

/** Test results in the JUnit format that CI servers read. */
export function junitXml(suites: readonly TestSuite[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts(suites.flatMap(({ cases }) => cases))}>`,
    ...suites.flatMap(suiteLines),
    "</testsuites>\n",
  ].join("\n");
}
