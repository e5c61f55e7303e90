/*
 * `pws-aot TARGET flash|ram IN.wasm OUT.aot [OUT.su]`. Code for flash runs where it lies; WAMR copies any other to RAM
 * and relocates it. The last file lists the C stack that each function takes.
 */
#include <llvm-c/Support.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "aot_export.h"
#include "wasm_export.h"

#define MOST_WASM_BYTES (1 << 20)
#define RELOCATION_SECTION 5

typedef struct {
  char *name, *architecture, *abi, *processor, *features;
  /** These would be calls into libgcc, which need relocations. As intrinsics they go through WAMR's table. */
  char *intrinsics;
} target_t;

#define DIVISION "i64.div_s,i64.div_u,i64.rem_s,i64.rem_u"

/* The module has no floating point, so the same code serves firmware with and without an FPU. */
static const target_t TARGETS[] = {
    {"cortex-m0plus", "thumbv6m", "eabi", "cortex-m0plus", "+soft-float,+strict-align",
     "i32.common,i64.common,i64.mul,i64.shl,i64.shr_s,i64.shr_u,llvm.ctlz.i32,llvm.ctlz.i64,llvm.cttz.i32,llvm.cttz.i64"},
    {"cortex-m4", "thumbv7em", "eabi", "cortex-m4", "+soft-float,-fpregs", DIVISION},
    {"cortex-m33", "thumbv8m.main", "eabi", "cortex-m33", "+soft-float,-fpregs,-dsp", DIVISION},
    {"rv32imc", "riscv32", "ilp32", "generic-rv32", "+m,+c", DIVISION},
    {"x86_64", "x86_64", "gnu", "x86-64", "", DIVISION},
};

static void require(bool condition, const char *complaint) {
  if (condition) return;
  fprintf(stderr, "error: %s\n", complaint);
  exit(1);
}

static const target_t *find_target(const char *name) {
  for (size_t index = 0; index < sizeof TARGETS / sizeof *TARGETS; index++)
    if (strcmp(name, TARGETS[index].name) == 0) return &TARGETS[index];
  return NULL;
}

static wasm_module_t load(const char *path) {
  static uint8_t wasm[MOST_WASM_BYTES];
  static char complaint[128];
  FILE *file = fopen(path, "rb");
  require(file, "cannot read the .wasm");
  size_t bytes = fread(wasm, 1, sizeof wasm, file);
  fclose(file);
  wasm_module_t module = wasm_runtime_load(wasm, (uint32_t)bytes, complaint, sizeof complaint);
  require(module, complaint);
  return module;
}

static AOTCompOption options_for(const target_t *target, bool runs_in_place, const char *stack_usage_path) {
  return (AOTCompOption){
      .target_arch = target->architecture,
      .target_abi = target->abi,
      .target_cpu = target->processor,
      .cpu_features = target->features,
      .is_indirect_mode = runs_in_place,
      .disable_llvm_intrinsics = runs_in_place,
      .builtin_intrinsics = target->intrinsics,
      .enable_bulk_memory = true,
#ifdef HAS_BULK_MEMORY_OPT
      .enable_bulk_memory_opt = true,
#endif
      .bounds_checks = 1,
      /* The module has no recursion, so its use of the C stack has a bound. */
      .stack_bounds_checks = 0,
      .stack_usage_file = stack_usage_path,
      .opt_level = 3,
      /* This is the code model: small, or for code that may be loaded anywhere in 64 bits, large. */
      .size_level = strcmp(target->name, "x86_64") == 0 ? 0 : 3,
      .llvm_passes = "forceattrs",
      .output_format = AOT_FORMAT_FILE,
  };
}

/*
 * WAMR's compiler only warns of these, and its loader then refuses the file. After the magic number and the version,
 * each section is a type, a size and a body, aligned to words. That of the relocations starts by counting their symbols.
 */
static bool has_relocations(const uint32_t *aot, uint32_t bytes) {
  for (const uint32_t *section = aot + 2; section + 2 < aot + bytes / 4; section += 2 + (section[1] + 3) / 4)
    if (section[0] == RELOCATION_SECTION) return section[2] != 0;
  return false;
}

int main(int count, char **arguments) {
  require(count == 5 || count == 6, "usage: pws-aot TARGET flash|ram IN.wasm OUT.aot [OUT.su]");
  const target_t *target = find_target(arguments[1]);
  require(target, "unknown target");
  bool runs_in_place = strcmp(arguments[2], "flash") == 0;
  require(wasm_runtime_init(), "WAMR does not start");
  /* -Os, for the pass `forceattrs`. WAMR has no option for it. */
  LLVMParseCommandLineOptions(2, (const char *[]){"pws-aot", "-force-attribute=optsize"}, NULL);

  AOTCompOption options = options_for(target, runs_in_place, arguments[5]);
  aot_comp_data_t data = aot_create_comp_data(load(arguments[3]), target->architecture, false);
  require(data, aot_get_last_error());
  aot_comp_context_t context = aot_create_comp_context(data, &options);
  require(context && aot_compile_wasm(context), aot_get_last_error());
  uint32_t bytes;
  const void *aot = aot_emit_aot_file_buf(context, data, &bytes);
  require(aot, aot_get_last_error());
  require(!runs_in_place || !has_relocations(aot, bytes),
          "the code needs relocations, so it cannot run from flash: does the module use floating point?");

  FILE *file = fopen(arguments[4], "wb");
  require(file && fwrite(aot, 1, bytes, file) == bytes && fclose(file) == 0, "cannot write the .aot");
  return 0;
}
