/*
 * What WAMR's AOT loader asks of an architecture, for code that runs in place. WAMR's own file for Thumb lists every
 * floating-point routine, which would add 19 KB. A file that needs more than this is refused by the symbol's name.
 */
#include "aot_reloc.h"

static const SymbolMap SYMBOLS[] = {
    REG_SYM(aot_set_exception_with_id), REG_SYM(memmove),
    REG_SYM(memset),                    REG_SYM(aot_intrinsic_i64_div_s),
    REG_SYM(aot_intrinsic_i64_div_u),   REG_SYM(aot_intrinsic_i64_rem_s),
    REG_SYM(aot_intrinsic_i64_rem_u),
#ifdef __ARM_ARCH_6M__
    /* A Cortex-M0 has no instruction for these. */
    REG_SYM(aot_intrinsic_clz_i32),     REG_SYM(aot_intrinsic_clz_i64),
    REG_SYM(aot_intrinsic_ctz_i32),     REG_SYM(aot_intrinsic_ctz_i64),
    REG_SYM(aot_intrinsic_i32_div_s),   REG_SYM(aot_intrinsic_i32_div_u),
    REG_SYM(aot_intrinsic_i32_rem_s),   REG_SYM(aot_intrinsic_i32_rem_u),
    REG_SYM(aot_intrinsic_i64_mul),     REG_SYM(aot_intrinsic_i64_shl),
    REG_SYM(aot_intrinsic_i64_shr_s),   REG_SYM(aot_intrinsic_i64_shr_u),
#endif
};

SymbolMap *get_target_symbol_map(uint32 *count) {
  *count = sizeof SYMBOLS / sizeof *SYMBOLS;
  return (SymbolMap *)SYMBOLS;
}

void get_current_target(char *name, uint32 capacity) {
  snprintf(name, capacity, "%s", PWS_AOT_ARCHITECTURE);
}

uint32 get_plt_table_size(void) { return 0; }
void init_plt_table(uint8 *table) {}

bool apply_relocation(AOTModule *module, uint8 *section, uint32 section_size, uint64 offset, int64 addend, uint32 type,
                      void *symbol, int32 symbol_index, char *error, uint32 error_capacity) {
  snprintf(error, error_capacity, "the .aot has relocations: make it to run in place, or set PWS_AOT_IN_RAM");
  return false;
}
