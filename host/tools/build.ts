// Builds the module and the C header into build/. A file that has not changed keeps its time, so that
// the firmware is not linked again for nothing.
import { writeIfChanged } from "./write-if-changed.js";
import { BUILDS, packageFile, wasmFile } from "../library/package-files.js";
import { cHeader } from "./c-header.js";
import { compile } from "./wasm-compile.js";
import { optimise } from "./wasm-optimise.js";

writeIfChanged(packageFile("build/include/pws_abi.h"), cHeader());
for (const build of BUILDS) {
  const { binary, named } = optimise(await compile(packageFile(), build));
  writeIfChanged(wasmFile(build), binary);
  writeIfChanged(packageFile(`build/pws-${build}.named.wasm`), named);
}
