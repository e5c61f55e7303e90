// What tells a person, CMake, Zephyr and ESP-IDF how to build the folder of `pws sdk`.

const SOURCE_LIST = "pws.cmake";

export interface Contents {
  release: string;
  build: string;
  /** How the module runs, in a few words. */
  form: string;
  needsWamr: boolean;
  /** Relative to the folder. */
  sources: readonly string[];
}

function readme({ release, build, form, needsWamr }: Contents): string {
  const wamr = needsWamr ? " -I WAMR/core/iwasm/include" : "";
  return `# pws-receiver ${release}

The Public Warning System receiver for your firmware: the \`${build}\` build, ${form}.
\`pws sdk\` wrote this folder. Commit it as it is, and run that command again to update it.

Compile \`src/*.c\` as C11 with \`-I include${wamr}\`, and include \`pws.h\`, which describes each call.
${needsWamr ? "Link your firmware's own WAMR, built with bulk memory. " : ""}Use \`-Os -ffunction-sections -fdata-sections\`, and link with \`--gc-sections\`.

| Build system | Do this |
| --- | --- |
| CMake | \`include(${SOURCE_LIST})\`, and use \`PWS_SOURCES\` and \`PWS_INCLUDE_DIR\` |
| NuttX | Add the sources to \`CSRCS\`, and set \`${needsWamr ? "CONFIG_INTERPRETERS_WAMR_BULK_MEMORY" : "CONFIG_ARCH_SETJMP_H"}\` |
| Zephyr | Add this folder to \`EXTRA_ZEPHYR_MODULES\`, or to your west manifest${needsWamr ? ". WAMR's headers must be on the path of `app`" : ""} |
| ESP-IDF | Put this folder in \`components/\`${needsWamr ? ", and add the component `wasm-micro-runtime`" : ""} |

The files for Zephyr and ESP-IDF follow those SDKs' manuals, and have not been built there.
Ship \`LICENSE\` and \`NOTICES.md\` with your product's notices.
`;
}

export function buildFiles(contents: Contents): Record<string, string> {
  const { needsWamr, sources } = contents;
  const list = sources.map((source) => `\n  "\${CMAKE_CURRENT_LIST_DIR}/${source}"`).join("");
  const wamrHeaders = `# WAMR's samples compile it into the application, so there is no target to link.
zephyr_library_include_directories($<TARGET_PROPERTY:app,INCLUDE_DIRECTORIES>)\n`;
  return {
    "README.md": readme(contents),
    [SOURCE_LIST]: `set(PWS_INCLUDE_DIR "\${CMAKE_CURRENT_LIST_DIR}/include")\nset(PWS_SOURCES${list})\n`,
    "CMakeLists.txt": `# An ESP-IDF component. Any other CMake project includes ${SOURCE_LIST}.
include("\${CMAKE_CURRENT_LIST_DIR}/${SOURCE_LIST}")
idf_component_register(SRCS \${PWS_SOURCES} INCLUDE_DIRS include${needsWamr ? " REQUIRES wasm-micro-runtime" : ""})\n`,
    "zephyr/module.yml": "name: pws-receiver\nbuild:\n  cmake: zephyr\n",
    "zephyr/CMakeLists.txt": `include("\${CMAKE_CURRENT_LIST_DIR}/../${SOURCE_LIST}")
zephyr_include_directories("\${PWS_INCLUDE_DIR}")
zephyr_library()
zephyr_library_sources(\${PWS_SOURCES})\n${needsWamr ? wamrHeaders : ""}`,
  };
}
