// The package as users get it: from `npm pack` and from a git URL, each built afresh outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { BUILDS, packageFile, wasmFile } from "../../package-files.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "pws-package-"));
const source = join(scratch, "source");
// Under `npm run`, these would point an inner npm at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local)/.test(name)),
);

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

before(() => {
  const files = run(packageFile(), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && fs.existsSync(packageFile(name)))) {
    fs.mkdirSync(dirname(join(source, file)), { recursive: true });
    fs.copyFileSync(packageFile(file), join(source, file));
  }
  run(source, "git", "init", "-q");
  run(source, "git", "add", ".");
  run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy");
});

after(() => fs.rmSync(scratch, { recursive: true }));

const ROUTES = {
  "npm pack": () => join(source, run(source, "npm", "pack", "--silent").trim()),
  "a git URL": () => `git+${pathToFileURL(source).href}`,
};

for (const [route, specifier] of Object.entries(ROUTES)) {
  describe(`installed from ${route}`, () => {
    const project = join(scratch, route);
    const installed = (...parts) => join(project, "node_modules/pws-receiver", ...parts);
    const pws = (...args) => run(project, join(project, "node_modules/.bin/pws"), ...args);

    before(() => {
      fs.mkdirSync(project);
      fs.writeFileSync(join(project, "package.json"), '{ "type": "module" }');
      run(project, "npm", "install", "--prefer-offline", "--no-audit", specifier());
    });

    it("runs a script and the conformance cases", () => {
      assert.match(pws("run", installed("examples/demo.pws")), /Earthquake warning[^]*The dam has failed/);
      assert.match(pws("conformance"), /[1-9]\d* passed, 0 failed/);
    });

    it("gives the library with its types, which need no other package", () => {
      const example = /```ts\n([^]*?)```/.exec(fs.readFileSync(installed("docs/library.md"), "utf8"))[1];
      const misuse = '// @ts-expect-error: no such channel\nexport const misuse = () => receiver.frame("lte.x", "00");';
      fs.writeFileSync(join(project, "example.ts"), example + misuse);
      const tsc = packageFile("node_modules/typescript/bin/tsc");
      run(project, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "example.ts");
      assert.equal(run(project, process.execPath, "example.js").match(/warningType: 'earthquake'/g).length, 2);
    });

    it("holds the same modules as this checkout built, byte for byte", () => {
      for (const build of BUILDS)
        assert.ok(
          fs.readFileSync(installed(`build/pws-${build}.wasm`)).equals(fs.readFileSync(wasmFile(build))),
          build,
        );
    });

    it("holds what a firmware build needs, and no tests", () => {
      const files = fs.readdirSync(installed(), { recursive: true });
      const needed = ["LICENSE", "build/include/pws_abi.h", "host/wamr/CMakeLists.txt", "host/wamr/include/pws.h"];
      const sources = fs.readdirSync(packageFile("host/wamr/library")).map((name) => `host/wamr/library/${name}`);
      for (const file of [...needed, ...sources, "host/wamr/runner/Cargo.lock"]) assert.ok(files.includes(file), file);
      assert.deepEqual(
        files.filter((name) => /\.(test|device|spec)\.|host\/(verify|tools|bench)/.test(name)),
        [],
      );
    });
  });
}
