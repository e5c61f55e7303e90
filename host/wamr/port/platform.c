/* WAMR's platform layer in plain C, for no operating system. All memory is the pool's. */
#include "bh_platform.h"
#include "wasm_export.h"

int bh_platform_init(void) { return BHT_OK; }
void bh_platform_destroy(void) {}

void *os_mmap(void *hint, size_t size, int protection, int flags, os_file_handle file) {
  void *memory = size < UINT32_MAX ? wasm_runtime_malloc((unsigned)size) : NULL;
  return memory ? memset(memory, 0, size) : NULL;
}

void os_munmap(void *memory, size_t size) { wasm_runtime_free(memory); }
int os_mprotect(void *memory, size_t size, int protection) { return BHT_OK; }

/* Linear memory never grows, and there is no heap beside the pool. */
void *os_mremap(void *memory, size_t size, size_t new_size) { return NULL; }
void *os_malloc(unsigned size) { return NULL; }
void *os_realloc(void *memory, unsigned size) { return NULL; }
void os_free(void *memory) {}

/* Code is written to memory only with PWS_AOT_IN_RAM, which needs a core whose RAM is not cached. */
void os_dcache_flush(void) {}
void os_icache_flush(void *start, size_t size) {}
void os_thread_jit_write_protect_np(bool enabled) {}

/* The library takes the lock of pws_use_lock around all that its receivers share. */
korp_tid os_self_thread(void) { return 0; }
uint8 *os_thread_get_stack_boundary(void) { return NULL; }
int os_mutex_init(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_destroy(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_lock(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_unlock(korp_mutex *mutex) { return BHT_OK; }

int os_printf(const char *format, ...) { return 0; }
void bh_log_set_verbose_level(uint32 level) {}

/*
 * wamr.cmake gives the interpreter this in place of wasm_runtime_invoke_native, which needs assembly for each processor.
 * The receiver has no imports. Another module that calls one traps.
 */
bool pws_refuse_native_call(wasm_exec_env_t environment, void *function, const void *type, const char *signature,
                            void *attachment, uint32 *arguments, uint32 count, uint32 *results) {
  wasm_runtime_set_exception(wasm_runtime_get_module_inst(environment),
                             "native functions need the application's own WAMR: set PWS_WAMR_TARGET");
  return false;
}

#if !WASM_ENABLE_AOT
void invokeNative(void (*function)(void), uint32 *arguments, uint32 count) { __builtin_trap(); }
#endif

/* Only wasm-c-api makes traps, and it is not built. */
void wasm_trap_delete(void *trap) {}
