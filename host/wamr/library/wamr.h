/* What wamr-module.c and wamr-instance.c share. They are all that the library knows of WAMR. */
#ifndef PWS_WAMR_H
#define PWS_WAMR_H

#include "module.h"
#include "wasm_export.h"

typedef struct {
  wasm_module_t loaded;
  bool is_compiled;
  /** The most of the pool that was in use while it loaded. */
  uint32_t load_bytes;
} pws_wamr_module_t;

extern pws_wamr_module_t pws_wamr_module;

/** Each writes a cause, and returns its result. The second is for when WAMR has left its own words there. */
pws_result_t pws_out_of_memory(char cause[PWS_CAUSE_BYTES]);
pws_result_t pws_wamr_failure(char cause[PWS_CAUSE_BYTES]);

#endif
