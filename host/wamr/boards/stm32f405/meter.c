/* The link's instruments: a counter of instructions or cycles, and high-water marks of memory. */
#include "board.h"
#include "receiver.h"
#include "registers.h"

#ifndef PWS_NATIVE
#include "ems/ems_gc_internal.h"
#include "wamr.h"
#include "wasm_exec_env.h"
#endif

#define CALIBRATION_LOOPS 50000
enum { INSTRUCTIONS, CYCLES };

static const pws_instance_t *const instance = &pws_default_receiver.instance;
static const volatile uint32_t *counter;
static uint32_t started_at, overhead;
static const void *pool_start;
static size_t pool_size;

__attribute__((noipa)) static void start(void) {
  mask_interrupts();
  started_at = *counter;
}

__attribute__((noipa)) static uint32_t stop(void) {
  uint32_t count = *counter - started_at - overhead;
  unmask_interrupts();
  return count;
}

static uint8_t calibrate(uint32_t figures[LINK_MAX_FIGURES]) {
  start();
  __asm__ volatile("movw r0, %0\n 1: subs r0, #1\n bne 1b" ::"i"(CALIBRATION_LOOPS) : "r0", "cc");
  uint32_t counted = stop();
  figures[0] = is_emulated() ? INSTRUCTIONS : CYCLES;
  figures[1] = 1 + 2 * CALIBRATION_LOOPS;
  figures[2] = counted;
  return 3;
}

static uint32_t bytes_between(const void *from, const void *to) {
  return (uint32_t)to - (uint32_t)from;
}

static uint32_t c_stack_peak(void) {
  const uint32_t *word = stack_start;
  while (*word == STACK_PAINT) word++;
  return bytes_between(word, stack_end);
}

#ifdef PWS_NATIVE
static uint32_t wasm_stack_bytes(void) { return 0; }
static uint32_t wasm_stack_peak(void) { return 0; }
static uint32_t pool_in_use(void) { return bytes_between(pool_start, instance->memory + instance->memory_bytes); }
#else
/* Compiled code has one only because WAMR insists. */
static uint32_t wasm_stack_bytes(void) {
  return pws_wamr_module.is_compiled ? 0 : instance->environment->wasm_stack_size;
}

/* WAMR clears the stack when it makes it. */
static uint32_t wasm_stack_peak(void) {
  const uint8_t *bottom = instance->environment->wasm_stack.bottom;
  const uint8_t *top = instance->environment->wasm_stack.top_boundary;
  while (top > bottom && !top[-1]) top--;
  return (bytes_between(bottom, top) + 3) & ~3u;
}

/* Nothing is allocated between starts, so the pool is needed up to the end of its highest block, holes included. */
static uint32_t pool_in_use(void) {
  const gc_heap_t *heap = (const gc_heap_t *)(((uintptr_t)pool_start + 7) & ~7u);
  uint8_t *end = heap->base_addr;
  for (uint8_t *block = end; block < heap->base_addr + heap->current_size; block += hmu_get_size((hmu_t *)block))
    if (hmu_get_ut((hmu_t *)block) != HMU_FC) end = block + hmu_get_size((hmu_t *)block);
  return bytes_between(pool_start, end);
}
#endif

static uint8_t memory(uint32_t figures[LINK_MAX_FIGURES]) {
  uint32_t *figure = figures;
  *figure++ = pool_size;
  *figure++ = instance->load_bytes;
  *figure++ = pool_in_use();
  *figure++ = instance->memory_bytes;
  *figure++ = wasm_stack_bytes();
  *figure++ = wasm_stack_peak();
  *figure++ = bytes_between(stack_start, stack_end);
  *figure++ = c_stack_peak();
  *figure++ = bytes_between(data_start, bss_end) - pool_size + room_bytes;
  return (uint8_t)(figure - figures);
}

const link_meter_t *meter_open(const void *pool, size_t pool_bytes) {
  static const link_meter_t meter = {start, stop, calibrate, memory};
  pool_start = pool;
  pool_size = pool_bytes;
  if (is_emulated()) {
    /* QEMU has no cycle counter. Its TIM2 counts nanoseconds, and with -icount shift=0 each instruction takes one. */
    counter = &TIM2_CNT;
  } else {
    SCB_DEMCR |= SCB_DEMCR_TRCENA;
    DWT_CTRL |= DWT_CTRL_CYCCNTENA;
    counter = &DWT_CYCCNT;
  }
  start();
  overhead = stop();
  return &meter;
}
