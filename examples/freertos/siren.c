#include "siren.h"

#include <stddef.h>

#include "board.h"
#include "wasm_export.h"

/*
 * (module
 *   (import "env" "sound" (func $sound (param $seconds i32) (result i32)))
 *   (func (export "warn") (param $id i32) (result i32)
 *     (call $sound (select (i32.const 10) (i32.const 3) (i32.lt_u (local.get $id) (i32.const 4370))))))
 */
static uint8_t wasm[] = {
    0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00, 0x01, 0x06, 0x01, 0x60, 0x01, 0x7f, 0x01, 0x7f, 0x02,
    0x0d, 0x01, 0x03, 0x65, 0x6e, 0x76, 0x05, 0x73, 0x6f, 0x75, 0x6e, 0x64, 0x00, 0x00, 0x03, 0x02, 0x01,
    0x00, 0x07, 0x08, 0x01, 0x04, 0x77, 0x61, 0x72, 0x6e, 0x00, 0x01, 0x0a, 0x11, 0x01, 0x0f, 0x00, 0x41,
    0x0a, 0x41, 0x03, 0x20, 0x00, 0x41, 0x92, 0x22, 0x49, 0x1b, 0x10, 0x00, 0x0b};

static wasm_exec_env_t environment;
static wasm_function_inst_t warn;

/* Returns for how long the siren has sounded in all. */
static int32_t sound(wasm_exec_env_t caller, int32_t seconds) {
  static int32_t total;
  (void)caller;
  board_say("siren: %d s", (int)seconds);
  return total += seconds;
}

void siren_open(void) {
  static NativeSymbol natives[] = {{"sound", sound, "(i)i", NULL}};
  char cause[80];
  wasm_runtime_register_natives("env", natives, 1);
  wasm_module_t module = wasm_runtime_load(wasm, sizeof wasm, cause, sizeof cause);
  wasm_module_inst_t instance = module ? wasm_runtime_instantiate(module, 512, 0, cause, sizeof cause) : NULL;
  if (!instance) board_fail(cause);
  environment = wasm_runtime_get_exec_env_singleton(instance);
  warn = wasm_runtime_lookup_function(instance, "warn");
}

void siren_warn(uint16_t message_id) {
  uint32_t cell = message_id;
  if (!wasm_runtime_call_wasm(environment, warn, 1, &cell)) board_fail("the siren's module trapped");
  board_say("siren: %u s in all", (unsigned)cell);
}
