/* Receivers on handles, beside the default one. */
#include "harness.h"
#include "pws_receiver.h"
#include "wasm_export.h"

static const uint8_t SIB10[] = {0x00, 0x20, 0x11, 0x00, 0x70, 0x10, 0x01, 0x80};
static pws_receiver_t sims[2];

static pws_config_t config_for_two(void) {
  static uint8_t pool[PWS_POOL_BYTES + PWS_INSTANCE_BYTES];
  pws_config_t config = usual_config();
  config.pool = pool;
  config.pool_bytes = sizeof pool;
  return config;
}

static int alerts_on(pws_receiver_t *receiver) {
  forget_events();
  DONE(pws_receiver_frame(receiver, 0, PWS_CHANNEL_LTE_BCCH, SIB10, sizeof SIB10));
  return seen[PWS_EVENT_TYPE_ALERT].count;
}

CASE(two_receivers_share_a_pool_and_nothing_that_they_were_told) {
  pws_config_t config = config_for_two();
  for (size_t first = 0; first < 2; first++) {
    DONE(pws_receiver_open(&sims[0], &config));
    DONE(pws_receiver_open(&sims[1], &config));
    DONE(pws_receiver_set(&sims[1], 0, PWS_SETTING_ETWS, 0));
    for (size_t round = 0; round < 20; round++) {
      EQUAL(alerts_on(&sims[0]), round == 0);
      EQUAL(alerts_on(&sims[1]), 0);
      EQUAL(pws_receiver_simulate_trap(&sims[round % 2], 0), PWS_ERROR_TRAP);
    }
    DONE(pws_receiver_set(&sims[1], 0, PWS_SETTING_ETWS, 1));
    DONE(pws_receiver_close(&sims[first]));
    EQUAL(alerts_on(&sims[!first]), first == 0);
    DONE(pws_receiver_close(&sims[!first]));
  }
}

CASE(a_second_receiver_needs_the_same_module_and_pool_and_room_there) {
  pws_config_t config = usual_config();
  DONE(pws_receiver_open(&sims[0], &config));
  REFUSED(pws_open(&config), PWS_ERROR_POOL_TOO_SMALL, "config.pool_bytes");
  config = config_for_two();
  REFUSED(pws_open(&config), PWS_ERROR_CONFIG, "config.pool is not that of");
  config = config_with("lte.wasm");
  REFUSED(pws_open(&config), PWS_ERROR_CONFIG, "config.module is not that of");
  EQUAL(alerts_on(&sims[0]), 1);
}

static int depth, times_locked;
static void *stolen;
static bool steals;

static void lock(void) {
  EQUAL(depth++, 0);
  times_locked++;
}

static void unlock(void) {
  EQUAL(--depth, 0);
}

static void call_the_other(const pws_event_t *event, void *context) {
  EQUAL(depth, 0);
  DONE(pws_receiver_advance(&sims[1], 0));
  record_event(event, context);
}

CASE(the_lock_is_held_only_to_open_restart_and_close_and_a_callback_may_call_another_receiver) {
  pws_config_t config = config_for_two();
  pws_use_lock(lock, unlock);
  DONE(pws_receiver_open(&sims[1], &config));
  config.on_event = call_the_other;
  DONE(pws_receiver_open(&sims[0], &config));
  EQUAL(alerts_on(&sims[0]), 1);
  EQUAL(times_locked, 2);
  EQUAL(pws_receiver_simulate_trap(&sims[0], 0), PWS_ERROR_TRAP);
  DONE(pws_receiver_close(&sims[0]));
  EQUAL(times_locked, 4);
  EQUAL(depth, 0);
}

/* Another task may take the memory that a restart has just freed. */
void __real_wasm_runtime_deinstantiate(wasm_module_inst_t instance);
void __wrap_wasm_runtime_deinstantiate(wasm_module_inst_t instance) {
  __real_wasm_runtime_deinstantiate(instance);
  if (steals && !stolen) stolen = wasm_runtime_malloc(PWS_MEMORY_BYTES_FULL);
}

CASE(a_restart_that_finds_no_memory_is_tried_again_with_all_that_was_kept) {
  open_usual();
  EQUAL(primary(0, 4352, 1), 1);
  steals = true;
  REFUSED(pws_simulate_trap(1), PWS_ERROR_POOL_TOO_SMALL, "too small");
  EQUAL(pws_advance(2), PWS_ERROR_POOL_TOO_SMALL);
  wasm_runtime_free(stolen);
  EQUAL(primary(3, 4352, 2), 1);
  EQUAL(seen[PWS_EVENT_TYPE_RESTARTED].count, 1);
  EQUAL(primary(3, 4352, 1), 0);
}

CASE(on_our_wamr_another_module_that_calls_a_native_function_traps) {
  static NativeSymbol natives[] = {{"lock", (void *)lock, "()", NULL}};
  char cause[PWS_CAUSE_BYTES];
  pws_config_t config = config_for_two(), other = config_with("native.wasm");
  DONE(pws_open(&config));
  CHECK(wasm_runtime_register_natives("env", natives, 1));
  wasm_module_t module = wasm_runtime_load((uint8_t *)other.module, (uint32_t)other.module_bytes, cause, sizeof cause);
  wasm_module_inst_t instance = wasm_runtime_instantiate(module, 1024, 0, cause, sizeof cause);
  wasm_function_inst_t run = wasm_runtime_lookup_function(instance, "run");
  CHECK(!wasm_runtime_call_wasm(wasm_runtime_get_exec_env_singleton(instance), run, 0, NULL));
  CHECK(strstr(wasm_runtime_get_exception(instance), "PWS_WAMR_TARGET"));
}
