/* A modem with two SIMs. Each has a receiver, in a task that sleeps until a frame comes or a deadline does. */
#include "FreeRTOS.h"
#include "pws_receiver.h"
#include "queue.h"
#include "semphr.h"
#include "siren.h"
#include "task.h"
#include "wasm_export.h"

#define RECEIVER_STACK_BYTES 3072

typedef struct {
  pws_channel_t channel;
  const uint8_t *octets;
  size_t bytes;
} frame_t;

typedef struct {
  const char *name;
  TaskHandle_t task;
  QueueHandle_t frames;
  pws_receiver_t receiver;
} sim_t;

static sim_t sims[] = {{.name = "SIM 1"}, {.name = "SIM 2"}};
static QueueHandle_t warnings;
static SemaphoreHandle_t mutex;

static void lock(void) { xSemaphoreTake(mutex, portMAX_DELAY); }
static void unlock(void) { xSemaphoreGive(mutex); }

/* In milliseconds, at any tick rate. With its overflows, the count never wraps. */
static int64_t now(void) {
  TimeOut_t ticks;
  vTaskSetTimeOutState(&ticks);
  int64_t count = (int64_t)(ticks.xOverflowCount * ((uint64_t)portMAX_DELAY + 1) + ticks.xTimeOnEntering);
  return count * 1000 / configTICK_RATE_HZ;
}

/* Runs in the receiver's task. The event is gone when it returns. */
static void on_event(const pws_event_t *event, void *context) {
  const sim_t *sim = context;
  unsigned second = (unsigned)(now() / 1000);
  if (event->type == PWS_EVENT_TYPE_LOCATE) board_say("%u s, %s: where am I?", second, sim->name);
  if (event->type != PWS_EVENT_TYPE_ALERT) return;
  board_say("%u s, %s: warning %u: %s", second, sim->name, event->message_id, event->text ? event->text : "take cover");
  xQueueSend(warnings, &event->message_id, portMAX_DELAY);
}

static TickType_t ticks_to_sleep(pws_receiver_t *receiver) {
  int64_t deadline;
  pws_receiver_next_deadline(receiver, &deadline);
  if (deadline == PWS_NEVER) return portMAX_DELAY;
  /* Rounded up, so that the task does not wake just too early, and spin. */
  int64_t ticks = ((deadline - now()) * configTICK_RATE_HZ + 999) / 1000;
  return ticks <= 0 ? 0 : (uint64_t)ticks < portMAX_DELAY ? (TickType_t)ticks : portMAX_DELAY - 1;
}

static void receive(void *context) {
  sim_t *sim = context;
  pws_receiver_t *receiver = &sim->receiver;
  /* With no pool, it uses the WAMR that is running. */
  const pws_config_t config = {
      .module = pws_module, .module_bytes = pws_module_bytes, .on_event = on_event, .context = sim};
  pws_result_t result = pws_receiver_open(receiver, &config);
  if (result != PWS_STATUS_DONE) board_fail(pws_receiver_explain(receiver, result));
  for (;;) {
    frame_t frame;
    if (xQueueReceive(sim->frames, &frame, ticks_to_sleep(receiver)))
      result = pws_receiver_frame(receiver, now(), frame.channel, frame.octets, frame.bytes);
    else
      result = pws_receiver_advance(receiver, now());
    if (result != PWS_STATUS_DONE) board_say("%s: %s", sim->name, pws_receiver_explain(receiver, result));
  }
}

/* Stands for the baseband: each cell repeats a warning. No position comes for the flood's area, so it shows after 5 s. */
static void baseband(void *context) {
  static const uint8_t earthquake[] = {0x00, 0x20, 0x11, 0x00, 0x70, 0x10, 0x01, 0x80};
  static const uint8_t flood[] = {
      0x00, 0x40, 0x3d, 0xe1, 0x11, 0x34, 0x02, 0x08, 0x0a, 0x80, 0x38, 0x8e, 0x03, 0x6c, 0x81, 0xd4, 0xfb, 0x2c, 0xae,
      0x54, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83,
      0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d,
      0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4,
      0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x2d, 0x06, 0x83, 0x51, 0xa8, 0xd4, 0x7a, 0x20, 0x01, 0x21, 0xe0,
      0x23, 0xb1, 0xb1, 0x00, 0xc0, 0x52, 0x06, 0x0c, 0x2d, 0x82, 0xe1, 0x6c, 0x16, 0xc2, 0xd8, 0x2e, 0x19, 0x99, 0x9c,
      0x44, 0x44, 0x61, 0x99, 0x99, 0xc2, 0xd8, 0x2e, 0x16, 0xc1, 0x60, 0x00, 0x00};
  (void)context;
  for (int repeat = 0; repeat < 2; repeat++) {
    vTaskDelay(pdMS_TO_TICKS(1280));
    xQueueSend(sims[0].frames, (&(frame_t){PWS_CHANNEL_LTE_BCCH, earthquake, sizeof earthquake}), portMAX_DELAY);
    vTaskDelay(pdMS_TO_TICKS(80));
    xQueueSend(sims[1].frames, (&(frame_t){PWS_CHANNEL_LTE_BCCH, flood, sizeof flood}), portMAX_DELAY);
  }
  vTaskSuspend(NULL);
}

static void report_memory(void) {
  mem_alloc_info_t heap;
  wasm_runtime_get_mem_alloc_info(&heap);
  board_say("WAMR's heap: %u bytes used", (unsigned)heap.highmark_size);
  for (sim_t *sim = sims; sim < sims + 2; sim++)
    board_say("%s: %u bytes of stack used", sim->name,
              RECEIVER_STACK_BYTES - 4 * (unsigned)uxTaskGetStackHighWaterMark(sim->task));
}

static void application(void *context) {
  static uint8_t heap[32 * 1024 + 2 * PWS_INSTANCE_BYTES];
  RuntimeInitArgs wamr = {.mem_alloc_type = Alloc_With_Pool, .mem_alloc_option.pool = {heap, sizeof heap}};
  (void)context;
  if (!wasm_runtime_full_init(&wamr)) board_fail("WAMR does not start");
  siren_open();

  warnings = xQueueCreate(4, sizeof(uint16_t));
  mutex = xSemaphoreCreateMutex();
  pws_use_lock(lock, unlock);
  for (sim_t *sim = sims; sim < sims + 2; sim++) {
    sim->frames = xQueueCreate(8, sizeof(frame_t));
    xTaskCreate(receive, sim->name, RECEIVER_STACK_BYTES / 4, sim, 2, &sim->task);
  }
  xTaskCreate(baseband, "baseband", 256, NULL, 3, NULL);

  /* The example ends after ten quiet seconds. */
  for (uint16_t message_id; xQueueReceive(warnings, &message_id, pdMS_TO_TICKS(10000));) siren_warn(message_id);
  report_memory();
  board_reset();
}

int main(void) {
  xTaskCreate(application, "application", 1024, NULL, 1, NULL);
  vTaskStartScheduler();
}
