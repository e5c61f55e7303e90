/* Decodes and frees each frame with asn1c's code, and prints a line for each: its instructions, or "failed". */
#include <stdbool.h>
#include <string.h>

#include "BCCH-DL-SCH-Message.h"
#include "PCCH-Message.h"
#include "registers.h"

#define CALIBRATION_LOOPS 50000
#define SCB_AIRCR REGISTER(0xe000ed0c)
#define SCB_AIRCR_RESET 0x05fa0004u

typedef struct {
  asn_TYPE_descriptor_t *type;
  size_t bytes;
  const char *octets;
} frame_t;

static const frame_t frames[] = {
#include "frames.inc"
};

extern uint8_t stack_end[], data_start[], data_end[], data_image[], end[];
static uint32_t started_at, overhead;

__attribute__((noipa)) static void start(void) {
  started_at = TIM2_CNT;
}

__attribute__((noipa)) static uint32_t stop(void) {
  return TIM2_CNT - started_at - overhead;
}

static void print(const char *text) {
  while (*text) USART1_DR = *text++;
}

static void print_number(uint32_t number) {
  if (number >= 10) print_number(number / 10);
  USART1_DR = '0' + number % 10;
}

/* Only a decoder that has read every field can write the same frame again. */
static bool survives_round_trip(const frame_t *frame) {
  uint8_t again[256];
  void *message = NULL;
  bool is_same = uper_decode_complete(NULL, frame->type, &message, frame->octets, frame->bytes).code == RC_OK &&
                 (uper_encode_to_buffer(frame->type, message, again, sizeof again).encoded + 7) / 8 == (ssize_t)frame->bytes &&
                 !memcmp(again, frame->octets, frame->bytes);
  ASN_STRUCT_FREE(*frame->type, message);
  return is_same;
}

static uint32_t count_decoding(const frame_t *frame) {
  void *message = NULL;
  start();
  uper_decode_complete(NULL, frame->type, &message, frame->octets, frame->bytes);
  ASN_STRUCT_FREE(*frame->type, message);
  return stop();
}

static uint32_t count_loop(void) {
  start();
  __asm__ volatile("movw r0, %0\n 1: subs r0, #1\n bne 1b" ::"i"(CALIBRATION_LOOPS) : "r0", "cc");
  return stop();
}

/* With -no-reboot, a reset ends QEMU. */
static void quit(void) {
  SCB_AIRCR = SCB_AIRCR_RESET;
  for (;;) {}
}

void on_reset(void) {
  memcpy(data_start, data_image, data_end - data_start);
  memset(data_end, 0, end - data_end);
  USART1_CR1 = USART_CR1_UE | USART_CR1_TE;
  start();
  overhead = stop();
  print(count_loop() == 1 + 2 * CALIBRATION_LOOPS ? "calibrated\n" : "miscounted\n");
  for (const frame_t *frame = frames; frame < frames + sizeof frames / sizeof *frames; frame++) {
    /* The round trip also grows the heap, so that the count is that of a warm allocator. */
    if (survives_round_trip(frame)) print_number(count_decoding(frame));
    else print("failed");
    print("\n");
  }
  quit();
}

/* The stack, reset, NMI and HardFault. */
__attribute__((section(".vectors"), used)) static void *const vectors[] = {stack_end, on_reset, quit, quit};
