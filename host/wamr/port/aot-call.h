/*
 * pws_instance_call for compiled code on the library's own WAMR. wasm_runtime_call_wasm spends hundreds of instructions
 * on threads and on arguments of any type; the library has checked its exports' types once.
 */
#include "aot_runtime.h"

/* By the calling conventions of Arm and RISC-V, a function may ignore arguments, and a 32-bit result is the low half of a long one. */
typedef uint64_t (*pws_export_t)(WASMExecEnv *environment, uint64_t now, uint32_t code, uint32_t bytes);

static inline bool pws_instance_call(const pws_instance_t *self, void *function, uint32_t cells[4]) {
  pws_export_t code = (pws_export_t)(uintptr_t)((const AOTFunctionInstance *)function)->u.func.func_ptr;
  uint64_t result = code(self->environment, (uint64_t)cells[1] << 32 | cells[0], cells[2], cells[3]);
  cells[0] = (uint32_t)result;
  cells[1] = (uint32_t)(result >> 32);
  return ((const AOTModuleInstance *)self->instance)->cur_exception[0] == '\0';
}
