/* The receiver's life: opening, running the module step by step, reporting events, restarting after a trap. */
#include "receiver.h"

#include <stdio.h>
#include <string.h>

#include "runtime.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Wasm's memory is read in place, which needs a little-endian processor"
#endif

#define COUNT_MASK ((1u << PWS_STATUS_SHIFT) - 1)
#define LEAST_STACK_BYTES 256u
/* The most that WAMR's allocator can manage. */
#define MOST_POOL_BYTES (1u << 28)

static struct {
  /** What a call that takes `now` must return: PWS_STATUS_DONE if it may go ahead. */
  pws_result_t refusal;
  /** Of the last step. */
  uint32_t event_count;
  bool trapped;
  int64_t now;
  pws_config_t config;
  /** Where a Snapshot event goes in place of the callback, during pws_snapshot. */
  uint8_t *snapshot;
  size_t snapshot_bytes;
  /** The last failed start or trap, and its cause. */
  pws_result_t failure;
  char cause[PWS_CAUSE_BYTES];
} self = {.refusal = PWS_ERROR_NOT_OPEN};

static pws_result_t start(void) {
  pws_runtime_stop();
  self.event_count = 0;
  self.trapped = false;
  char cause[PWS_CAUSE_BYTES] = "";
  pws_result_t result = pws_runtime_start(&self.config, cause);
  self.refusal = result == PWS_STATUS_DONE ? PWS_STATUS_DONE : PWS_ERROR_NOT_OPEN;
  if (result != PWS_STATUS_DONE) {
    self.failure = result;
    memcpy(self.cause, cause, sizeof cause);
  }
  return result;
}

static void notify(const pws_event_t *event) {
  pws_result_t refusal = self.refusal;
  self.refusal = PWS_ERROR_IN_CALLBACK;
  self.config.on_event(event, self.config.context);
  self.refusal = refusal;
}

static void report_restart(void) {
  pws_event_t event = {.type = PWS_EVENT_TYPE_RESTARTED, .time = self.now, .text = self.cause};
  event.payload = (const uint8_t *)self.cause;
  event.payload_bytes = strlen(self.cause);
  notify(&event);
}

static pws_result_t recover(void) {
  const char *trap = pws_runtime_trap();
  snprintf(self.cause, sizeof self.cause, "%s", trap ? trap : "an event lies outside the module's memory");
  self.failure = PWS_ERROR_TRAP;
  pws_result_t result = start();
  if (result != PWS_STATUS_DONE) return result;
  self.trapped = true;
  report_restart();
  return PWS_ERROR_TRAP;
}

#define READ(field, offset) memcpy(&(field), record + (offset), sizeof(field))

/* False if the payload is not inside the module's memory. */
static bool decode(const uint8_t *record, pws_event_t *event) {
  uint32_t address, bytes;
  READ(address, PWS_EVENT_PAYLOAD_ADDRESS);
  READ(bytes, PWS_EVENT_PAYLOAD_BYTES);
  if (bytes > PWS_MAX_PAYLOAD_BYTES || (uint64_t)address + bytes > pws_runtime.memory_bytes) return false;
  event->type = (pws_event_type_t)record[PWS_EVENT_TYPE];
  READ(event->time, PWS_EVENT_TIME);
  READ(event->value, PWS_EVENT_VALUE);
  READ(event->message_id, PWS_EVENT_MESSAGE_ID);
  READ(event->serial, PWS_EVENT_SERIAL);
  READ(event->code, PWS_EVENT_CODE);
  READ(event->detail, PWS_EVENT_DETAIL);
  READ(event->alert_class, PWS_EVENT_CLASS);
  READ(event->scope, PWS_EVENT_SCOPE);
  READ(event->update, PWS_EVENT_UPDATE);
  READ(event->flags, PWS_EVENT_FLAGS);
  memcpy(event->language, record + PWS_EVENT_LANGUAGE, 2);
  event->language[2] = '\0';
  const uint8_t *payload = pws_runtime.memory + address;
  event->payload = bytes ? payload : NULL;
  event->payload_bytes = bytes;
  event->text = NULL;
  if (!(event->flags & PWS_ALERT_FLAG_TEXT)) return true;
  event->text = bytes ? (const char *)payload : "";
  return !bytes || (address + bytes < pws_runtime.memory_bytes && payload[bytes] == '\0');
}

static bool report_events(void) {
  if (self.event_count > pws_runtime.most_events) return false;
  for (uint32_t index = 0; index < self.event_count; index++) {
    pws_event_t event;
    if (!decode(pws_runtime.events + index * PWS_EVENT_BYTES, &event)) return false;
    if (event.type != PWS_EVENT_TYPE_SNAPSHOT || !self.snapshot) {
      notify(&event);
    } else {
      if (!event.payload || event.payload_bytes > PWS_MAX_SNAPSHOT_BYTES) return false;
      memcpy(self.snapshot, event.payload, event.payload_bytes);
      self.snapshot_bytes = event.payload_bytes;
    }
  }
  return true;
}

/* One step of the module, and the rest too unless the caller takes them one by one. */
static inline pws_result_t run(wasm_function_inst_t function, uint32_t cells[4]) {
  self.trapped = false;
  for (;;) {
    if (!pws_interpret(pws_runtime.environment, function, 4, cells)) return recover();
    self.event_count = cells[0] & COUNT_MASK;
    if (self.event_count && !report_events()) return recover();
    pws_result_t status = (pws_result_t)(cells[0] >> PWS_STATUS_SHIFT);
    if (status != PWS_STATUS_MORE) return status;
    if (self.config.sliced && !self.snapshot) {
      self.refusal = PWS_STATUS_BUSY;
      return status;
    }
    function = pws_runtime.resume;
  }
}

/* A refused call is a step without events. */
static pws_result_t refuse(pws_result_t result) {
  if (result != PWS_ERROR_IN_CALLBACK) {
    self.event_count = 0;
    self.trapped = false;
  }
  return result;
}

static inline pws_result_t enter(wasm_function_inst_t function, int64_t now, uint32_t code, const uint8_t *input,
                                 size_t bytes) {
  uint32_t cells[4] = {(uint32_t)now, (uint32_t)((uint64_t)now >> 32), code, (uint32_t)bytes};
  if (self.refusal) return refuse(self.refusal);
  if (!input) return refuse(PWS_ERROR_NULL);
  if (bytes > PWS_MAX_FRAME_BYTES) return refuse(PWS_STATUS_BAD_LENGTH);
  self.now = now;
  memmove(pws_runtime.input, input, bytes);
  return run(function, cells);
}

pws_result_t pws_frame(int64_t now, pws_channel_t channel, const uint8_t *frame, size_t bytes) {
  return enter(pws_runtime.frame, now, channel, frame, bytes);
}

pws_result_t pws_control(int64_t now, pws_control_t control, const uint8_t *input, size_t bytes) {
  return enter(pws_runtime.control, now, control, input, bytes);
}

pws_result_t pws_command(int64_t now, pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS],
                         const uint8_t *tail, size_t bytes) {
  if (self.refusal) return refuse(self.refusal);
  memcpy(pws_runtime.input, arguments, PWS_ARGUMENT_BYTES);
  if (bytes) memcpy(pws_runtime.input + PWS_ARGUMENT_BYTES, tail, bytes);
  return pws_control(now, control, pws_runtime.input, PWS_ARGUMENT_BYTES + bytes);
}

pws_result_t pws_resume(void) {
  if (self.refusal != PWS_STATUS_BUSY) return refuse(self.refusal);
  self.refusal = PWS_STATUS_DONE;
  uint32_t cells[4] = {0};
  return run(pws_runtime.resume, cells);
}

pws_result_t pws_repeat_events(void) {
  if (self.refusal < 0) return self.refusal;
  if (self.trapped) report_restart();
  return report_events() ? PWS_STATUS_DONE : recover();
}

pws_result_t pws_next_deadline(int64_t *deadline) {
  if (!deadline) return PWS_ERROR_NULL;
  *deadline = PWS_NEVER;
  if (self.refusal < 0) return self.refusal;
  uint32_t cells[4] = {0};
  if (!pws_interpret(pws_runtime.environment, pws_runtime.next_deadline, 0, cells)) return recover();
  memcpy(deadline, cells, sizeof *deadline);
  return PWS_STATUS_DONE;
}

pws_result_t pws_snapshot(int64_t now, uint8_t *snapshot, size_t capacity, size_t *bytes) {
  static const uint32_t none[PWS_ARGUMENTS];
  if (!snapshot || !bytes) return PWS_ERROR_NULL;
  *bytes = 0;
  if (self.refusal) return self.refusal;
  if (capacity < PWS_MAX_SNAPSHOT_BYTES) return PWS_STATUS_BAD_LENGTH;
  self.snapshot = snapshot;
  self.snapshot_bytes = 0;
  pws_result_t result = pws_command(now, PWS_CONTROL_SNAPSHOT, none, NULL, 0);
  self.snapshot = NULL;
  if (result == PWS_STATUS_DONE) *bytes = self.snapshot_bytes;
  return result;
}

static const char *refused_field(const pws_config_t *config) {
  if (!config) return "config is NULL";
  if (!config->pool) return "config.pool is NULL";
  if (!config->pool_bytes || config->pool_bytes > MOST_POOL_BYTES) return "config.pool_bytes is 0 or over 256 MiB";
  if (!config->module) return "config.module is NULL";
  if (!config->module_bytes || config->module_bytes > MOST_POOL_BYTES)
    return "config.module_bytes is 0 or over 256 MiB";
  if (config->stack_bytes && (config->stack_bytes < LEAST_STACK_BYTES || config->stack_bytes > config->pool_bytes))
    return "config.stack_bytes is under 256 or larger than the pool";
  if (!config->on_event) return "config.on_event is NULL";
  return NULL;
}

pws_result_t pws_open(const pws_config_t *config) {
  if (self.refusal == PWS_ERROR_IN_CALLBACK) return PWS_ERROR_IN_CALLBACK;
  if (self.refusal != PWS_ERROR_NOT_OPEN) return PWS_ERROR_ALREADY_OPEN;
  const char *refused = refused_field(config);
  if (refused) {
    snprintf(self.cause, sizeof self.cause, "%s", refused);
    return self.failure = PWS_ERROR_CONFIG;
  }
  self.config = *config;
  if (!config->stack_bytes) self.config.stack_bytes = PWS_STACK_BYTES;
  self.now = 0;
  return start();
}

pws_result_t pws_restart(void) {
  return self.refusal < 0 ? self.refusal : start();
}

pws_result_t pws_close(void) {
  if (self.refusal < 0) return self.refusal;
  pws_runtime_stop();
  self.refusal = PWS_ERROR_NOT_OPEN;
  return PWS_STATUS_DONE;
}

uint32_t pws_features(void) {
  return pws_runtime.features;
}

const char *pws_explain(pws_result_t result) {
  if (result < 0 && result == self.failure) return self.cause;
  switch (result) {
    case PWS_STATUS_DONE: return "done";
    case PWS_STATUS_MORE: return "more to do: call pws_resume";
    case PWS_STATUS_BUSY: return "the last call is unfinished: call pws_resume";
    case PWS_STATUS_BAD_TIME: return "the time is negative, or 2^53 or more";
    case PWS_STATUS_BAD_CHANNEL: return "no such channel";
    case PWS_STATUS_BAD_LENGTH: return "the length is out of range";
    case PWS_STATUS_BAD_CONTROL: return "no such control";
    case PWS_STATUS_BAD_ARGUMENT: return "an argument is out of range";
    case PWS_STATUS_UNSUPPORTED: return "this build leaves the feature out";
    case PWS_STATUS_FULL: return "no room for another identifier range";
    case PWS_STATUS_BAD_SNAPSHOT: return "the snapshot is damaged, or of a later format";
    case PWS_ERROR_CONFIG: return "the configuration was refused";
    case PWS_ERROR_MODULE: return "not a receiver module";
    case PWS_ERROR_ABI_VERSION: return "the module has another ABI version";
    case PWS_ERROR_POOL_TOO_SMALL: return "the pool is too small";
    case PWS_ERROR_TRAP: return "the module trapped";
    case PWS_ERROR_NOT_OPEN: return "the receiver is not open";
    case PWS_ERROR_ALREADY_OPEN: return "the receiver is already open";
    case PWS_ERROR_IN_CALLBACK: return "called from inside the callback";
    case PWS_ERROR_NULL: return "a pointer is NULL";
    default: return "unknown result";
  }
}
