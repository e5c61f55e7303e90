/* Held warnings over a restart, builds of other sizes, and the clock's helper. */
#include "harness.h"

static uint8_t record[PWS_MAX_HOLDS_BYTES];

CASE(held_warnings_go_round_in_a_padded_record_also_when_sliced) {
  size_t bytes;
  pws_config_t config = usual_config();
  config.sliced = true;
  open_usual();
  DONE(pws_position(0, 0, 0));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "area.frame"), 0);
  EQUAL(pws_save_holds(0, record, 16, &bytes), PWS_STATUS_BAD_LENGTH);
  memset(record, 0xff, sizeof record);
  DONE(pws_save_holds(0, record, sizeof record, &bytes));
  EQUAL(seen[PWS_EVENT_TYPE_HOLDS].count, 0);
  DONE(pws_close());

  DONE(pws_open(&config));
  record[bytes - 1] ^= 1;
  REFUSED(pws_restore_holds(0, record, sizeof record, MINUTE), PWS_STATUS_BAD_HOLDS, "damaged");
  record[bytes - 1] ^= 1;
  DONE(pws_restore_holds(0, record, sizeof record, MINUTE));
  pws_result_t result = pws_position(0, -105000000, -205000000);
  while (result == PWS_STATUS_MORE) result = pws_resume();
  EQUAL(strcmp(seen[PWS_EVENT_TYPE_ALERT].text, "Flood"), 0);
}

CASE(a_small_build_keeps_the_newest_of_a_long_snapshot_also_over_a_trap_and_refuses_a_long_frame) {
  size_t bytes;
  open_usual();
  for (uint16_t code = 0; code < 32; code++) EQUAL(primary(0, 4352, (uint16_t)(code << 4)), 1);
  DONE(pws_snapshot(0, record, PWS_MAX_SNAPSHOT_BYTES, &bytes));
  DONE(pws_close());

  pws_config_t config = config_with("lte-small.wasm");
  DONE(pws_open(&config));
  DONE(pws_restore(0, record, bytes, 0));
  EQUAL(pws_simulate_trap(0), PWS_ERROR_TRAP);
  for (uint16_t code = 31; code >= 15; code--) EQUAL(primary(0, 4352, (uint16_t)(code << 4)), code == 15);
  DONE(pws_snapshot(0, record, 16 + 16 * 32, &bytes));
  EQUAL(pws_frame(0, PWS_CHANNEL_LTE_BCCH, record, 321), PWS_STATUS_BAD_LENGTH);
  EQUAL(pws_control(0, PWS_CONTROL_RESTORE, record, 321), PWS_STATUS_BAD_LENGTH);
  EQUAL(pws_save_holds(0, record, sizeof record, &bytes), PWS_STATUS_UNSUPPORTED);
}

CASE(a_trap_keeps_the_cell_whose_own_network_was_named_after_it) {
  open_usual();
  DONE(pws_cell(0, PWS_RAT_LTE, "262-02", 1, 1));
  for (int is_other = 0; is_other < 2; is_other++) {
    DONE(pws_plmn(0, is_other ? "228-01" : "262-02"));
    forget_events();
    EQUAL(pws_simulate_trap(0), PWS_ERROR_TRAP);
    EQUAL(seen[PWS_EVENT_TYPE_ACQUIRE].count, !is_other);
  }
}

CASE(a_tick_is_widened_over_its_wraps_and_an_earlier_stamp_is_no_wrap) {
  pws_ticks_t ticks = {0};
  EQUAL(pws_ticks_to_ms(&ticks, 0xffff8000u, 32768), 131071000);
  EQUAL(pws_ticks_to_ms(&ticks, 0x4000, 32768), 131072500);
  EQUAL(pws_ticks_to_ms(&ticks, 0xffffc000u, 32768), 131071500);
  for (uint32_t quarter = 1; quarter <= 400; quarter++) pws_ticks_to_ms(&ticks, quarter << 30, 32768);
  EQUAL(pws_ticks_to_ms(&ticks, 0, 32768), INT64_C(101) * 131072000);
}
