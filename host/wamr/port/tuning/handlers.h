/*
 * Included inside WAMR's interpreter loop, ahead of its handlers. These replace the ones whose
 * operands loader.h has changed, and calls, which need no types but i32 and i64 and no imports.
 */
#define READ(type, offset) (*(type *)(frame_ip + (offset)))
#define CELL(offset) frame_lp[READ(int16, offset)]
#define NEXT(bytes)    \
  frame_ip += (bytes); \
  HANDLE_OP_END()
#define JUMP(offset) NEXT((offset) + READ(int16, offset))

/* A branch is its arity and its jump. With arity 1, the value's cells, source and target lie between. */
#define BRANCH_BYTES(arity) (3 + 5 * (arity))

tuned_enter: {
  /* As if called from code that wants the result in cell 0, and then leaves. */
  static const uint8 after_call[] = {0, 0, LEAVE};
  prev_frame->ip = (uint8 *)after_call + (cur_func->ret_cell_num ? 0 : 2);
  WASMInterpFrame *first = push_frame(exec_env, cur_func, prev_frame);
  if (!first) goto stack_overflow;
  frame = first;
  frame_lp = first->lp;
  frame_ip = cur_func->u.func->code_compiled;
  HANDLE_OP_END();
}

tuned_call: {
  WASMFunctionInstance *callee = module->e->functions + READ(uint16, 0);
  WASMInterpFrame *next = push_frame(exec_env, callee, frame);
  if (!next) goto stack_overflow;
  frame = next;
  /* The last argument comes first. */
  uint32 *cell = next->lp + callee->param_cell_num;
  const int16 *argument = (const int16 *)(frame_ip + 2);
  for (const uint8 *type = callee->param_types + callee->param_count; type > callee->param_types; argument++) {
    if (*--type == VALUE_TYPE_I64 || *type == VALUE_TYPE_F64) *--cell = frame_lp[*argument + 1];
    *--cell = frame_lp[*argument];
  }
  next->prev_frame->ip = (uint8 *)argument;
  frame_lp = cell;
  frame_ip = callee->u.func->code_compiled;
  HANDLE_OP_END();
}

tuned_return: {
  WASMInterpFrame *ending = frame, *caller = ending->prev_frame;
  uint32 cells = ending->function->ret_cell_num;
  const uint32 *result = cells ? &CELL(0) : NULL;
  exec_env->wasm_stack.top = (uint8 *)ending;
  frame = caller;
  frame_lp = caller->lp;
  frame_ip = caller->ip;
  if (!cells) HANDLE_OP_END();
  if (cells == 2) (&CELL(0))[1] = result[1];
  CELL(0) = result[0];
  NEXT(2);
}

/* The operands, the second one first, and then where to go if the test fails. */
#define IF(test, operands)    \
  if (test) {                 \
    NEXT(2 * (operands) + 2); \
  }                           \
  JUMP(2 * (operands))

tuned_if: IF(CELL(0), 1);
tuned_if_EQZ: IF(!CELL(0), 1);
tuned_if_EQ: IF(CELL(2) == CELL(0), 2);
tuned_if_NE: IF(CELL(2) != CELL(0), 2);
tuned_if_LT_U: IF(CELL(2) < CELL(0), 2);
tuned_if_GT_U: IF(CELL(2) > CELL(0), 2);
tuned_if_LE_U: IF(CELL(2) <= CELL(0), 2);
tuned_if_GE_U: IF(CELL(2) >= CELL(0), 2);
tuned_if_LT_S: IF((int32)CELL(2) < (int32)CELL(0), 2);
tuned_if_GT_S: IF((int32)CELL(2) > (int32)CELL(0), 2);
tuned_if_LE_S: IF((int32)CELL(2) <= (int32)CELL(0), 2);
tuned_if_GE_S: IF((int32)CELL(2) >= (int32)CELL(0), 2);

tuned_else:
  JUMP(0);

tuned_br_if:
  if (!CELL(0)) {
    NEXT(2 + BRANCH_BYTES(READ(uint8, 2)));
  }
  if (!READ(uint8, 2)) {
    JUMP(3);
  }
  frame_ip += 2;
  goto tuned_br;

tuned_br_table: {
  uint32 last = READ(uint32, 0), chosen = CELL(4);
  frame_ip += 6 + (chosen < last ? chosen : last) * BRANCH_BYTES(READ(uint8, 6));
}
tuned_br:
  if (!READ(uint8, 0)) {
    JUMP(1);
  }
  if (READ(uint8, 1) == 2) PUT_I64_TO_ADDR(&CELL(4), GET_I64_FROM_ADDR(&CELL(2)));
  else CELL(4) = CELL(2);
  JUMP(6);

tuned_select:
  CELL(6) = CELL(CELL(0) ? 4 : 2);
  NEXT(8);

tuned_get_global:
  CELL(2) = *(uint32 *)(globals_at + READ(uint16, 0));
  NEXT(4);

tuned_get_global_64:
  PUT_I64_TO_ADDR(&CELL(2), GET_I64_FROM_ADDR(globals_at + READ(uint16, 0)));
  NEXT(4);

tuned_set_global:
  *(uint32 *)(globals_at + READ(uint16, 0)) = CELL(2);
  NEXT(4);

tuned_set_global_64:
  PUT_I64_TO_ADDR(globals_at + READ(uint16, 0), GET_I64_FROM_ADDR(&CELL(2)));
  NEXT(4);

stack_overflow:
  wasm_set_exception(module, "wasm operand stack overflow");
  return;

never_emitted:
  wasm_set_exception(module, "unsupported opcode");
  return;
