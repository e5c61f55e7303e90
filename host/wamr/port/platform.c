/* WAMR's platform layer in plain C, for one thread and no operating system. All memory is the pool's. */
#include "bh_platform.h"
#include "wasm_export.h"

#ifdef PWS_TUNED_WAMR
void **wasm_interp_get_handle_table(void);
int bh_platform_init(void) { return wasm_interp_get_handle_table() ? BHT_OK : BHT_ERROR; }
#else
int bh_platform_init(void) { return BHT_OK; }
#endif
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

korp_tid os_self_thread(void) { return 0; }
uint8 *os_thread_get_stack_boundary(void) { return NULL; }
int os_mutex_init(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_destroy(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_lock(korp_mutex *mutex) { return BHT_OK; }
int os_mutex_unlock(korp_mutex *mutex) { return BHT_OK; }

/* There is no console: errors reach the caller through pws_explain. */
int os_printf(const char *format, ...) { return 0; }
void bh_log_set_verbose_level(uint32 level) {}
void bh_log(LogLevel level, const char *file, int line, const char *format, ...) {}

/* The library refuses a module with imports, so WAMR needs no assembly stub to call native code. */
void invokeNative(void (*function)(void), uint32 *arguments, uint32 count) {}
void wasm_trap_delete(void *trap) {}
