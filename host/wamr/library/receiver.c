/* The receiver's life: opening, running the module step by step, reporting events, restarting after a trap. */
#include "receiver.h"

#include <stdio.h>
#include <string.h>

#include "runtime.h"
#include "standing.h"

#define COUNT_MASK ((1u << PWS_STATUS_SHIFT) - 1)
#define LEAST_STACK_BYTES 256u
/* The most that WAMR's allocator can manage. */
#define MOST_POOL_BYTES (1u << 28)

/* What is left to do when the module has finished a call. */
enum { NOTE_CONTROL = 1, COPY_TABLE = 2, RETURN_STATUS = 4 };

static struct {
  /** What a call that takes `now` must return: PWS_STATUS_DONE if it may go ahead. */
  pws_result_t refusal;
  /** Of the last step. */
  uint8_t event_count;
  bool trapped;
  uint8_t chores;
  int64_t now;
  pws_config_t config;
  /** The control that runs. */
  pws_control_t control;
  uint32_t arguments[PWS_ARGUMENTS];
  size_t tail_bytes;
  /** The status of a call whose table is still being copied, and whether that starts with the next step. */
  pws_result_t status;
  bool copies_next;
  /** The library asked for the snapshot, so the callback does not get it. */
  bool hides_snapshot;
  /** The last failed start or trap, and its cause. */
  pws_result_t failure;
  char cause[PWS_CAUSE_BYTES];
} self = {.refusal = PWS_ERROR_NOT_OPEN};

static pws_result_t start(void) {
  pws_runtime_stop();
  self.event_count = self.chores = 0;
  self.trapped = self.copies_next = false;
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

/* False if an event is not inside the module's memory. */
static bool report_events(bool is_repeat) {
  if (self.trapped) {
    const uint8_t *cause = (const uint8_t *)self.cause;
    notify(&(pws_event_t){.type = PWS_EVENT_TYPE_RESTARTED, .time = self.now, .text = self.cause, .payload = cause,
                          .payload_bytes = strlen(self.cause)});
  }
  if (self.event_count > pws_runtime.most_events) return false;
  for (uint32_t index = 0; index < self.event_count; index++) {
    pws_event_t event;
    if (!pws_read_event(pws_runtime.events + index * PWS_EVENT_BYTES, &event)) return false;
    if (event.type == PWS_EVENT_TYPE_SNAPSHOT_CHANGED && !is_repeat) self.chores |= COPY_TABLE;
    if (event.type == PWS_EVENT_TYPE_SNAPSHOT && !is_repeat) {
      pws_standing_note_snapshot(self.now, 0, event.payload, event.payload_bytes);
      self.chores &= (uint8_t)~COPY_TABLE;
    }
    if (event.type != PWS_EVENT_TYPE_SNAPSHOT || !self.hides_snapshot) notify(&event);
  }
  return true;
}

static void write_input(const uint32_t arguments[PWS_ARGUMENTS], const uint8_t *tail, size_t bytes) {
  memcpy(pws_runtime.input, arguments, PWS_ARGUMENT_BYTES);
  if (bytes) memcpy(pws_runtime.input + PWS_ARGUMENT_BYTES, tail, bytes);
}

/* A control to a new instance. Only the cell's events are news: they ask for SIB1, and so for the warnings again. */
static bool tell_again(pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS], const uint8_t *tail,
                       size_t bytes) {
  uint32_t cells[4] = {PWS_HALVES(self.now), control, (uint32_t)(PWS_ARGUMENT_BYTES + bytes)};
  write_input(arguments, tail, bytes);
  bool ran = pws_interpret(pws_runtime.environment, pws_runtime.control, 4, cells);
  while (ran && cells[0] >> PWS_STATUS_SHIFT == PWS_STATUS_MORE)
    ran = pws_interpret(pws_runtime.environment, pws_runtime.resume, 4, cells);
  self.event_count = control == PWS_CONTROL_CELL ? cells[0] & COUNT_MASK : 0;
  return ran;
}

static pws_result_t recover(void) {
  const char *trap = pws_runtime_trap();
  snprintf(self.cause, sizeof self.cause, "%s", trap ? trap : "an event lies outside the module's memory");
  self.failure = PWS_ERROR_TRAP;
  pws_result_t result = start();
  if (result == PWS_STATUS_DONE && !pws_standing_repeat(self.now, tell_again)) {
    /* What we kept traps too. Warnings with default settings are better than none. */
    pws_standing_forget();
    result = start();
  }
  if (result != PWS_STATUS_DONE) return result;
  self.trapped = true;
  if (!report_events(false)) self.event_count = 0;
  return PWS_ERROR_TRAP;
}

static pws_result_t do_chores(pws_result_t status);

static pws_result_t await_resume(void) {
  self.refusal = PWS_STATUS_BUSY;
  return PWS_STATUS_MORE;
}

/* One step of the module, and the rest too unless the caller takes them one by one. */
static inline pws_result_t run(wasm_function_inst_t function, uint32_t cells[4]) {
  self.trapped = false;
  for (;; function = pws_runtime.resume) {
    if (!pws_interpret(pws_runtime.environment, function, 4, cells)) return recover();
    self.event_count = cells[0] & COUNT_MASK;
    if (self.event_count && !report_events(false)) return recover();
    pws_result_t status = (pws_result_t)(cells[0] >> PWS_STATUS_SHIFT);
    if (status != PWS_STATUS_MORE) return self.chores ? do_chores(status) : status;
    if (self.config.sliced) return await_resume();
  }
}

static pws_result_t take_snapshot(void) {
  uint32_t cells[4] = {PWS_HALVES(self.now), PWS_CONTROL_SNAPSHOT, PWS_ARGUMENT_BYTES};
  memset(pws_runtime.input, 0, PWS_ARGUMENT_BYTES);
  self.hides_snapshot = true;
  return run(pws_runtime.control, cells);
}

static void note_control(pws_result_t status) {
  if (status == PWS_STATUS_DONE) pws_standing_note(self.control, self.arguments);
  if (self.control != PWS_CONTROL_RESTORE || (status != PWS_STATUS_DONE && status != PWS_STATUS_BAD_SNAPSHOT)) return;
  size_t bytes = status == PWS_STATUS_DONE && self.arguments[0] ? self.tail_bytes : 0;
  uint64_t gap = (uint64_t)self.arguments[2] << 32 | self.arguments[1];
  pws_standing_note_snapshot(self.now, gap, pws_runtime.input + PWS_ARGUMENT_BYTES, bytes);
}

/* The table is copied after its alert has been reported, in a step of its own, so that it delays no warning. */
static pws_result_t do_chores(pws_result_t status) {
  uint8_t chores = self.chores;
  self.chores = 0;
  if (chores & RETURN_STATUS) return self.status;
  if (chores & NOTE_CONTROL) note_control(status);
  if (!(chores & COPY_TABLE)) return status;
  self.status = status;
  self.chores = RETURN_STATUS;
  self.copies_next = self.config.sliced;
  return self.copies_next ? await_resume() : take_snapshot();
}

/* A refused call is a step without events. */
static pws_result_t refuse(pws_result_t result) {
  if (self.refusal != PWS_ERROR_IN_CALLBACK) {
    self.event_count = 0;
    self.trapped = false;
  }
  return result;
}

pws_result_t pws_frame(int64_t now, pws_channel_t channel, const uint8_t *frame, size_t bytes) {
  uint32_t cells[4] = {PWS_HALVES(now), channel, (uint32_t)bytes};
  if (self.refusal) return refuse(self.refusal);
  if (bytes > PWS_MAX_FRAME_BYTES) return refuse(PWS_STATUS_BAD_LENGTH);
  if (!frame) return refuse(PWS_ERROR_NULL);
  self.now = now;
  memcpy(pws_runtime.input, frame, bytes);
  return run(pws_runtime.frame, cells);
}

pws_result_t pws_command(int64_t now, pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS],
                         const uint8_t *tail, size_t bytes) {
  uint32_t cells[4] = {PWS_HALVES(now), control, (uint32_t)(PWS_ARGUMENT_BYTES + bytes)};
  if (self.refusal) return refuse(self.refusal);
  self.now = now;
  self.hides_snapshot = false;
  if (control != PWS_CONTROL_ADVANCE) {
    self.chores = NOTE_CONTROL;
    self.control = control;
    self.tail_bytes = bytes;
    memcpy(self.arguments, arguments, PWS_ARGUMENT_BYTES);
  }
  write_input(arguments, tail, bytes);
  return run(pws_runtime.control, cells);
}

pws_result_t pws_control(int64_t now, pws_control_t control, const uint8_t *input, size_t bytes) {
  uint32_t arguments[PWS_ARGUMENTS];
  if (bytes < PWS_ARGUMENT_BYTES || bytes > PWS_MAX_FRAME_BYTES) return refuse(PWS_STATUS_BAD_LENGTH);
  if (!input) return refuse(PWS_ERROR_NULL);
  memcpy(arguments, input, PWS_ARGUMENT_BYTES);
  return pws_command(now, control, arguments, input + PWS_ARGUMENT_BYTES, bytes - PWS_ARGUMENT_BYTES);
}

pws_result_t pws_resume(void) {
  if (self.refusal != PWS_STATUS_BUSY) return refuse(self.refusal);
  self.refusal = PWS_STATUS_DONE;
  uint32_t cells[4] = {0};
  if (!self.copies_next) return run(pws_runtime.resume, cells);
  self.copies_next = false;
  return take_snapshot();
}

pws_result_t pws_repeat_events(void) {
  if (self.refusal < 0) return self.refusal;
  return report_events(true) ? PWS_STATUS_DONE : recover();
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
  if (!snapshot || !bytes) return PWS_ERROR_NULL;
  *bytes = 0;
  if (self.refusal) return self.refusal;
  if (capacity < PWS_MAX_SNAPSHOT_BYTES) return PWS_STATUS_BAD_LENGTH;
  self.now = now;
  pws_result_t result = take_snapshot();
  while (result == PWS_STATUS_MORE) result = pws_resume();
  if (result == PWS_STATUS_DONE) *bytes = pws_standing_copy_snapshot(snapshot);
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
  pws_standing_forget();
  return start();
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
  return result < 0 && result == self.failure ? self.cause : pws_describe(result);
}
