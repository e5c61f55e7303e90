/*
 * WAMR's loader validates each function and translates it to code for the fast interpreter: an opcode,
 * then the places of its operands and result in the call's frame. That code is most of WAMR's RAM.
 * cmake/tune.cmake includes this file in the loader, to make it smaller; handlers.h reads the result.
 *
 *                       WAMR                        here
 *   opcode              its handler's address       one octet
 *   jump                an address; two for `if`    one distance of 16 bits
 *   branch              8 octets, 17 with a value   3 octets, 8 with a value
 *   global              32-bit index                16-bit offset of its value
 *   callee              32-bit index                16-bit index
 *   `local.tee`         a copy                      the result goes straight to the local
 *   a test, then `if`   two opcodes                 one
 *   empty `else`        a jump                      nothing
 *
 * Validation is WAMR's, unchanged. What the receiver never uses is refused: see is_supported.
 */
#include "opcodes.h"

static bool add_label_patch_to_list(BranchBlock *block, uint8 patch, uint8 *at, char *error, uint32 error_size);

/* Keeps every jump within 16 bits. */
#define MOST_CODE_BYTES 32000

/* A jump is a distance from its own place. NULL leaves room for one that is patched later. */
#undef STORE_PTR
#define STORE_PTR(at, target) STORE_U16(at, (uint16)((uint8 *)(target) - (uint8 *)(at)))
#define wasm_loader_emit_ptr(ctx, target) \
  wasm_loader_emit_int16(ctx, (target) ? (int16)((uint8 *)(target) - (ctx)->p_code_compiled) : 0)

/* The first of the loader's two passes only counts octets. */
static uintptr_t code_position(const WASMLoaderContext *ctx) {
  return ctx->p_code_compiled ? (uintptr_t)ctx->p_code_compiled : ctx->code_compiled_size;
}

/* Drops the test's result, and the opcode and operand of `if`, unless WAMR has put something between the two. */
static void join_test_and_if(WASMLoaderContext *ctx, uint8 test, uintptr_t test_end) {
  if (!IS_TEST(test) || code_position(ctx) != test_end + 3 || ctx->frame_csp[-2].is_stack_polymorphic) return;
  wasm_loader_emit_backspace(ctx, 2 + 3);
  if (ctx->p_code_compiled) ctx->p_code_compiled[test == WASM_OP_I32_EQZ ? -3 : -5] = WITH_IF(test);
}

/* WAMR gives every `if` an `else`. So an `if` needs no second target, and an empty `else` no jump over it. */
static bool emit_jump(WASMLoaderContext *loader_ctx, uint8 opcode, uint8 patch, bool block_ends_next) {
  BranchBlock *block = loader_ctx->frame_csp - 1;
  if (opcode == WASM_OP_IF && patch == PATCH_END) return true;
  if (opcode == WASM_OP_ELSE && block_ends_next && block->block_type.u.value_type.type == VALUE_TYPE_VOID) {
    skip_label();
    return true;
  }
  if (!add_label_patch_to_list(block, patch, loader_ctx->p_code_compiled, NULL, 0)) return false;
  wasm_loader_emit_ptr(loader_ctx, NULL);
  return true;
}

#undef emit_empty_label_addr_and_frame_ip
#define emit_empty_label_addr_and_frame_ip(patch)                                                   \
  if (opcode == WASM_OP_IF && patch == PATCH_ELSE) join_test_and_if(loader_ctx, last_op, last_end); \
  if (!emit_jump(loader_ctx, opcode, patch, p < p_end && *p == WASM_OP_END)) {                      \
    set_error_buf(error_buf, error_buf_size, "allocate memory failed");                             \
    goto fail;                                                                                      \
  }

/* A global is named by where it lies, which saves a look-up on each use. */
static int16 global_offset(const WASMModule *module, uint32 index) {
  uint32 offset = 0;
  while (index--) offset += wasm_value_type_size(module->globals[index].type.val_type);
  return (int16)offset;
}

static bool is_supported(const WASMModule *module, const WASMFunction *function, const uint8 *p, const uint8 *end) {
  uint8 opcode = p[-1], next = p < end ? *p : 0;
  if (module->import_count || module->function_count > UINT16_MAX || module->global_count > UINT16_MAX / 16 ||
      function->func_type->result_count > 1 || function->param_cell_num + function->local_cell_num > UINT8_MAX)
    return false;
  if (opcode == WASM_OP_BLOCK || opcode == WASM_OP_LOOP || opcode == WASM_OP_IF)
    return next == VALUE_TYPE_VOID || next == VALUE_TYPE_I32 || next == VALUE_TYPE_I64;
  return !IS_LEFT_OUT(opcode);
}

/* Whether the last operand emitted is the place of a result, for opcodes that WAMR does not list as such. */
static bool ends_in_result(const WASMModule *module, const WASMLoaderContext *ctx, uint8 opcode, uint32 callee) {
  if (ctx->frame_csp[-1].is_stack_polymorphic) return false;
  if (opcode == WASM_OP_CALL) return module->functions[callee]->func_type->result_count == 1;
  return opcode == WASM_OP_GET_GLOBAL || opcode == WASM_OP_SELECT;
}

/*
 * WAMR sends a result straight to the local that `local.set` names, and `local.get` costs nothing.
 * So a `local.tee` is read twice, as those two, and more opcodes pass for an addition.
 */
#define BEFORE_EACH_OPCODE()                                                                      \
  if (!loader_ctx->csp_num || !is_supported(module, func, p, p_end) ||                            \
      loader_ctx->code_compiled_size > MOST_CODE_BYTES) {                                         \
    set_error_buf(error_buf, error_buf_size, "it uses Wasm features that the receiver does not"); \
    goto fail;                                                                                    \
  }                                                                                               \
  last_end = code_position(loader_ctx);                                                           \
  if (tee_operand) {                                                                              \
    opcode = WASM_OP_GET_LOCAL;                                                                   \
    p = tee_operand;                                                                              \
    tee_operand = NULL;                                                                           \
  } else if (opcode == WASM_OP_TEE_LOCAL) {                                                       \
    opcode = WASM_OP_SET_LOCAL;                                                                   \
    tee_operand = p;                                                                              \
  }                                                                                               \
  if (opcode == WASM_OP_SET_LOCAL && ends_in_result(module, loader_ctx, last_op, func_idx))       \
  last_op = is_32bit_type(loader_ctx->frame_ref[-1]) ? WASM_OP_I32_ADD : WASM_OP_I64_ADD

/* Only the translation needs to know where each local lies. */
#define AFTER_EACH_FUNCTION()                                      \
  if (func->local_offsets) wasm_runtime_free(func->local_offsets); \
  func->local_offsets = NULL
