/* Included in the middle of WAMR's fast interpreter, after its macros and before its loop. */
#include "opcodes.h"

#undef FETCH_OPCODE_AND_DISPATCH
#if PWS_THUMB_DISPATCH
/*
 * GCC takes three instructions for a jump through a table, and Thumb needs one. The `goto` only tells
 * GCC where we may land, so nothing may come between the two: cmake/check-dispatch.cmake makes sure.
 */
#define STEP_AND_JUMP(bytes)                                                                               \
  do {                                                                                                     \
    register void *unknown __asm__("r0");                                                                  \
    __asm__ volatile("ldrb r0, [r4, %[step]]!\n ldr pc, [r8, r0, lsl #2]"                                  \
                     : "=r"(unknown), "+r"(opcode_at)                                                      \
                     : [step] "n"(bytes), "r"(frame_lp), "r"(handlers), "r"(globals_at), "r"(memory_data), \
                       "r"(safe_below)                                                                     \
                     : "r1", "r2", "r3", "r6", "r7", "ip", "lr", "cc", "memory");                          \
    goto *unknown;                                                                                         \
  } while (0)
#define FETCH_OPCODE_AND_DISPATCH()                                                      \
  do {                                                                                   \
    if (__builtin_constant_p(frame_ip - opcode_at)) STEP_AND_JUMP(frame_ip - opcode_at); \
    opcode_at = frame_ip;                                                                \
    STEP_AND_JUMP(0);                                                                    \
  } while (0)
#else
#define FETCH_OPCODE_AND_DISPATCH() goto *handlers[*(opcode_at = frame_ip)]
#endif

/* A jump by `ldr pc` needs the Thumb bit in each entry. */
#define PREPARE_HANDLERS()                                                               \
  for (int entry = 0; entry < WASM_INSTRUCTION_NUM; entry++)                             \
    handle_table[entry] = (void *)((uintptr_t)handle_table[entry] | PWS_THUMB_DISPATCH); \
  global_handle_table = (void **)handle_table

/* Some opcodes go on in handlers.h. The compiler then drops WAMR's own handler of each. */
#define IF_CASE(test) case WITH_IF(WASM_OP_I32_##test): goto tuned_if_##test;
#undef HANDLE_OP
#define HANDLE_OP(opcode)                                                                \
  if (0) {                                                                               \
    HANDLE_##opcode : frame_ip = opcode_at + 1;                                          \
    switch (opcode) {                                                                    \
      case WASM_OP_IMPDEP: goto tuned_enter;                                             \
      case WASM_OP_CALL: goto tuned_call;                                                \
      case WASM_OP_RETURN: goto tuned_return;                                            \
      case LEAVE: return;                                                                \
      case WASM_OP_IF: goto tuned_if;                                                    \
      IF_CASE(EQZ) IF_CASE(EQ) IF_CASE(NE) IF_CASE(LT_S) IF_CASE(LT_U) IF_CASE(GT_S)     \
      IF_CASE(GT_U) IF_CASE(LE_S) IF_CASE(LE_U) IF_CASE(GE_S) IF_CASE(GE_U)              \
      case WASM_OP_ELSE: goto tuned_else;                                                \
      case WASM_OP_BR: goto tuned_br;                                                    \
      case WASM_OP_BR_IF: goto tuned_br_if;                                              \
      case WASM_OP_BR_TABLE: goto tuned_br_table;                                        \
      case WASM_OP_SELECT: goto tuned_select;                                            \
      case WASM_OP_GET_GLOBAL: goto tuned_get_global;                                    \
      case WASM_OP_GET_GLOBAL_64: goto tuned_get_global_64;                              \
      case WASM_OP_SET_GLOBAL: case WASM_OP_SET_GLOBAL_AUX_STACK: goto tuned_set_global; \
      case WASM_OP_SET_GLOBAL_64: goto tuned_set_global_64;                              \
      case WASM_OP_SET_LOCAL: case WASM_OP_TEE_LOCAL: goto never_emitted;                \
      default: if (IS_LEFT_OUT(opcode)) goto never_emitted;                              \
    }                                                                                    \
  }

/* The loader never emits a `nop`, so it is free to mean a return to the C caller. */
#define LEAVE WASM_OP_NOP

/* Only an access near the end of memory needs WAMR's exact check, in 64 bits. */
#undef CHECK_MEMORY_OVERFLOW
#define CHECK_MEMORY_OVERFLOW(bytes)                                                \
  do {                                                                              \
    uint32 at = offset + addr;                                                      \
    __asm__("" : "+r"(at)); /* GCC's own test for a carry is longer. */             \
    if (__builtin_expect(at < addr, 0)) goto out_of_bounds;                         \
    if (__builtin_expect(at >= safe_below, 0) && (uint64)at + bytes > memory_bytes) \
      goto out_of_bounds;                                                           \
    maddr = memory_data + at;                                                       \
  } while (0)

#undef CHECK_BULK_MEMORY_OVERFLOW
#define CHECK_BULK_MEMORY_OVERFLOW(start, bytes, at)                          \
  do {                                                                        \
    if ((uint64)(uint32)(start) + (bytes) > memory_bytes) goto out_of_bounds; \
    at = memory_data + (uint32)(start);                                       \
  } while (0)

/* After a trap the instance is thrown away, so nobody reads its frames. */
#undef SYNC_ALL_TO_FRAME
#define SYNC_ALL_TO_FRAME() (void)0

/* The module has no floating point; this takes the conversions out of the 0xFC prefix. */
#undef DEF_OP_TRUNC_SAT_F32
#undef DEF_OP_TRUNC_SAT_F64
#define DEF_OP_TRUNC_SAT_F32(...) goto never_emitted
#define DEF_OP_TRUNC_SAT_F64(...) goto never_emitted

typedef uint64 __attribute__((aligned(4), may_alias)) two_cells_t;
typedef struct __attribute__((may_alias)) {
  uint32 cells[4];
} four_cells_t;

/*
 * Makes a frame on top of the stack, with its constants and zeroed locals; NULL if it does not fit.
 * Locals are zeroed in pairs, so one zero may spill into the operands.
 */
__attribute__((noinline)) static WASMInterpFrame *push_frame(WASMExecEnv *environment, WASMFunctionInstance *function,
                                                             WASMInterpFrame *caller) {
  const WASMFunction *body = function->u.func;
  WASMInterpFrame *frame = (WASMInterpFrame *)environment->wasm_stack.top;
  uint32 constants = function->const_cell_num, *parameters = frame->operand + constants;
  uint32 *local = parameters + function->param_cell_num, *operands = local + function->local_cell_num;
  uint8 *top = (uint8 *)(operands + body->max_stack_cell_num);
  if (top >= environment->wasm_stack.top_boundary) return NULL;
  environment->wasm_stack.top = top;

  const uint32 *from = (const uint32 *)body->consts;
  uint32 *to = frame->operand;
  for (; constants >= 4; constants -= 4, to += 4, from += 4) *(four_cells_t *)to = *(const four_cells_t *)from;
  while (constants--) *to++ = *from++;
  for (; local < operands; local += 2) *(two_cells_t *)local = 0;
  frame->prev_frame = caller;
  frame->function = function;
  frame->lp = parameters;
  return frame;
}
