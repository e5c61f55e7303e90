/* What the files of the STM32F405 firmware offer one another. */
#ifndef BOARD_H
#define BOARD_H

#include "link.h"

/* image.ld */
extern uint32_t stack_start[], stack_end[], data_start[], data_end[], data_image[], bss_start[], bss_end[];

/* startup.c: what the stack holds where it was never used. */
#define STACK_PAINT 0xc5c5c5c5u

/* reset.c */
void on_fault(void);
/** Answers once: it clears the traces for the next reset. */
link_reset_t reset_take_cause(void);

/* clock.c */
#define CORE_HZ 168000000u
#define APB2_HZ (CORE_HZ / 2)
bool is_emulated(void);
link_clock_t clock_start(void);
/** Milliseconds since reset. Call it at least once an hour. */
int64_t clock_now(void);
/** Raises an interrupt at that time, or sooner if it is far off or PWS_NEVER. */
void clock_wake_at(int64_t time);
void on_systick(void);

/* uart.c */
void uart_start(void);
bool uart_has_input(void);
/** Only after uart_has_input. */
uint8_t uart_read(void);
void uart_write(uint8_t octet);
void on_usart1(void);

/* room.c: how much of the core-coupled RAM is in use. */
extern size_t room_bytes;

/* meter.c */
const link_meter_t *meter_open(const void *pool, size_t pool_bytes);

int main(void);

#endif
