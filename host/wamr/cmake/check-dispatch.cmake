# cmake -DOBJDUMP=tool -DLIBRARY=file.a -P check-dispatch.cmake
# Each jump of port/tuning/interpreter.h must lie right before GCC's own, or it would skip what lies between.
execute_process(COMMAND "${OBJDUMP}" -d --no-show-raw-insn "${LIBRARY}" OUTPUT_VARIABLE code)
set(jump "ldr.w\tpc, .r8, r0, lsl #2.\n")
string(REGEX REPLACE "${jump}[^\t]*\torr.w\tr0, r0, #1\n[^\t]*\tbx\tr0\n" "" rest "${code}")
if(rest STREQUAL code OR rest MATCHES "${jump}")
  file(REMOVE "${LIBRARY}")
  message(FATAL_ERROR "This compiler's code is not safe with PWS_THUMB_DISPATCH: set it to OFF")
endif()
