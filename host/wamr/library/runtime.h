/* The module inside WAMR. This header and runtime.c are all that the library knows of WAMR. */
#ifndef PWS_RUNTIME_H
#define PWS_RUNTIME_H

#include "pws.h"
#include "wasm_export.h"

#define PWS_CAUSE_BYTES 96

typedef struct {
  wasm_exec_env_t environment;
  wasm_function_inst_t frame, control, resume, next_deadline;
  uint8_t *memory, *input;
  const uint8_t *events;
  uint32_t memory_bytes, features;
  /** How many event records fit between `events` and the end of memory. */
  uint32_t most_events;
  /** The part of the pool that loading took, with the copy of the module's bytes. */
  uint32_t load_bytes;
  wasm_module_t module;
  wasm_module_inst_t instance;
  bool started;
} pws_runtime_t;

extern pws_runtime_t pws_runtime;

/** Takes the pool afresh. On failure nothing stays allocated, and `cause` says why. */
pws_result_t pws_runtime_start(const pws_config_t *config, char cause[PWS_CAUSE_BYTES]);
void pws_runtime_stop(void);
/** WAMR's words for the trap that ended the last call, or NULL. */
const char *pws_runtime_trap(void);

#ifdef PWS_TUNED_WAMR
/** Lets the data segments be read from the module itself, which may be in flash, and not from the loader's copy. */
void pws_trim_module(wasm_module_t module, const uint8_t *copy, const uint8_t *original);
/** Frees the globals' first values, which makes room for the stack. */
void pws_trim_instance(wasm_module_inst_t instance);
#else
#define pws_trim_module(...) (void)0
#define pws_trim_instance(...) (void)0
#endif

/** Calls an export with `count` 32-bit cells of arguments, which its result replaces. False after a trap. */
#ifdef PWS_WAMR_PORT
bool pws_interpret(wasm_exec_env_t environment, wasm_function_inst_t function, uint32_t count, uint32_t cells[]);
#else
#define pws_interpret wasm_runtime_call_wasm
#endif

#endif
