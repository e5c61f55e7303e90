# Writes copies of WAMR's loader and fast interpreter into `tuned`, with the hooks for port/tuning/.

function(read_source name)
  set(file "${core}/iwasm/interpreter/${name}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" text)
  set(text "${text}" PARENT_SCOPE)
endfunction()

function(replace old new)
  string(FIND "${text}" "${old}" at)
  if(at EQUAL -1)
    message(FATAL_ERROR
      "This WAMR tree cannot be tuned: unset WAMR_ROOT_DIR, or set PWS_TUNE_WAMR to OFF.\nNot found: ${old}")
  endif()
  string(REPLACE "${old}" "${new}" text "${text}")
  set(text "${text}" PARENT_SCOPE)
endfunction()

# An unchanged copy keeps its time, so it is not compiled again.
function(write_source name)
  file(WRITE "${tuned}/${name}.new" "${text}")
  configure_file("${tuned}/${name}.new" "${tuned}/${name}" COPYONLY)
endfunction()

read_source(wasm_loader.c)
# Without labels as values, the loader emits an opcode as one octet and not as an address.
string(PREPEND text "#define WASM_ENABLE_LABELS_AS_VALUES 0\n")
set(anchor "static bool\npreserve_referenced_local(")
replace("${anchor}" "#include \"tuning/loader.h\"\n${anchor}")
replace("uint8 last_op = 0;" "uint8 last_op = 0, *tee_operand = NULL;\nuintptr_t last_end;")
set(anchor "p_org = p;\n        disable_emit = false;")
replace("${anchor}" "BEFORE_EACH_OPCODE();\n${anchor}")
replace("emit_uint32(loader_ctx, global_idx)" "emit_operand(loader_ctx, global_offset(module, global_idx))")
replace("emit_uint32(loader_ctx, func_idx)" "emit_operand(loader_ctx, func_idx)")
replace("emit_uint32(ctx, arity)" "emit_byte(ctx, arity)")
replace("emit_uint32(ctx, wasm_get_cell_num(types, arity));" "")
replace("func->max_block_num = " "AFTER_EACH_FUNCTION();\nfunc->max_block_num = ")
# pws_trim_module points the data segments at the caller's module.
replace("bool clone_data_seg = " "bool clone_data_seg = false && ")
write_source(wasm_loader.c)

read_source(wasm_interp_fast.c)
set(anchor "static inline uint8 *\nget_global_addr(")
replace("${anchor}" "#include \"tuning/interpreter.h\"\n${anchor}")
set(anchor "uint8 *maddr = NULL;")
replace("${anchor}" "${anchor}\n#include \"tuning/state.h\"")
replace("global_handle_table = (void **)handle_table;" "PREPARE_HANDLERS();")
set(anchor "void **\nwasm_interp_get_handle_table(")
replace("${anchor}" "#undef frame\n${anchor}")
replace("/* control instructions */" "#include \"tuning/handlers.h\"")
write_source(wasm_interp_fast.c)
