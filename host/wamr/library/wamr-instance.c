/* An instance of the module in WAMR. */
#include "instance.h"
#include "wamr.h"

/* Compiled code runs on the C stack. A released WAMR refuses 0, and one that records call stacks wants more. */
#ifdef PWS_WAMR_PORT
#define AOT_STACK_BYTES 16
#else
#define AOT_STACK_BYTES 1024
#endif

/* An export with these types, the result's last: `i` for i32 and `I` for i64. */
static wasm_function_inst_t find(const pws_instance_t *self, const char *name, const char *types) {
  wasm_function_inst_t function = wasm_runtime_lookup_function(self->instance, name);
  size_t parameters = strlen(types) - 1;
  if (!function || wasm_func_get_param_count(function, self->instance) != parameters ||
      wasm_func_get_result_count(function, self->instance) != 1)
    return NULL;
  wasm_valkind_t kinds[4];
  wasm_func_get_param_types(function, self->instance, kinds);
  wasm_func_get_result_types(function, self->instance, kinds + parameters);
  for (size_t at = 0; at <= parameters; at++)
    if (kinds[at] != (types[at] == 'I' ? WASM_I64 : WASM_I32)) return NULL;
  return function;
}

pws_result_t pws_instance_create(pws_instance_t *self, size_t stack_bytes, char cause[PWS_CAUSE_BYTES]) {
  uint32_t stack = pws_wamr_module.is_compiled ? AOT_STACK_BYTES : (uint32_t)stack_bytes;
  /* No heap of WAMR's: it would lie inside linear memory, all of which is the module's. */
  self->instance = wasm_runtime_instantiate(pws_wamr_module.loaded, stack, 0, cause, PWS_CAUSE_BYTES);
  if (!self->instance) return pws_wamr_failure(cause);
  self->environment = wasm_runtime_create_exec_env(self->instance, stack);
  if (!self->environment) return pws_out_of_memory(cause);

  self->describe = find(self, "describe", "ii");
  self->frame = find(self, "frame", "Iiii");
  self->control = find(self, "control", "Iiii");
  self->resume = find(self, "resume", "i");
  self->next_deadline = find(self, "nextDeadline", "I");
  uint64_t end = 0;
  if (wasm_runtime_get_app_addr_range(self->instance, 0, NULL, &end))
    self->memory = wasm_runtime_addr_app_to_native(self->instance, 0);
  self->memory_bytes = (uint32_t)end;
  self->load_bytes = pws_wamr_module.load_bytes;
  return PWS_STATUS_DONE;
}

uint32_t pws_instance_describe(const pws_instance_t *self, pws_property_t property) {
  uint32_t cell = property;
  return wasm_runtime_call_wasm(self->environment, self->describe, 1, &cell) ? cell : UINT32_MAX;
}

void pws_instance_stop(pws_instance_t *self) {
  if (self->environment) wasm_runtime_destroy_exec_env(self->environment);
  if (self->instance) wasm_runtime_deinstantiate(self->instance);
  memset(self, 0, sizeof *self);
}

const char *pws_instance_trap(const pws_instance_t *self) {
  return wasm_runtime_get_exception(self->instance);
}
