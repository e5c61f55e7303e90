/*
 * memcpy, memmove and memset by words. newlib-nano's go octet by octet, and these are the module's
 * memory.copy and memory.fill. A Cortex-M4 loads and stores a word at any address.
 */
#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((aligned(1), may_alias)) word_t;

/* Four words, all loaded before any is stored, so that the ranges may overlap. */
static inline void move_block(uint8_t *to, const uint8_t *from) {
  const word_t *source = (const word_t *)from;
  word_t *target = (word_t *)to;
  uint32_t a = source[0], b = source[1], c = source[2], d = source[3];
  target[0] = a, target[1] = b, target[2] = c, target[3] = d;
}

void *memmove(void *target, const void *source, size_t bytes) {
  uint8_t *to = target;
  const uint8_t *from = source;
  if ((uintptr_t)to - (uintptr_t)from >= bytes) {
    for (; bytes >= 16; bytes -= 16, to += 16, from += 16) move_block(to, from);
    for (; bytes >= 4; bytes -= 4, to += 4, from += 4) *(word_t *)to = *(const word_t *)from;
    while (bytes--) *to++ = *from++;
  } else if (to != from) {
    to += bytes, from += bytes;
    for (; bytes >= 16; bytes -= 16) move_block(to -= 16, from -= 16);
    for (; bytes >= 4; bytes -= 4) *(word_t *)(to -= 4) = *(const word_t *)(from -= 4);
    while (bytes--) *--to = *--from;
  }
  return target;
}

void *memcpy(void *restrict target, const void *restrict source, size_t bytes) __attribute__((alias("memmove")));

void *memset(void *target, int value, size_t bytes) {
  uint8_t *to = target;
  uint32_t word = (uint8_t)value * 0x01010101u;
  for (; bytes >= 16; bytes -= 16, to += 16) {
    word_t *words = (word_t *)to;
    words[0] = words[1] = words[2] = words[3] = word;
  }
  for (; bytes >= 4; bytes -= 4, to += 4) *(word_t *)to = word;
  while (bytes--) *to++ = (uint8_t)value;
  return target;
}
