/* Any Cortex-M in QEMU, which loads the data itself. The console is semihosting. */
#include <stdint.h>
#include <stdio.h>

#define STACK_BYTES 8192
#define CPACR (*(volatile uint32_t *)0xe000ed88)
enum { WRITE_TEXT = 0x04, EXIT = 0x18, EXIT_SUCCEEDED = 0x20026, EXIT_FAILED = 0x20023 };

int main(void);
void on_reset(void);

static void ask_host(uint32_t operation, uintptr_t argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

int puts(const char *text) {
  ask_host(WRITE_TEXT, (uintptr_t)text);
  ask_host(WRITE_TEXT, (uintptr_t) "\n");
  return 0;
}

static void on_fault(void) { ask_host(EXIT, EXIT_FAILED); }

void on_reset(void) {
#ifdef __ARM_FP
  CPACR |= 0xfu << 20; /* switches the FPU on */
#endif
  ask_host(EXIT, main() ? EXIT_FAILED : EXIT_SUCCEEDED);
}

static uint64_t stack[STACK_BYTES / 8];

__attribute__((section(".vectors"), used)) const struct {
  void *stack_end;
  void (*handlers[3])(void);
} vectors = {stack + STACK_BYTES / 8, {on_reset, on_fault, on_fault}};
