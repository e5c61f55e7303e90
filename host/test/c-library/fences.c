/* To AddressSanitizer the pool is one array. This puts a fence after each of WAMR's blocks in it. */
#include <sanitizer/asan_interface.h>
#include <stdint.h>
#include <string.h>

#define FENCE_BYTES 8
#define LARGEST_BLOCK_BYTES (1u << 20)

void *__real_mem_allocator_malloc(void *heap, uint32_t bytes);
void __real_mem_allocator_free(void *heap, void *block);

static size_t rounded(size_t bytes) {
  return (bytes + 7) & ~(size_t)7;
}

static size_t size_of(char *block) {
  size_t bytes = 0;
  while (bytes < LARGEST_BLOCK_BYTES && !__asan_address_is_poisoned(block + bytes + 7)) bytes += 8;
  while (!__asan_address_is_poisoned(block + bytes)) bytes++;
  return bytes;
}

void *__wrap_mem_allocator_malloc(void *heap, uint32_t bytes) {
  char *block = __real_mem_allocator_malloc(heap, (uint32_t)rounded(bytes) + FENCE_BYTES);
  if (block) __asan_poison_memory_region(block + bytes, rounded(bytes) + FENCE_BYTES - bytes);
  return block;
}

void __wrap_mem_allocator_free(void *heap, void *block) {
  if (block) __asan_unpoison_memory_region(block, rounded(size_of(block)) + FENCE_BYTES);
  __real_mem_allocator_free(heap, block);
}

void *__wrap_mem_allocator_realloc(void *heap, void *old, uint32_t bytes) {
  void *block = __wrap_mem_allocator_malloc(heap, bytes);
  if (!block || !old) return block;
  memcpy(block, old, size_of(old) < bytes ? size_of(old) : bytes);
  __wrap_mem_allocator_free(heap, old);
  return block;
}
