/*
 * WAMR's fast interpreter, as it is or with the hooks for tuning/, and a short way into it.
 * Every access to linear memory keeps its bounds check.
 */
#include "wasm_interp.h"
#include "wasm_runtime.h"

#if WASM_CPU_SUPPORTS_UNALIGNED_ADDR_ACCESS != 0
/* Wasm may load 64 bits from any address, but Arm's LDRD and STRD fault on an unaligned one. */
typedef struct __attribute__((packed, may_alias)) {
  int64 value;
} unaligned_i64;
#undef LOAD_I64
#undef STORE_I64
#define LOAD_I64(address) (((const unaligned_i64 *)(address))->value)
#define STORE_I64(address, bits) (((unaligned_i64 *)(address))->value = (int64)(bits))
#endif

/* With one thread, a trap is a flag that needs no lock. */
#define wasm_copy_exception(instance, buffer) ((instance)->cur_exception[0] != '\0')
/* Wasm calls don't nest on the C stack, and there are no native functions to call. */
#define wasm_runtime_detect_native_stack_overflow(environment) true
#define wasm_runtime_invoke_native(...) false
#define wasm_runtime_invoke_native_raw(...) false
#define wasm_runtime_invoke_c_api_native(...) false

#define wasm_get_default_memory(instance) ((instance)->memory_count ? (instance)->memories[0] : NULL)

#include INTERPRETER_SOURCE

#include "runtime.h"

#ifdef PWS_TUNED_WAMR
void pws_trim_module(wasm_module_t loaded, const uint8_t *copy, const uint8_t *original) {
  WASMModule *module = (WASMModule *)loaded;
  for (uint32 index = 0; index < module->data_seg_count; index++) {
    WASMDataSeg *segment = module->data_segments[index];
    segment->data = (uint8 *)original + (segment->data - copy);
  }
}

void pws_trim_instance(wasm_module_inst_t made) {
  WASMModule *module = ((WASMModuleInstance *)made)->module;
  if (module->globals) wasm_runtime_free(module->globals);
  module->globals = NULL;
}

/* The library has checked that each export takes at most four cells and gives one result, and never nests calls. */
bool pws_interpret(wasm_exec_env_t environment, wasm_function_inst_t export, uint32_t count, uint32_t cells[]) {
  WASMModuleInstance *instance = (WASMModuleInstance *)environment->module_inst;
  WASMFunctionInstance *function = export;
  WASMInterpFrame caller, *callee = (WASMInterpFrame *)environment->wasm_stack.bottom;
  four_cells_t *arguments = (four_cells_t *)(callee->operand + function->const_cell_num);
  if ((uint8 *)(arguments + 1) <= environment->wasm_stack.top_boundary) *arguments = *(four_cells_t *)cells;
  caller.lp = cells;
  wasm_interp_call_func_bytecode(instance, environment, function, &caller);
  return !wasm_copy_exception(instance, NULL);
}
#else
/* wasm_runtime_call_wasm, without its bookkeeping for threads and its checks of our own handles. */
__attribute__((flatten)) bool pws_interpret(wasm_exec_env_t environment, wasm_function_inst_t function, uint32_t count,
                                            uint32_t cells[]) {
  WASMModuleInstance *instance = (WASMModuleInstance *)environment->module_inst;
  wasm_interp_call_wasm(instance, environment, function, count, cells);
  return !wasm_copy_exception(instance, NULL);
}
#endif
