/* `pws-runner MODULE.wasm`: the device's end of the serial link, on standard input and output. */
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "link.h"

#define MOST_MODULE_BYTES (1 << 20)
/* Far more than any build needs. Pages that are never touched take no memory. */
#define POOL_BYTES (4 << 20)

static int64_t started_at;

static void require(bool condition, const char *subject) {
  if (condition) return;
  perror(subject);
  exit(1);
}

static int64_t milliseconds_since_start(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000 - started_at;
}

static void send_octet(uint8_t octet) { putchar(octet); }

static size_t read_module(const char *path, uint8_t module[MOST_MODULE_BYTES]) {
  FILE *file = fopen(path, "rb");
  require(file, path);
  size_t bytes = fread(module, 1, MOST_MODULE_BYTES, file);
  require(!ferror(file), path);
  errno = EFBIG;
  require(feof(file), path);
  fclose(file);
  return bytes;
}

/* As poll takes it: -1 is for ever. */
static int timeout_until(int64_t deadline) {
  if (deadline == PWS_NEVER) return -1;
  int64_t left = deadline - milliseconds_since_start();
  return left < 0 ? 0 : left > INT_MAX ? INT_MAX : (int)left;
}

static void serve_until_input_ends(void) {
  for (;;) {
    int64_t deadline = link_poll();
    require(fflush(stdout) == 0, "standard output");
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    int ready = poll(&input, 1, timeout_until(deadline));
    require(ready >= 0 || errno == EINTR, "standard input");
    if (ready <= 0) continue;

    uint8_t octets[4096];
    ssize_t count = read(STDIN_FILENO, octets, sizeof octets);
    require(count >= 0, "standard input");
    if (count == 0) return;
    for (ssize_t at = 0; at < count; at++) link_receive(octets[at]);
  }
}

int main(int count, char **arguments) {
  static uint8_t pool[POOL_BYTES], module[MOST_MODULE_BYTES];
  if (count != 2) {
    fputs("usage: pws-runner MODULE.wasm\n", stderr);
    return 2;
  }
  started_at = milliseconds_since_start();
  link_open(&(link_config_t){
      .pool = pool,
      .pool_bytes = sizeof pool,
      .module = module,
      .module_bytes = read_module(arguments[1], module),
      .send = send_octet,
      .clock = milliseconds_since_start,
  });
  serve_until_input_ends();
  return 0;
}
