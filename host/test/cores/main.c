/* Plays the calls of calls.h to two receivers in turn, and prints what the first does. Each core runs this. */
#include <stdio.h>
#include <string.h>

#include "calls.h"
#include "pws_receiver.h"

#ifndef RECEIVERS
#define RECEIVERS 2
#endif

static void print_hex(const void *octets, size_t count) {
  static char line[2 * 32 + 1];
  for (size_t done = 0; done < count;) {
    char *next = line;
    for (; done < count && next < line + sizeof line - 1; done++) {
      *next++ = "0123456789abcdef"[((const uint8_t *)octets)[done] >> 4];
      *next++ = "0123456789abcdef"[((const uint8_t *)octets)[done] & 15];
    }
    *next = '\0';
    puts(line);
  }
}

#define PRINT(field) print_hex(&(field), sizeof(field))

/* In the order of the ABI's record, but for the payload's address and length. */
static void on_event(const pws_event_t *event, void *is_printed) {
  const uint8_t small[] = {(uint8_t)event->type, event->code, event->detail, event->alert_class};
  if (!is_printed) return;
  PRINT(event->time), PRINT(event->value), PRINT(event->serial), PRINT(event->message_id), PRINT(small);
  PRINT(event->flags), print_hex(event->language, 2), PRINT(event->scope), PRINT(event->update);
  print_hex(event->payload, event->payload_bytes);
}

int main(void) {
  static uint8_t pool[PWS_POOL_BYTES + (RECEIVERS - 1) * PWS_INSTANCE_BYTES];
  static pws_receiver_t receivers[RECEIVERS];
  static char cause[PWS_CAUSE_BYTES];
  pws_config_t config = {pool, sizeof pool, pws_module, pws_module_bytes, 0, on_event, pool, false};
  if (pws_self_test(&config, cause) != PWS_STATUS_DONE) return puts(cause), 1;
  for (size_t index = 0; index < RECEIVERS; index++, config.context = NULL) {
    pws_result_t result = pws_receiver_open(&receivers[index], &config);
    if (result != PWS_STATUS_DONE) return puts(pws_receiver_explain(&receivers[index], result)), 1;
  }
  puts(pws_receiver_release(receivers));

  for (const call_t *call = CALLS; call < CALLS + sizeof CALLS / sizeof *CALLS; call++) {
    for (pws_receiver_t *receiver = receivers; receiver < receivers + RECEIVERS; receiver++) {
      const uint8_t *octets = (const uint8_t *)call->octets;
      int8_t result = (int8_t)(call->is_frame
                                   ? pws_receiver_frame(receiver, call->now, (pws_channel_t)call->code, octets, call->bytes)
                                   : pws_receiver_control(receiver, call->now, (pws_control_t)call->code, octets, call->bytes));
      int64_t deadline;
      pws_receiver_next_deadline(receiver, &deadline);
      if (receiver == receivers) PRINT(result), PRINT(deadline);
    }
  }
  return 0;
}
