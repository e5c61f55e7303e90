/* One instance of the shared module. */
#ifndef PWS_INSTANCE_H
#define PWS_INSTANCE_H

#include <string.h>

#include "module.h"

#define PWS_HALVES(value) (uint32_t)(value), (uint32_t)((uint64_t)(value) >> 32)
#define PWS_EVENT_COUNT(outcome) ((uint8_t)((outcome) & ((1u << PWS_STATUS_SHIFT) - 1)))
#define PWS_STATUS_OF(outcome) ((pws_result_t)((outcome) >> PWS_STATUS_SHIFT))

/** These two need the lock. On failure nothing stays allocated, and `cause` says why. */
pws_result_t pws_instance_start(pws_instance_t *self, size_t stack_bytes, char cause[PWS_CAUSE_BYTES]);
void pws_instance_stop(pws_instance_t *self);

/* The runtime's part, with pws_instance_stop: wamr-instance.c, or native.c. An export that is missing stays NULL. */
pws_result_t pws_instance_create(pws_instance_t *self, size_t stack_bytes, char cause[PWS_CAUSE_BYTES]);
uint32_t pws_instance_describe(const pws_instance_t *self, pws_property_t property);
/** The words for the trap that ended the last call, or NULL. */
const char *pws_instance_trap(const pws_instance_t *self);

/** Calls an export with the arguments of `frame`, or with none. Its result replaces them. False after a trap. */
#if defined(PWS_NATIVE)
bool pws_instance_call(const pws_instance_t *self, void *function, uint32_t cells[4]);
#elif defined(PWS_WAMR_PORT) && WASM_ENABLE_AOT
#include "aot-call.h"
#else
#include "wasm_export.h"

static inline bool pws_instance_call(const pws_instance_t *self, void *function, uint32_t cells[4]) {
  return wasm_runtime_call_wasm(self->environment, function, 4, cells);
}
#endif

/** Of a stored record of `bytes`, how many from `offset` on fit the input buffer. Sets the arguments that say so. */
size_t pws_instance_piece(const pws_instance_t *self, uint32_t arguments[PWS_ARGUMENTS], size_t offset, size_t bytes);

/** The input of a control: its arguments, then `bytes` of `tail`. */
static inline void pws_instance_write(const pws_instance_t *self, const uint32_t arguments[PWS_ARGUMENTS],
                                      const uint8_t *tail, size_t bytes) {
  memcpy(self->input, arguments, PWS_ARGUMENT_BYTES);
  if (bytes) memcpy(self->input + PWS_ARGUMENT_BYTES, tail, bytes);
}

#endif
