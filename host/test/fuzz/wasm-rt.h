/* wasm2c's runtime, as the fuzzer needs it. */

/* A load or store past the memory meets poison or an unmapped page, and AddressSanitizer reports it. */
#define WASM_RT_MEMCHECK_GUARD_PAGES 1

/* One loop walks the layout of every SIB, so branches say little of how far an input got. The u16 that it loads do. */
void count_table_load(const void *address);

#ifdef COUNT_TABLE_LOADS
#define wasm_rt_memcpy(to, from, bytes) \
  ((bytes) == 2 ? count_table_load(from) : (void)0, __builtin_memcpy(to, from, bytes))
#endif

#include "../../wamr/native/wasm-rt.h"
