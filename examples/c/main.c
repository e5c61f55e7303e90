/* Shows an earthquake warning once, however often the cell repeats it and the program starts. */
#include <stdio.h>
#include <time.h>

#include "pws.h"
#include "store.h"

static uint8_t pool[PWS_POOL_BYTES];
static bool worth_storing;

static void on_event(const pws_event_t *event, void *context) {
  (void)context;
  if (event->type == PWS_EVENT_TYPE_ALERT)
    printf("warning %u: %s\n", event->message_id, event->text ? event->text : "take cover");
  if (event->type == PWS_EVENT_TYPE_ACQUIRE) printf("modem, read SIB%u\n", event->sib);
  if (event->type == PWS_EVENT_TYPE_SNAPSHOT_CHANGED) worth_storing = true;
}

static bool succeeded(pws_result_t result) {
  if (result != PWS_STATUS_DONE) fprintf(stderr, "pws: %s\n", pws_explain(result));
  return result == PWS_STATUS_DONE;
}

int main(void) {
  const pws_config_t config = {
      .pool = pool,
      .pool_bytes = sizeof pool,
      .module = pws_module,
      .module_bytes = pws_module_bytes,
      .on_event = on_event,
  };
  if (!succeeded(pws_open(&config))) return 1;
  store_restore(0, time(NULL) * INT64_C(1000));
  succeeded(pws_cell(0, PWS_RAT_LTE, "001-01", 1, 1));

  /* In a device the baseband brings the frames, and a timer wakes this loop at the deadline. */
  const uint8_t sib10[] = {0x00, 0x20, 0x11, 0x00, 0x70, 0x10, 0x01, 0x80};
  for (int64_t now = 0; now < 1000; now += 80) {
    int64_t deadline;
    succeeded(pws_next_deadline(&deadline));
    if (deadline != PWS_NEVER && deadline <= now) succeeded(pws_advance(now));
    succeeded(pws_frame(now, PWS_CHANNEL_LTE_BCCH, sib10, sizeof sib10));
    if (worth_storing) worth_storing = !store_save(now, time(NULL) * INT64_C(1000));
  }
  return !succeeded(pws_close());
}
