#include "harness.h"

#define ALERT seen[PWS_EVENT_TYPE_ALERT]

CASE(an_alert_comes_with_its_fields_and_text) {
  const int64_t now = INT64_C(0x123456789ab);
  open_usual();
  EQUAL(play(now, PWS_CHANNEL_LTE_BCCH, "cmas.frame"), 1);
  CHECK(strcmp(ALERT.text, "Évacuez") == 0 && strcmp(ALERT.last.language, "fr") == 0);
  EQUAL(ALERT.last.time, now);
  EQUAL(ALERT.last.kind, PWS_KIND_CMAS);
  EQUAL(ALERT.last.alert_class, PWS_ALERT_CLASS_EXTREME);
  EQUAL(ALERT.last.message_id, 4384);
  EQUAL(ALERT.last.serial, 0x8015);
  EQUAL(ALERT.last.scope, PWS_SCOPE_AREA);
  EQUAL(ALERT.last.update, 5);
  EQUAL(ALERT.last.payload_bytes, 8);
  EQUAL(primary(now, 4352, 1), 1);
  EQUAL(ALERT.last.warning_type, PWS_WARNING_TYPE_EARTHQUAKE);
  EQUAL(ALERT.last.flags, PWS_ALERT_FLAG_SOUND | PWS_ALERT_FLAG_POPUP);
  CHECK(!ALERT.last.text && !ALERT.last.payload);
  EQUAL(seen[PWS_EVENT_TYPE_SNAPSHOT].count, 0);
}

CASE(a_timer_fires_at_its_deadline_and_a_clock_that_steps_back_does_no_harm) {
  int64_t deadline;
  open_usual();
  DONE(pws_next_deadline(&deadline));
  EQUAL(deadline, PWS_NEVER);
  EQUAL(play(HOUR, PWS_CHANNEL_LTE_BCCH, "first-half.frame"), 0);
  DONE(pws_next_deadline(&deadline));
  EQUAL(deadline, 4 * HOUR);
  DONE(pws_advance(0));
  DONE(pws_inspect(0));
  EQUAL(seen[PWS_EVENT_TYPE_NOTE].last.note, PWS_NOTE_UNFINISHED);
  DONE(pws_advance(9 * HOUR));
  EQUAL(seen[PWS_EVENT_TYPE_INCOMPLETE].last.time, 3 * HOUR);
  EQUAL(seen[PWS_EVENT_TYPE_INCOMPLETE].last.loss, PWS_LOSS_EXPIRED);
}

CASE(the_cell_and_the_identities_reach_the_module) {
  open_usual();
  DONE(pws_cell(0, PWS_RAT_LTE, "310-410", 0x1234, 0x89abcde));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "first-half.frame"), 0);
  play(0, PWS_CHANNEL_LTE_BCCH, "sib1.frame");
  EQUAL(seen[PWS_EVENT_TYPE_INCOMPLETE].count, 0);
  DONE(pws_cell(0, PWS_RAT_LTE, "310-41", 0x1234, 0x89abcde));
  EQUAL(seen[PWS_EVENT_TYPE_INCOMPLETE].count, 1);

  DONE(pws_identity(0, PWS_IDENTITY_S_TMSI, "01aBcDeF99"));
  play(0, PWS_CHANNEL_LTE_PCCH, "paging.frame");
  EQUAL(seen[PWS_EVENT_TYPE_PAGED].last.identity, PWS_IDENTITY_S_TMSI);
  DONE(pws_identity(0, PWS_IDENTITY_S_TMSI, ""));
  DONE(pws_identity(0, PWS_IDENTITY_IMSI, "001010123456789"));
  play(0, PWS_CHANNEL_LTE_PCCH, "paging.frame");
  EQUAL(seen[PWS_EVENT_TYPE_PAGED].count, 1);
  EQUAL(seen[PWS_EVENT_TYPE_PAGED].last.identity, PWS_IDENTITY_IMSI);
}

CASE(choices_positions_and_verdicts_reach_the_module) {
  open_usual();
  DONE(pws_languages(0, "en,es"));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "cmas.frame"), 0);
  DONE(pws_languages(0, "en,fr"));
  DONE(pws_disable(0, 4384, 4385));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "cmas.frame"), 0);
  DONE(pws_enable(0, 4384, 4384));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "cmas.frame"), 1);

  DONE(pws_position(0, -205000000, -105000000));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "area.frame"), 0);
  DONE(pws_position(0, -105000000, -205000000));
  EQUAL(ALERT.count, 1);
  DONE(pws_position_unknown(0));

  DONE(pws_set(0, PWS_SETTING_VERIFY_SIGNATURE, 1));
  EQUAL(play(0, PWS_CHANNEL_LTE_BCCH, "signed.frame"), 0);
  EQUAL(seen[PWS_EVENT_TYPE_VERIFY].last.payload_bytes, 50);
  DONE(pws_verdict(0, 4353, 7, true));
  CHECK(ALERT.last.flags & PWS_ALERT_FLAG_AUTHENTICATED);
}

CASE(a_snapshot_carries_shown_warnings_over_a_restart_for_a_day) {
  static uint8_t page[4096];
  size_t bytes;
  open_usual();
  EQUAL(primary(5 * HOUR, 4352, 1), 1);
  DONE(pws_snapshot(6 * HOUR, page, sizeof page, &bytes));
  EQUAL(bytes, 16 + 32);
  const int64_t gaps[] = {23 * HOUR - 1, 23 * HOUR, PWS_GAP_UNKNOWN, INT64_MAX};
  for (size_t at = 0; at < sizeof gaps / sizeof *gaps; at++) {
    DONE(pws_close());
    open_usual();
    DONE(pws_restore(0, page, sizeof page, gaps[at]));
    EQUAL(primary(0, 4352, 1), at > 0);
  }
}

CASE(a_sliced_call_goes_step_by_step_and_can_repeat_its_events) {
  size_t bytes;
  const uint8_t *frame = file_bytes("cmas.frame", &bytes);
  pws_config_t config = usual_config();
  config.sliced = true;
  DONE(pws_open(&config));
  pws_result_t result = pws_frame(0, PWS_CHANNEL_LTE_BCCH, frame, bytes);
  while (!ALERT.count) {
    EQUAL(result, PWS_STATUS_MORE);
    REFUSED(pws_advance(0), PWS_STATUS_BUSY, "pws_resume");
    result = pws_resume();
  }
  forget_events();
  DONE(pws_repeat_events());
  CHECK(ALERT.count == 1 && strcmp(ALERT.text, "Évacuez") == 0);
  while (result == PWS_STATUS_MORE) result = pws_resume();
  DONE(result);
  DONE(pws_repeat_events());
  EQUAL(ALERT.count, 1);
  EQUAL(seen[PWS_EVENT_TYPE_SNAPSHOT].count, 0);
}
