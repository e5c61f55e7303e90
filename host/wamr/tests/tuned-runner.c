/* `tuned-runner MODULE.wasm`: the link on standard input and output, for a host that drives time. */
#include <stdio.h>

#include "link.h"

static uint8_t pool[1 << 20], module[1 << 18];

static void send(uint8_t octet) {
  putchar(octet);
}

static int64_t stopped_clock(void) {
  return 0;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file) return 2;
  size_t bytes = fread(module, 1, sizeof module, file);
  fclose(file);
  link_open(&(link_config_t){pool, sizeof pool, module, bytes, send, stopped_clock, NULL});
  for (int octet; fflush(stdout) == 0 && (octet = getchar()) != EOF;) link_receive((uint8_t)octet);
  return 0;
}
