/*
 * Included after the variables of WAMR's interpreter loop, in place of those that every opcode uses.
 * Left alone, GCC keeps half of them on the stack.
 */
#if PWS_THUMB_DISPATCH
#define IN(name) __asm__(#name)
#else
#define IN(name)
#endif

#define frame_lp tuned_lp
register uint8 *opcode_at IN(r4) = frame_ip;
register uint32 *frame_lp IN(r5) = NULL;
register const void **handlers IN(r8) = (const void **)global_handle_table;
register uint8 *globals_at IN(r9) = global_data;
/* Linear memory neither moves nor grows. Any access that starts below `safe_below` ends inside it. */
register uint8 *memory_data IN(r10) = memory ? memory->memory_data : NULL;
register uint32 safe_below IN(r11) = linear_mem_size > sizeof(int64) ? (uint32)linear_mem_size - sizeof(int64) : 0;
const uint32 memory_bytes = (uint32)linear_mem_size;
#define frame tuned_frame
WASMInterpFrame *volatile frame;
