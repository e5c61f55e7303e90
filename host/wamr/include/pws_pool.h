/*
 * The pool that the library needs. pws_sizes.h has each build's figures, and defines PWS_POOL_BYTES_FULL and its like
 * from the macros here. A CMake target such as pws::full, or the folder of `pws sdk`, sets PWS_POOL_BYTES and
 * PWS_INSTANCE_BYTES to those of its build.
 */
#ifndef PWS_POOL_H
#define PWS_POOL_H

#include <stddef.h>
#include <stdint.h>

#include "pws_sizes.h"

/** A pool for one receiver. */
#define PWS_POOL_BYTES_OF(build) (PWS_MODULE_BYTES(build) + PWS_INSTANCE_BYTES_OF(build))
/** What each further receiver adds to it. */
#define PWS_INSTANCE_BYTES_OF(build) (PWS_MEMORY_BYTES_##build + PWS_BOOKKEEPING_BYTES(build))

#if defined(PWS_TUNED_WAMR) && UINTPTR_MAX == UINT32_MAX
/* A project that still sets PWS_TUNE_WAMR has laid out its RAM for these. */
#undef PWS_POOL_BYTES_FULL
#undef PWS_POOL_BYTES_LTE
#define PWS_POOL_BYTES_FULL 122800
#define PWS_POOL_BYTES_LTE 50176
#undef PWS_WASM_BESIDE_POOL
#define PWS_WASM_BESIDE_POOL 1
#endif

/* The interpreter writes into the module's bytes, so they are copied: into the pool, or into static RAM beside it. */
#ifdef PWS_WASM_BESIDE_POOL
#define PWS_COPY_BYTES(build) 0
uint8_t *pws_room_beside_pool(size_t bytes);
#else
#define PWS_COPY_BYTES(build) PWS_WASM_BYTES_##build
#endif

/*
 * Code that does not run in place is copied into the pool. On RISC-V it is over twice as long as its .wasm. WAMR's loader
 * may move it once, and a part of the hole that this leaves is too small for linear memory.
 */
#ifdef PWS_AOT_IN_RAM
#define PWS_CODE_BYTES(build) (5 * PWS_WASM_BYTES_##build / 2 + PWS_MEMORY_BYTES_##build)
#else
#define PWS_CODE_BYTES(build) 0
#endif

/* Before 2.3.0, WAMR copies an .aot's data into the pool. Only our own CMake build knows that its WAMR is later. */
#ifdef PWS_AOT_DATA_IN_PLACE
#define PWS_DATA_COPY_BYTES(build) 0
#else
#define PWS_DATA_COPY_BYTES(build) PWS_DATA_BYTES_##build
#endif

#if UINTPTR_MAX > UINT32_MAX
#define PWS_WORDS(count) (8 * (count))
#else
#define PWS_WORDS(count) (4 * (count))
#endif

/** The interpreter's stack. It holds the module's deepest chain of calls. */
#define PWS_STACK_BYTES PWS_WORDS(1024)

#define PWS_TABLE_WORDS(build) (10 * PWS_GLOBALS_##build + 12 * PWS_DATA_SEGMENTS_##build)

#if defined(PWS_NATIVE)
/* The first is for alignment. */
#define PWS_MODULE_BYTES(build) 8
#define PWS_BOOKKEEPING_BYTES(build) (32 + 8 * PWS_GLOBALS_##build)
#elif defined(PWS_AOT)
#define PWS_MODULE_BYTES(build) \
  (PWS_CODE_BYTES(build) + PWS_DATA_COPY_BYTES(build) + \
   PWS_WORDS(400 + 3 * PWS_FUNCTIONS_##build + PWS_TABLE_WORDS(build)))
#define PWS_BOOKKEEPING_BYTES(build) PWS_WORDS(300 + 2 * PWS_FUNCTIONS_##build + 2 * PWS_GLOBALS_##build)
#else
#define PWS_MODULE_BYTES(build) \
  (PWS_COPY_BYTES(build) + PWS_WORDS(500 + 18 * PWS_FUNCTIONS_##build + PWS_TABLE_WORDS(build)))
#define PWS_BOOKKEEPING_BYTES(build) \
  (PWS_STACK_BYTES + PWS_WORDS(200 + 6 * PWS_CACHED_BLOCKS + 8 * PWS_FUNCTIONS_##build + 8 * PWS_GLOBALS_##build))
#ifndef PWS_CACHED_BLOCKS
/* WAMR's default for BLOCK_ADDR_CACHE_SIZE. */
#define PWS_CACHED_BLOCKS 64
#endif
#endif

#endif
