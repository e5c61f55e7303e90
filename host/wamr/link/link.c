/*
 * The device numbers its reports, and does nothing new until the host has quoted the number of the
 * last one. Until then that step's events stay in the module, so a report can always be sent again.
 */
#include "link.h"

#include <string.h>

#include "framing.h"

#define REPEAT_MS 500
#define OWN_CLOCK (-1)
#define BOOT_TURN 0
#define LAST_TURN 0xfffe
#define FLAG_COUNT 1

/* The type of a request, and the cause of a report. The last two are never asked for. */
enum { NEXT = 0, FRAME = 1, CONTROL = 2, RESTART = 3, CALIBRATE = 4, MEMORY = 5, TRAP = 6, HEALTH = 7 };
enum { BOOT = 128, TIMER = 129 };

typedef struct {
  uint8_t type, flags;
  uint16_t turn;
  uint32_t code;
  int64_t time;
} request_t;

typedef struct {
  uint8_t cause;
  int8_t result;
  uint16_t turn;
  uint32_t figure_count;
  int64_t deadline;
  uint32_t figures[LINK_MAX_FIGURES];
} report_t;

_Static_assert(sizeof(request_t) == 16 && offsetof(report_t, figures) == 16, "these structs are the wire format");

static struct {
  link_config_t config;
  framing_reader_t reader;
  framing_writer_t writer;
  /** The last report, and whether the module's last step belongs to it. */
  report_t report;
  bool has_events, acknowledged, sending;
  int64_t sent_at;
  /** Why the receiver is not open, or 0. */
  pws_result_t failure;
  bool host_drives_time;
  /** The device's clock plus this is the module's time, so that it runs on from a host's last. */
  int64_t clock_offset;
} self;

#define PUT(offset, field) memcpy(record + (offset), &(field), sizeof(field))

static void send_event(const pws_event_t *event, void *context) {
  (void)context;
  if (!self.sending) return;
  uint8_t record[PWS_EVENT_BYTES] = {0};
  uint32_t payload_bytes = (uint32_t)event->payload_bytes;
  record[PWS_EVENT_TYPE] = (uint8_t)event->type;
  PUT(PWS_EVENT_TIME, event->time);
  PUT(PWS_EVENT_VALUE, event->value);
  PUT(PWS_EVENT_SERIAL, event->serial);
  PUT(PWS_EVENT_MESSAGE_ID, event->message_id);
  PUT(PWS_EVENT_CODE, event->code);
  PUT(PWS_EVENT_DETAIL, event->detail);
  PUT(PWS_EVENT_CLASS, event->alert_class);
  PUT(PWS_EVENT_PAYLOAD_BYTES, payload_bytes);
  PUT(PWS_EVENT_FLAGS, event->flags);
  PUT(PWS_EVENT_SCOPE, event->scope);
  PUT(PWS_EVENT_UPDATE, event->update);
  memcpy(record + PWS_EVENT_LANGUAGE, event->language, 2);
  framing_write(&self.writer, record, sizeof record);
  framing_write(&self.writer, event->payload, payload_bytes);
}

static void send_report(void) {
  framing_begin(&self.writer);
  framing_write(&self.writer, &self.report, offsetof(report_t, figures) + self.report.figure_count * sizeof(uint32_t));
  if (self.failure) {
    const char *cause = pws_explain(self.failure);
    framing_write(&self.writer, cause, strlen(cause));
  } else if (self.has_events) {
    self.sending = true;
    pws_repeat_events();
    self.sending = false;
  }
  framing_end(&self.writer);
  self.sent_at = self.config.clock();
}

/* A host that sleeps asks this after every call, so a counted step has its count as a second figure. */
static pws_result_t ask_deadline(const link_meter_t *meter) {
  if (!meter) return pws_next_deadline(&self.report.deadline);
  meter->start();
  pws_result_t result = pws_next_deadline(&self.report.deadline);
  uint32_t count = meter->stop();
  self.report.figures[self.report.figure_count++] = count;
  return result;
}

static void report_counted(uint8_t cause, pws_result_t result, bool has_events, const link_meter_t *meter) {
  pws_result_t asked = ask_deadline(meter);
  if (asked < 0 && result >= 0) result = asked;
  if (result < 0 && result != PWS_ERROR_TRAP && !self.failure) self.failure = result;
  self.report.cause = cause;
  self.report.result = (int8_t)(self.failure ? self.failure : result);
  self.report.turn = cause == BOOT ? BOOT_TURN : (uint16_t)(self.report.turn % LAST_TURN + 1);
  self.has_events = has_events || result == PWS_ERROR_TRAP;
  self.acknowledged = false;
  send_report();
}

static void report(uint8_t cause, pws_result_t result, bool has_events) {
  report_counted(cause, result, has_events, NULL);
}

/* It is a part of each start, and grows with the module. */
static uint32_t count_checksum(const link_meter_t *meter) {
  meter->start();
  pws_release_of(self.config.module, self.config.module_bytes);
  return meter->stop();
}

static void start_receiver(uint8_t cause, const link_meter_t *meter) {
  pws_close();
  if (meter) meter->start();
  self.failure = pws_open(&(pws_config_t){
      .pool = self.config.pool,
      .pool_bytes = self.config.pool_bytes,
      .module = self.config.module,
      .module_bytes = self.config.module_bytes,
      .on_event = send_event,
      .sliced = true,
  });
  uint32_t count = meter ? meter->stop() : 0;
  const uint32_t figures[] = {LINK_VERSION, PWS_ABI_VERSION, pws_features(), count, meter ? count_checksum(meter) : 0};
  memcpy(self.report.figures, figures, sizeof figures);
  self.report.figure_count = meter ? 5 : 3;
  report(cause, self.failure, false);
}

/* The module's time for a request, which also says whose clock runs from now on. */
static int64_t take_time(int64_t time) {
  int64_t clock = self.config.clock();
  if (time == OWN_CLOCK) {
    self.host_drives_time = false;
    return clock + self.clock_offset;
  }
  if (time >= 0 && !(time >> PWS_TIME_BITS)) {
    self.host_drives_time = true;
    self.clock_offset = time - clock;
  }
  return time;
}

/* NULL unless the request is to be counted. */
static const link_meter_t *meter_for(const request_t *request) {
  return request->flags & FLAG_COUNT ? self.config.meter : NULL;
}

/* One call of the library, and if asked its count. The callback does nothing here: the report repeats the events. */
#define STEP(cause, request, call)                  \
  do {                                              \
    const link_meter_t *meter = meter_for(request); \
    pws_result_t result;                            \
    if (meter) {                                    \
      meter->start();                               \
      result = call;                                \
      self.report.figures[0] = meter->stop();       \
    } else {                                        \
      result = call;                                \
    }                                               \
    self.report.figure_count = meter ? 1 : 0;       \
    report_counted(cause, result, true, meter);     \
  } while (0)

static void refuse(const request_t *request, pws_status_t status) {
  self.report.figure_count = 0;
  report(request->type, (pws_result_t)status, false);
}

static void run_module(const request_t *request, const uint8_t *input, size_t bytes) {
  int64_t now = take_time(request->time);
  /* An enum may be one octet wide. */
  uint8_t code = request->code > UINT8_MAX ? UINT8_MAX : (uint8_t)request->code;
  if (request->type == FRAME) STEP(FRAME, request, pws_frame(now, (pws_channel_t)code, input, bytes));
  else if (request->type == TRAP) STEP(TRAP, request, pws_simulate_trap(now));
  else STEP(CONTROL, request, pws_control(now, (pws_control_t)code, input, bytes));
}

static void measure(const request_t *request) {
  const link_meter_t *meter = self.config.meter;
  self.report.figure_count = (request->type == CALIBRATE ? meter->calibrate : meter->memory)(self.report.figures);
  report(request->type, PWS_STATUS_DONE, false);
}

static void report_health(void) {
  self.report.figures[0] = self.config.reset_cause;
  self.report.figures[1] = self.config.clock_source;
  self.report.figure_count = 2;
  report(HEALTH, PWS_STATUS_DONE, false);
}

static void serve(const request_t *request, const uint8_t *input, size_t bytes) {
  if (request->turn != self.report.turn) {
    send_report();
  } else if (request->type == RESTART) {
    take_time(request->time);
    start_receiver(RESTART, meter_for(request));
  } else if (self.report.result == PWS_STATUS_MORE) {
    /* The module finishes one call before the next. The cause tells the host that a new request must come again. */
    STEP(NEXT, request, pws_resume());
  } else if (request->type == NEXT) {
    self.acknowledged = true;
  } else if (request->type == FRAME || request->type == CONTROL || request->type == TRAP) {
    run_module(request, input, bytes);
  } else if ((request->type == CALIBRATE || request->type == MEMORY) && self.config.meter && !self.failure) {
    measure(request);
  } else if (request->type == HEALTH) {
    report_health();
  } else {
    refuse(request, PWS_STATUS_UNSUPPORTED);
  }
}

void link_open(const link_config_t *config) {
  memset(&self, 0, sizeof self);
  self.config = *config;
  self.writer.send = config->send;
  start_receiver(BOOT, NULL);
}

void link_receive(uint8_t octet) {
  size_t length = framing_read(&self.reader, octet);
  request_t request;
  if (length < sizeof request) return;
  memcpy(&request, self.reader.packet, sizeof request);
  serve(&request, self.reader.packet + sizeof request, length - sizeof request);
}

int64_t link_poll(void) {
  if (self.host_drives_time) return PWS_NEVER;
  int64_t clock = self.config.clock();
  if (self.acknowledged) {
    if (self.report.deadline < 0) return PWS_NEVER;
    if (clock + self.clock_offset < self.report.deadline) return self.report.deadline - self.clock_offset;
    self.report.figure_count = 0;
    report(TIMER, pws_advance(clock + self.clock_offset), true);
  } else if (clock >= self.sent_at + REPEAT_MS) {
    send_report();
  }
  return self.sent_at + REPEAT_MS;
}
