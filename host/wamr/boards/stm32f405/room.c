/* The interpreter's copy of the .wasm lies in the core-coupled RAM, since the full build fills the rest. */
#include "board.h"
#include "registers.h"

size_t room_bytes;

#ifdef PWS_WASM_BESIDE_POOL
#define CCM 0x10000000u
#define CCM_BYTES 0x10000u
/* Before version 8, QEMU has those 64 KiB behind the other RAM. */
#define CCM_OF_OLD_QEMU 0x20020000u

/* Goes on behind the 16-bit load that faulted, with 0 in r0. */
__attribute__((naked)) static void skip_load(void) {
  __asm__("ldr r0, [sp, #24]\n adds r0, #2\n str r0, [sp, #24]\n movs r0, #0\n str r0, [sp]\n bx lr");
}

static bool has_ccm(void) {
  __attribute__((aligned(128))) static void (*const VECTORS[])(void) = {[3] = skip_load};
  uint32_t usual_vectors = SCB_VTOR, was_masked;
  __asm__ volatile("mrs %0, primask\n cpsid i" : "=r"(was_masked)::"memory");
  SCB_VTOR = (uint32_t)VECTORS;
  register uint32_t address __asm__("r0") = CCM;
  __asm__ volatile("ldr.n r1, [r0]" : "+r"(address)::"r1", "memory");
  bool has_faulted = !address;
  SCB_VTOR = usual_vectors;
  if (!was_masked) unmask_interrupts();
  return !has_faulted;
}

uint8_t *pws_room_beside_pool(size_t bytes) {
  room_bytes = bytes <= CCM_BYTES ? bytes : 0;
  return !room_bytes ? NULL : (uint8_t *)(!is_emulated() || has_ccm() ? CCM : CCM_OF_OLD_QEMU);
}
#endif
