/* What the tuned loader and the tuned interpreter agree on. */
#define IS_BETWEEN(opcode, first, last) ((opcode) >= WASM_OP_##first && (opcode) <= WASM_OP_##last)

#define IS_FLOATING_POINT(opcode)                                                     \
  (IS_BETWEEN(opcode, F32_EQ, F64_GE) || IS_BETWEEN(opcode, F32_ABS, F64_COPYSIGN) || \
   IS_BETWEEN(opcode, I32_TRUNC_S_F32, I32_TRUNC_U_F64) || IS_BETWEEN(opcode, I64_TRUNC_S_F32, F64_PROMOTE_F32))

/* The loader refuses these, and the interpreter has no code for them. */
#define IS_LEFT_OUT(opcode) \
  (IS_FLOATING_POINT(opcode) || (opcode) == WASM_OP_CALL_INDIRECT || (opcode) == WASM_OP_MEMORY_GROW)

/* A comparison of i32 and the `if` after it become one opcode, in the place of a comparison of floats. */
#define IS_TEST(opcode) IS_BETWEEN(opcode, I32_EQZ, I32_GE_U)
#define WITH_IF(test) ((test) - WASM_OP_I32_EQZ + WASM_OP_F32_EQ)
