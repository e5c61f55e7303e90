#include "runtime.h"

#include <stdio.h>
#include <string.h>

/* More than WAMR's allocator adds to two blocks, and too little to hold anything after them. */
#define BLOCK_OVERHEAD_BYTES 64u
#define LEAST_POOL_BYTES 4096u

pws_runtime_t pws_runtime;

static pws_result_t pool_too_small(char *cause) {
  snprintf(cause, PWS_CAUSE_BYTES, "config.pool_bytes is too small for this module and stack");
  return PWS_ERROR_POOL_TOO_SMALL;
}

/* WAMR tells a full pool from a bad module only in words, which it has left in `cause`. */
static pws_result_t wamr_failure(char *cause) {
  return strstr(cause, "allocate") ? pool_too_small(cause) : PWS_ERROR_MODULE;
}

static pws_result_t not_a_receiver(char *cause, const char *part) {
  snprintf(cause, PWS_CAUSE_BYTES, "config.module is not a receiver module: no usable \"%s\"", part);
  return PWS_ERROR_MODULE;
}

/* A block at the pool's far end. Once freed it joins the free space, and leaves no hole behind. */
static uint8_t *allocate_last(uint32_t bytes) {
  mem_alloc_info_t pool;
  if (!wasm_runtime_get_mem_alloc_info(&pool) || pool.total_free_size <= bytes + BLOCK_OVERHEAD_BYTES) return NULL;
  void *filler = wasm_runtime_malloc(pool.total_free_size - bytes - BLOCK_OVERHEAD_BYTES);
  if (!filler) return NULL;
  uint8_t *block = wasm_runtime_malloc(bytes);
  wasm_runtime_free(filler);
  return block;
}

/* WAMR clears the pool first, so the zeros below that last block were never needed. */
static uint32_t untouched_below(const uint8_t *block, const uint8_t *pool) {
  const uint8_t *top = block - BLOCK_OVERHEAD_BYTES, *at = top;
  while (at > pool && !at[-1]) at--;
  return (uint32_t)(top - at);
}

/* The loader may write into the module's bytes, so it gets a copy, which lies where linear memory will. */
static pws_result_t load(const pws_config_t *config, char *cause) {
  uint32_t bytes = (uint32_t)config->module_bytes;
  uint8_t *copy = allocate_last(bytes);
  if (!copy) return pool_too_small(cause);
  memcpy(copy, config->module, bytes);
  static char no_name[] = "";
  LoadArgs arguments = {.name = no_name, .wasm_binary_freeable = true};
  pws_runtime.module = wasm_runtime_load_ex(copy, bytes, &arguments, cause, PWS_CAUSE_BYTES);
  pws_runtime.load_bytes = (uint32_t)config->pool_bytes - untouched_below(copy, config->pool);
  if (pws_runtime.module) pws_trim_module(pws_runtime.module, copy, config->module);
  wasm_runtime_free(copy);
  if (!pws_runtime.module) return wamr_failure(cause);
  if (wasm_runtime_get_import_count(pws_runtime.module) == 0) return PWS_STATUS_DONE;
  snprintf(cause, PWS_CAUSE_BYTES, "config.module is not a receiver module: it has imports");
  return PWS_ERROR_MODULE;
}

static pws_result_t instantiate(const pws_config_t *config, char *cause) {
  uint32_t stack_bytes = (uint32_t)config->stack_bytes;
  /* No heap of WAMR's: it would lie inside linear memory, all of which is the module's. */
  pws_runtime.instance = wasm_runtime_instantiate(pws_runtime.module, stack_bytes, 0, cause, PWS_CAUSE_BYTES);
  if (!pws_runtime.instance) return wamr_failure(cause);
  pws_trim_instance(pws_runtime.instance);
  pws_runtime.environment = wasm_runtime_create_exec_env(pws_runtime.instance, stack_bytes);
  return pws_runtime.environment ? PWS_STATUS_DONE : pool_too_small(cause);
}

/* An export with these types, the result's last: `i` for i32 and `I` for i64. */
static wasm_function_inst_t find(const char *name, const char *types) {
  wasm_module_inst_t instance = pws_runtime.instance;
  wasm_function_inst_t function = wasm_runtime_lookup_function(instance, name);
  size_t parameters = strlen(types) - 1;
  if (!function || wasm_func_get_param_count(function, instance) != parameters ||
      wasm_func_get_result_count(function, instance) != 1)
    return NULL;
  wasm_valkind_t kinds[4];
  wasm_func_get_param_types(function, instance, kinds);
  wasm_func_get_result_types(function, instance, kinds + parameters);
  for (size_t at = 0; at <= parameters; at++)
    if (kinds[at] != (types[at] == 'I' ? WASM_I64 : WASM_I32)) return NULL;
  return function;
}

static uint32_t ask(wasm_function_inst_t describe, pws_property_t property) {
  uint32_t cells[4] = {property};
  return pws_interpret(pws_runtime.environment, describe, 1, cells) ? cells[0] : UINT32_MAX;
}

static pws_result_t bind(char *cause) {
  pws_runtime_t *runtime = &pws_runtime;
  wasm_function_inst_t describe = find("describe", "ii");
  uint32_t version = describe ? ask(describe, PWS_PROPERTY_ABI_VERSION) : UINT32_MAX;
  if (version == UINT32_MAX) return not_a_receiver(cause, "describe");
  if (version != PWS_ABI_VERSION) {
    snprintf(cause, PWS_CAUSE_BYTES, "config.module has ABI version %u; this library needs %u", (unsigned)version,
             (unsigned)PWS_ABI_VERSION);
    return PWS_ERROR_ABI_VERSION;
  }
  if (!(runtime->frame = find("frame", "Iiii"))) return not_a_receiver(cause, "frame");
  if (!(runtime->control = find("control", "Iiii"))) return not_a_receiver(cause, "control");
  if (!(runtime->resume = find("resume", "i"))) return not_a_receiver(cause, "resume");
  if (!(runtime->next_deadline = find("nextDeadline", "I"))) return not_a_receiver(cause, "nextDeadline");

  uint64_t end = 0;
  uint32_t input = ask(describe, PWS_PROPERTY_INPUT_ADDRESS), events = ask(describe, PWS_PROPERTY_EVENTS_ADDRESS);
  if (!wasm_runtime_get_app_addr_range(runtime->instance, 0, NULL, &end) ||
      (uint64_t)input + PWS_MAX_FRAME_BYTES > end || events >= end)
    return not_a_receiver(cause, "memory");
  runtime->memory = wasm_runtime_addr_app_to_native(runtime->instance, 0);
  runtime->memory_bytes = (uint32_t)end;
  runtime->input = runtime->memory + input;
  runtime->events = runtime->memory + events;
  runtime->most_events = (runtime->memory_bytes - events) / PWS_EVENT_BYTES;
  runtime->features = ask(describe, PWS_PROPERTY_FEATURES);
  return PWS_STATUS_DONE;
}

pws_result_t pws_runtime_start(const pws_config_t *config, char cause[PWS_CAUSE_BYTES]) {
  RuntimeInitArgs arguments;
  memset(&arguments, 0, sizeof arguments);
  arguments.mem_alloc_type = Alloc_With_Pool;
  arguments.mem_alloc_option.pool.heap_buf = config->pool;
  arguments.mem_alloc_option.pool.heap_size = (uint32_t)config->pool_bytes;
  if (config->pool_bytes < LEAST_POOL_BYTES || !wasm_runtime_full_init(&arguments)) return pool_too_small(cause);
  pws_runtime.started = true;
  wasm_runtime_set_log_level(WASM_LOG_LEVEL_FATAL);

  pws_result_t result = load(config, cause);
  if (result == PWS_STATUS_DONE) result = instantiate(config, cause);
  if (result == PWS_STATUS_DONE) result = bind(cause);
  if (result != PWS_STATUS_DONE) pws_runtime_stop();
  return result;
}

void pws_runtime_stop(void) {
  if (pws_runtime.environment) wasm_runtime_destroy_exec_env(pws_runtime.environment);
  if (pws_runtime.instance) wasm_runtime_deinstantiate(pws_runtime.instance);
  if (pws_runtime.module) wasm_runtime_unload(pws_runtime.module);
  if (pws_runtime.started) wasm_runtime_destroy();
  memset(&pws_runtime, 0, sizeof pws_runtime);
}

const char *pws_runtime_trap(void) {
  return wasm_runtime_get_exception(pws_runtime.instance);
}
