# The target pws_wamr: the parts of WAMR that the receiver needs, on the platform layer in port/.

set(WAMR_ROOT_DIR "$ENV{WAMR_ROOT_DIR}" CACHE PATH "A WAMR 2.4 source tree; empty for the locked crate wamrx-sys")
option(PWS_UNALIGNED_ACCESS "The processor allows unaligned 16- and 32-bit loads and stores" OFF)
include(CMakeDependentOption)
cmake_dependent_option(PWS_TUNE_WAMR "Fit WAMR's interpreter to the module: faster, in less RAM" OFF
  PWS_UNALIGNED_ACCESS OFF)
cmake_dependent_option(PWS_THUMB_DISPATCH "Tune it further for GCC on a Thumb-2 processor" OFF PWS_TUNE_WAMR OFF)

set(wamr "${WAMR_ROOT_DIR}")
if(NOT wamr)
  find_program(PWS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
  if(NOT PWS_CARGO)
    message(FATAL_ERROR "WAMR's source is needed: set WAMR_ROOT_DIR, or install Rust from https://rustup.rs")
  endif()
  execute_process(
    COMMAND "${PWS_CARGO}" metadata --locked --format-version 1 --manifest-path runner/Cargo.toml
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    OUTPUT_VARIABLE metadata ERROR_VARIABLE complaint)
  if(NOT metadata MATCHES "\"manifest_path\":\"([^\"]*wamrx-sys[-.0-9]*)[/\\\\]+Cargo.toml\"")
    message(FATAL_ERROR "cargo could not fetch the crate wamrx-sys: ${complaint}")
  endif()
  file(TO_CMAKE_PATH "${CMAKE_MATCH_1}/wasm-micro-runtime" wamr)
endif()
if(NOT EXISTS "${wamr}/core/iwasm/include/wasm_export.h")
  message(FATAL_ERROR "WAMR_ROOT_DIR is not a WAMR source tree: ${wamr}")
endif()

set(core "${wamr}/core")
set(tuned "${core}/iwasm/interpreter")
if(PWS_TUNE_WAMR)
  set(tuned "${CMAKE_CURRENT_BINARY_DIR}/tuned")
  include(cmake/tune.cmake)
endif()

add_library(pws_wamr STATIC EXCLUDE_FROM_ALL
  port/interpreter.c
  port/platform.c
  "${core}/iwasm/common/wasm_exec_env.c"
  "${core}/iwasm/common/wasm_loader_common.c"
  "${core}/iwasm/common/wasm_memory.c"
  "${core}/iwasm/common/wasm_native.c"
  "${core}/iwasm/common/wasm_runtime_common.c"
  "${tuned}/wasm_loader.c"
  "${core}/iwasm/interpreter/wasm_runtime.c"
  "${core}/shared/mem-alloc/ems/ems_alloc.c"
  "${core}/shared/mem-alloc/ems/ems_hmu.c"
  "${core}/shared/mem-alloc/ems/ems_kfc.c"
  "${core}/shared/mem-alloc/mem_alloc.c"
  "${core}/shared/utils/bh_bitmap.c"
  "${core}/shared/utils/bh_common.c"
  "${core}/shared/utils/bh_leb128.c"
  "${core}/shared/utils/bh_list.c")
target_include_directories(pws_wamr SYSTEM PUBLIC
  port
  "${core}/iwasm/common"
  "${core}/iwasm/include"
  "${core}/iwasm/interpreter"
  "${core}/shared/mem-alloc"
  "${core}/shared/platform/include"
  "${core}/shared/utils")
target_include_directories(pws_wamr PRIVATE include library "${PWS_BUILD_DIR}/include")
target_compile_definitions(pws_wamr PRIVATE "INTERPRETER_SOURCE=\"${tuned}/wasm_interp_fast.c\"")

# The Wasm features here are those that asconfig.json lets the compiler use.
target_compile_definitions(pws_wamr PUBLIC
  PWS_WAMR_PORT
  BH_MALLOC=wasm_runtime_malloc
  BH_FREE=wasm_runtime_free
  WASM_ENABLE_INTERP=1
  WASM_ENABLE_FAST_INTERP=1
  WASM_ENABLE_BULK_MEMORY=1
  WASM_ENABLE_BULK_MEMORY_OPT=1
  WASM_ENABLE_SHRUNK_MEMORY=1
  WASM_ENABLE_QUICK_AOT_ENTRY=0
  WASM_DISABLE_HW_BOUND_CHECK=1
  $<$<BOOL:${PWS_TUNE_WAMR}>:PWS_TUNED_WAMR>
  PWS_THUMB_DISPATCH=$<BOOL:${PWS_THUMB_DISPATCH}>)
if(PWS_UNALIGNED_ACCESS)
  target_compile_definitions(pws_wamr PUBLIC WASM_CPU_SUPPORTS_UNALIGNED_ADDR_ACCESS=1)
else()
  # With labels as values, WAMR's loader makes an unaligned store for each 64-bit `select`, even when told not to.
  target_compile_definitions(pws_wamr PUBLIC WASM_CPU_SUPPORTS_UNALIGNED_ADDR_ACCESS=0 WASM_ENABLE_LABELS_AS_VALUES=0)
endif()

# WAMR's own warnings are not the business of a project that builds with -Werror.
target_compile_options(pws_wamr PRIVATE -Os -w -fno-strict-aliasing -ffunction-sections -fdata-sections)
set_target_properties(pws_wamr PROPERTIES C_STANDARD 11 C_EXTENSIONS ON)
target_link_libraries(pws_wamr PUBLIC m)

# GCC would otherwise merge the jumps that end each opcode's handler into one, and dress up loops that run
# only a few times.
set(gcc_options -fno-gcse -fno-crossjumping -fno-ivopts -fno-tree-scev-cprop -fno-tree-loop-distribute-patterns)
set_source_files_properties(port/interpreter.c PROPERTIES
  COMPILE_OPTIONS "-O2;-fno-lto;$<$<C_COMPILER_ID:GNU>:${gcc_options}>")

if(PWS_THUMB_DISPATCH)
  add_custom_command(TARGET pws_wamr POST_BUILD VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DOBJDUMP=${CMAKE_OBJDUMP}" "-DLIBRARY=$<TARGET_FILE:pws_wamr>"
      -P "${CMAKE_CURRENT_LIST_DIR}/check-dispatch.cmake")
endif()
