/* Plays one warning to an instance of its own. */
#include "event.h"
#include "receiver.h"

#define TEXT "Self-test: 100%"
/* Far more than a frame takes. A damaged module may never say that it is done. */
#define MOST_STEPS 100

#define FRAME(channel, octets) {PWS_CHANNEL_##channel, sizeof(octets) - 1, octets}

/* A national alert, in two segments on each radio with SIBs, and as a page. A build reads at least one of them. */
static const struct {
  uint8_t channel, bytes;
  const char *octets;
} FRAMES[] = {
    FRAME(LTE_BCCH,
          "\x00\x40\x1d\x21\x11\x27\xff\x00\x06\x40\x3a\x66\x5b\x7b\x94\x52\xfc\xee\x83\xa5\x00\xd0\x72\xa3\x51\xa8"
          "\xd4\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x2d\x06\x83"
          "\x51\xa8\xd4\x7a\x2d\x06\x83\x41\xe0\x00"),
    FRAME(LTE_BCCH,
          "\x00\x40\x14\x81\x11\x27\xff\x08\x24\x51\xa8\xd4\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x2d\x06\x83\x51\xa8\xd4"
          "\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x2d\x06\x83\x51\xa8\xd4\x7a\x20\x01\xc0\x00"),
    FRAME(NB_BCCH,
          "\x00\x22\x8e\x90\x44\x49\xff\xc0\x01\x90\x0e\x99\x96\xde\xe5\x14\xbf\x3b\xa0\xe9\x40\x34\x1c\xa8\xd4\x6a"
          "\x35\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x8b\x41\xa0"
          "\xd4\x6a\x35\x1e\x8b\x41\xa0\xd0\x78\x00"),
    FRAME(NB_BCCH,
          "\x00\x22\x8a\x40\x44\x49\xff\xc2\x09\x14\x6a\x35\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x8b\x41\xa0\xd4\x6a\x35"
          "\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x8b\x41\xa0\xd4\x6a\x35\x1e\x88\x00\x70\x00"),
    FRAME(NR_BCCH,
          "\x00\x19\x04\x44\x9f\xfc\x00\x19\x00\xe9\x99\x6d\xee\x51\x4b\xf3\xba\x0e\x94\x03\x41\xca\x8d\x46\xa3\x51"
          "\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8\xb4\x1a\x0d\x46"
          "\xa3\x51\xe8\xb4\x1a\x0d\x07\x80"),
    FRAME(NR_BCCH,
          "\x00\x18\x04\x44\x9f\xfc\x20\x91\x46\xa3\x51\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8"
          "\xb4\x1a\x0d\x46\xa3\x51\xe8\xb4\x1a\x0d\x46\xa3\x51\xe8\x80\x07\x00"),
    FRAME(GSM_CBS,
          "\x7f\xf0\x11\x12\x0f\x11\xd3\x32\xdb\xdc\xa2\x97\xe7\x74\x1d\x28\x06\x83\x95\x1a\x8d\x46\xa3\xd1\x68\x34"
          "\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1"
          "\x68\x34\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1\x68\x34\x1a\x8d\x46"
          "\xa3\xd1\x68\x34\x1a\x8d\x46\xa3\xd1\x00"),
};

/* Counts the alerts, and those with the right text. False after a trap. */
static bool play(const pws_instance_t *instance, size_t index, unsigned *alerts, unsigned *right) {
  uint32_t cells[4] = {0, 0, FRAMES[index].channel, FRAMES[index].bytes};
  memcpy(instance->input, FRAMES[index].octets, FRAMES[index].bytes);
  for (unsigned step = 0; step < MOST_STEPS; step++) {
    if (!pws_instance_call(instance, step ? instance->resume : instance->frame, cells)) return false;
    if (PWS_EVENT_COUNT(cells[0]) > instance->most_events) return false;
    for (size_t at = 0; at < PWS_EVENT_COUNT(cells[0]); at++) {
      pws_event_t event;
      if (!pws_read_event(instance, instance->events + at * PWS_EVENT_BYTES, &event)) return false;
      if (event.type != PWS_EVENT_TYPE_ALERT) continue;
      ++*alerts;
      if (event.text && strcmp(event.text, TEXT) == 0) ++*right;
    }
    if (PWS_STATUS_OF(cells[0]) != PWS_STATUS_MORE) return true;
  }
  return false;
}

static pws_result_t test(const pws_instance_t *instance, char *cause) {
  unsigned alerts = 0, right = 0;
  for (size_t index = 0; index < sizeof FRAMES / sizeof *FRAMES; index++)
    if (!play(instance, index, &alerts, &right))
      return pws_fail(PWS_ERROR_SELF_TEST, cause, "the module trapped in the self-test", "");
  /* The copies on its other radios are duplicates. */
  if (alerts == 1 && right == 1) return PWS_STATUS_DONE;
  return pws_fail(PWS_ERROR_SELF_TEST, cause, "the module did not show the self-test's warning once, as it was sent", "");
}

pws_result_t pws_self_test(const pws_config_t *config, char cause[PWS_CAUSE_BYTES]) {
  char unread[PWS_CAUSE_BYTES];
  pws_instance_t instance = {0};
  if (!cause) cause = unread;
  pws_result_t result = pws_start(&instance, config, cause);
  if (result != PWS_STATUS_DONE) return result;
  result = test(&instance, cause);
  pws_stop(&instance);
  return result;
}
