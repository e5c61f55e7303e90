/* Damaged modules, their release, and the self-test. */
#include <stdlib.h>

#include "harness.h"
#include "pws_receiver.h"

CASE(open_refuses_a_module_with_any_one_bit_flipped) {
  pws_config_t config = usual_config();
  uint8_t *copy = memcpy(malloc(pws_module_bytes), pws_module, pws_module_bytes);
  config.module = copy;
  for (size_t at = 0; at < pws_module_bytes; at += at < 16 || at + 200 > pws_module_bytes ? 1 : 151) {
    copy[at] ^= (uint8_t)(1 << at % 8);
    REFUSED(pws_open(&config), PWS_ERROR_MODULE, "is damaged");
    CHECK(!pws_release_of(copy, pws_module_bytes));
    copy[at] = pws_module[at];
  }
  DONE(pws_open(&config));
  DONE(pws_close());
  free(copy);
}

CASE(a_module_tells_its_release_and_one_without_a_seal_opens) {
  size_t bytes;
  const char *version = (const char *)file_bytes("version.txt", &bytes);
  EQUAL(*pws_release(), 0);
  open_usual();
  EQUAL(strcmp(pws_release(), version), 0);
  EQUAL(strcmp(pws_release_of(pws_module, pws_module_bytes), version), 0);
  DONE(pws_close());
  pws_config_t config = config_with("unsealed.wasm");
  DONE(pws_open(&config));
  EQUAL(*pws_release(), 0);
  EQUAL(primary(0, 4352, 1), 1);
}

CASE(the_self_test_passes_on_each_radio_and_fails_on_a_module_that_shows_nothing) {
  char cause[PWS_CAUSE_BYTES];
  for (const char *const *file = (const char *[]){"lte.wasm", "lte-small.wasm", "pages.wasm", NULL}; *file; file++) {
    pws_config_t config = config_with(*file);
    DONE(pws_self_test(&config, NULL));
  }
  pws_config_t config = config_with("silent.wasm");
  EQUAL(pws_self_test(&config, cause), PWS_ERROR_SELF_TEST);
  CHECK(strstr(cause, "did not show"));
  EQUAL(pws_self_test(NULL, cause), PWS_ERROR_CONFIG);
}

CASE(the_self_test_leaves_an_open_receiver_as_it_was) {
  static uint8_t pool[PWS_POOL_BYTES + PWS_INSTANCE_BYTES], before[PWS_MAX_SNAPSHOT_BYTES], after[sizeof before];
  size_t bytes;
  pws_config_t config = usual_config();
  config.pool = pool;
  config.pool_bytes = sizeof pool;
  DONE(pws_open(&config));
  EQUAL(primary(0, 4352, 1), 1);
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "first-half.frame"), 0);
  DONE(pws_snapshot(0, before, sizeof before, &bytes));
  forget_events();
  DONE(pws_self_test(&config, NULL));
  EQUAL(seen[PWS_EVENT_TYPE_ALERT].count, 0);
  DONE(pws_snapshot(0, after, sizeof after, &bytes));
  EQUAL(memcmp(before, after, bytes), 0);
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "second-half.frame"), 1);
}

CASE(open_refuses_memory_that_is_not_as_it_was_built) {
  pws_config_t config = config_with("uncleared.wasm");
  REFUSED(pws_open(&config), PWS_ERROR_MODULE, "WAMR_BUILD_ALLOC_WITH_USAGE");
}
