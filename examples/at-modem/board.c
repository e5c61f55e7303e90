/* QEMU's mps2-an386, a Cortex-M4. On a real board, an interrupt would put the UART's octets into a queue. */
#include "board.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define UART_DATA REGISTER(0x40004000)
#define UART_IS_FULL (REGISTER(0x40004004) & 1)
#define UART_HAS_OCTET (REGISTER(0x40004004) & 2)
#define UART_CONTROL REGISTER(0x40004008)
#define UART_DIVIDER REGISTER(0x40004010)
#define COUNTER_100_HZ REGISTER(0x40028014)

void board_start(void) {
  UART_DIVIDER = 25000000 / 115200;
  UART_CONTROL = 3; /* transmit and receive */
}

uint32_t board_ticks(void) { return COUNTER_100_HZ; }

bool board_read(uint8_t *octet) {
  if (!UART_HAS_OCTET) return false;
  *octet = (uint8_t)UART_DATA;
  return true;
}

void board_write(const char *text) {
  for (; *text; UART_DATA = (uint8_t)*text++)
    while (UART_IS_FULL) continue;
}
