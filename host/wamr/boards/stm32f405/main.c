/* The firmware: the receiver behind the serial link, asleep until an octet or a deadline comes. */
#include "board.h"
#include "registers.h"

static uint8_t pool[PWS_POOL_BYTES];

/* 4096 counts of 32 kHz / 64: about 8 s, and over 5 s at the oscillator's fastest. No report takes that long. */
static void start_watchdog(void) {
  IWDG_KR = IWDG_KR_START;
  IWDG_KR = IWDG_KR_UNLOCK;
  IWDG_PR = IWDG_PR_DIV64;
}

static void sleep_until(int64_t time) {
  /* Masked, so that an octet which comes after the test still ends the wait. */
  mask_interrupts();
  if (!uart_has_input()) {
    clock_wake_at(time);
    wait_for_interrupt();
  }
  unmask_interrupts();
}

int main(void) {
  start_watchdog();
  clock_start();
  uart_start();
  link_open(&(link_config_t){
      .pool = pool,
      .pool_bytes = sizeof pool,
      .module = pws_module,
      .module_bytes = pws_module_bytes,
      .send = uart_write,
      .clock = clock_now,
      .meter = meter_open(pool, sizeof pool),
  });
  for (;;) {
    IWDG_KR = IWDG_KR_RELOAD;
    clock_now(); /* Keeps count of the timer's wraps while a host drives time. */
    if (uart_has_input()) link_receive(uart_read());
    else sleep_until(link_poll());
  }
}
