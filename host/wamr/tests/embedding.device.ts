// The C library as another project gets it: from the packed package, with a WAMR tree and no Rust.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { before, describe, it } from "node:test";
import { LinkEngine } from "../../engines/link/link-engine.js";
import { startQemu } from "../../engines/mcu.js";
import { requireTools } from "../../engines/native/tools.js";
import { Broadcaster, isAlert, play, Receiver } from "../../index.js";
import { packageFile } from "../../package-files.js";
import { scratchFolder } from "../../verify/pws-command.js";
import { lockedWamr } from "./locked-wamr.js";

const scratch = scratchFolder();
const project = join(scratch, "my project");
const installed = join(project, "node_modules/pws-receiver");
const guide = fs.readFileSync(packageFile("docs/embedding.md"), "utf8");
const block = (language) => new RegExp("```" + language + "\\n([^]*?)```").exec(guide)[1];

/** A `cargo` that fails stands first on the path. */
function run(command, args, env = {}) {
  const PATH = join(scratch, "bin") + delimiter + process.env.PATH;
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: project,
    encoding: "utf8",
    env: { ...process.env, PATH, ...env },
  });
  return { status, stdout, stderr };
}

function succeed(...args) {
  const { status, stdout, stderr } = run(...args);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

describe("in another project", () => {
  before(() => {
    requireTools("cmake", "make", "cc", "arm-none-eabi-gcc", "qemu-system-arm");
    const { files } = JSON.parse(fs.readFileSync(packageFile("package.json"), "utf8"));
    for (const path of [
      "package.json",
      ...files.filter((each) => !/[!*]/.test(each)),
      "build/pws-full.wasm",
      "build/pws-lte.wasm",
    ])
      fs.cpSync(packageFile(path), join(installed, path), { recursive: true });
    fs.rmSync(join(installed, "host/wamr/tests"), { recursive: true });
    fs.symlinkSync(packageFile("node_modules/@assemblyscript"), join(project, "node_modules/@assemblyscript"));
    fs.cpSync(join(installed, "examples/c"), project, { recursive: true });
    fs.writeFileSync(join(project, "CMakeLists.txt"), block("cmake"));
    fs.mkdirSync(join(scratch, "bin"));
    fs.writeFileSync(join(scratch, "bin/cargo"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  });

  it("the guide's example builds with strict warnings, and shows a warning once over two starts", () => {
    assert.equal(block("c"), fs.readFileSync(packageFile("examples/c/main.c"), "utf8"));
    const env = { WAMR_ROOT_DIR: lockedWamr(), CFLAGS: "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror" };
    succeed("cmake", ["-S", ".", "-B", "build"], env);
    succeed("cmake", ["--build", "build", "--parallel", "2"]);
    assert.equal(succeed("build/example", []), "modem, read SIB1\nwarning 4352: take cover\n");
    assert.equal(succeed("build/example", []), "modem, read SIB1\n");
  });

  it("its WAMR is stock, and makes no unaligned access, unless the project asks", () => {
    const cache = fs.readFileSync(join(project, "build/CMakeCache.txt"), "utf8");
    assert.match(cache, /^PWS_UNALIGNED_ACCESS:BOOL=OFF$/m);
    succeed("cmake", ["-S", ".", "-B", "unaligned", `-DWAMR_ROOT_DIR=${lockedWamr()}`, "-DPWS_UNALIGNED_ACCESS=ON"]);
    assert.match(fs.readFileSync(join(project, "unaligned/CMakeCache.txt"), "utf8"), /^PWS_TUNE_WAMR:BOOL=OFF$/m);
  });

  it("the default WAMR runs on a core that faults on unaligned access", (t) => {
    const options = ["-DPWS_UNALIGNED_ACCESS=OFF", `-DWAMR_ROOT_DIR=${lockedWamr()}`];
    succeed("cmake", ["-S", join(installed, "host/wamr/boards/stm32f405"), "-B", "strict", ...options], { CFLAGS: "" });
    succeed("cmake", ["--build", "strict", "--parallel", "2", "--target", "pws-lte"]);
    const receiver = new Receiver({ engine: new LinkEngine(startQemu(join(project, "strict/pws-lte.bin"))) });
    t.after(() => receiver.close());
    const frames = new Broadcaster().cmas({ class: "extreme", text: "Leave the valley" }, { segmentSize: 13 });
    assert.equal(play(receiver, frames).find(isAlert)?.text, "Leave the valley");
  });

  it("the header is C++ too", () => {
    const includes = ["host/wamr/include", "build/include"].map((path) => `-I${join(installed, path)}`);
    const header = join(installed, "host/wamr/include/pws.h");
    succeed("c++", ["-fsyntax-only", "-Wall", "-Wpedantic", "-Werror", "-xc++", ...includes, header]);
  });

  it("CMake says what is wrong with WAMR_ROOT_DIR", () => {
    const other = join(scratch, "other-wamr");
    for (const file of ["include/wasm_export.h", "interpreter/wasm_loader.c"])
      fs.cpSync(join(project, "flash.h"), join(other, "core/iwasm", file));
    const configure = (...flags) => run("cmake", ["-S", ".", "-B", "refused", ...flags]).stderr.replace(/\s+/g, " ");
    assert.match(configure(`-DWAMR_ROOT_DIR=${scratch}`), /WAMR_ROOT_DIR is not a WAMR source tree/);
    const tuned = ["-DPWS_UNALIGNED_ACCESS=ON", "-DPWS_TUNE_WAMR=ON"];
    assert.match(configure(`-DWAMR_ROOT_DIR=${other}`, ...tuned), /cannot be tuned: .*set PWS_TUNE_WAMR to OFF/);
  });

  it("a missing tool gives one line that says what to install", () => {
    const tools = join(scratch, "tools");
    fs.mkdirSync(tools);
    const complaint = (engine) => {
      const command = [join(installed, "build/js/host/cli/pws.js"), "run", join(installed, "examples/demo.pws")];
      return run(process.execPath, [...command, "--engine", engine], { PATH: tools, WAMR_ROOT_DIR: "" }).stderr;
    };
    const provide = (tool) => fs.writeFileSync(join(tools, tool), "#!/bin/sh\necho nano.specs\n", { mode: 0o755 });
    assert.match(complaint("wamr"), /^.*cargo is not installed: .*rustup.*\n$/);
    assert.match(complaint("mcu"), /^.*apt install qemu-system-arm\n$/);
    provide("qemu-system-arm");
    assert.match(complaint("mcu"), /^.*apt install gcc-arm-none-eabi libnewlib-arm-none-eabi\n$/);
    provide("arm-none-eabi-gcc");
    assert.match(complaint("mcu"), /^.*apt install libnewlib-arm-none-eabi\n$/);
  });
});
