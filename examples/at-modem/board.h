/* What the example needs of a board: the modem's UART, and a tick. */
#include <stdbool.h>
#include <stdint.h>

#define BOARD_TICK_HZ 100

void board_start(void);
uint32_t board_ticks(void);
/** False if nothing has come. */
bool board_read(uint8_t *octet);
void board_write(const char *text);
