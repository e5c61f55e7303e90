# The target pws_wamr: the parts of stock WAMR that the receiver needs, on the platform layer in port/. It is the AOT
# runtime with PWS_AOT_TARGET, and otherwise the classic interpreter, which takes a third of the fast one's RAM.

option(PWS_UNALIGNED_ACCESS "The processor allows unaligned loads and stores" OFF)
include(cmake/wamr-source.cmake)

add_library(pws_wamr STATIC EXCLUDE_FROM_ALL
  port/platform.c
  "${core}/iwasm/common/wasm_exec_env.c"
  "${core}/iwasm/common/wasm_loader_common.c"
  "${core}/iwasm/common/wasm_memory.c"
  "${core}/iwasm/common/wasm_native.c"
  "${core}/iwasm/common/wasm_runtime_common.c"
  "${core}/shared/mem-alloc/ems/ems_alloc.c"
  "${core}/shared/mem-alloc/ems/ems_hmu.c"
  "${core}/shared/mem-alloc/ems/ems_kfc.c"
  "${core}/shared/mem-alloc/mem_alloc.c"
  "${core}/shared/utils/bh_bitmap.c"
  "${core}/shared/utils/bh_common.c"
  "${core}/shared/utils/bh_list.c")
# Older versions have no such file.
if(EXISTS "${core}/shared/utils/bh_leb128.c")
  target_sources(pws_wamr PRIVATE "${core}/shared/utils/bh_leb128.c")
endif()
target_include_directories(pws_wamr SYSTEM PUBLIC
  port
  "${core}/iwasm/aot"
  "${core}/iwasm/common"
  "${core}/iwasm/include"
  "${core}/iwasm/interpreter"
  "${core}/shared/mem-alloc"
  "${core}/shared/platform/include"
  "${core}/shared/utils")

# The Wasm features here are those that asconfig.json lets the compiler use.
target_compile_definitions(pws_wamr PUBLIC
  PWS_WAMR_PORT
  PWS_UNALIGNED_ACCESS=$<BOOL:${PWS_UNALIGNED_ACCESS}>
  BH_MALLOC=wasm_runtime_malloc
  BH_FREE=wasm_runtime_free
  WASM_ENABLE_FAST_INTERP=0
  WASM_ENABLE_BULK_MEMORY=1
  WASM_ENABLE_BULK_MEMORY_OPT=1
  WASM_ENABLE_SHRUNK_MEMORY=1
  WASM_ENABLE_QUICK_AOT_ENTRY=0
  WASM_DISABLE_HW_BOUND_CHECK=1)

# WAMR's own warnings are not the business of a project that builds with -Werror.
target_compile_options(pws_wamr PRIVATE -Os -w -fno-strict-aliasing -ffunction-sections -fdata-sections)
set_target_properties(pws_wamr PROPERTIES C_STANDARD 11 C_EXTENSIONS ON)
target_link_libraries(pws_wamr PUBLIC m)

if(PWS_AOT_TARGET)
  set(architecture_of_cortex-m0plus thumbv6m)
  set(architecture_of_cortex-m4 thumbv7em)
  set(architecture_of_cortex-m33 thumbv8m.main)
  set(architecture_of_rv32imc riscv)
  set(architecture ${architecture_of_${PWS_AOT_TARGET}})
  if(NOT architecture)
    message(FATAL_ERROR "The library's own WAMR runs an .aot on cortex-m0plus, cortex-m4, cortex-m33 and rv32imc. "
      "For PWS_AOT_TARGET=${PWS_AOT_TARGET}, set PWS_WAMR_TARGET to your WAMR")
  endif()
  enable_language(ASM)
  target_sources(pws_wamr PRIVATE
    "${core}/iwasm/aot/aot_intrinsic.c"
    "${core}/iwasm/aot/aot_loader.c"
    "${core}/iwasm/aot/aot_runtime.c"
    "${core}/shared/utils/bh_hashmap.c")
  if(architecture STREQUAL riscv)
    set(family riscv)
    target_sources(pws_wamr PRIVATE "${core}/iwasm/common/arch/invokeNative_riscv.S")
    target_compile_options(pws_wamr PRIVATE $<$<COMPILE_LANGUAGE:ASM>:-march=rv32imc -mabi=ilp32>)
  else()
    set(family thumb)
    target_sources(pws_wamr PRIVATE "${core}/iwasm/common/arch/invokeNative_thumb.s")
    target_compile_options(pws_wamr PRIVATE $<$<COMPILE_LANGUAGE:ASM>:-mcpu=${PWS_AOT_TARGET}>)
  endif()
  if(PWS_AOT_IN_RAM)
    string(TOUPPER ${architecture} upper)
    set(relocations "${core}/iwasm/aot/arch/aot_reloc_${family}.c")
    target_sources(pws_wamr PRIVATE "${relocations}")
    # On RISC-V its table would otherwise need libatomic, which bare-metal toolchains lack. The module has no atomics.
    set_source_files_properties("${relocations}" PROPERTIES COMPILE_DEFINITIONS __riscv_atomic)
    target_compile_definitions(pws_wamr PRIVATE "BUILD_TARGET=\"${upper}\"")
  else()
    target_sources(pws_wamr PRIVATE port/aot-symbols.c)
    target_compile_definitions(pws_wamr PRIVATE "PWS_AOT_ARCHITECTURE=\"${architecture}\"")
  endif()
  target_compile_definitions(pws_wamr PUBLIC WASM_ENABLE_AOT=1 WASM_ENABLE_INTERP=0)
  if(wamr_version VERSION_GREATER_EQUAL 2.3.0)
    target_compile_definitions(pws_library PUBLIC PWS_AOT_DATA_IN_PLACE)
  endif()
  target_compile_options(pws_wamr PRIVATE $<$<COMPILE_LANGUAGE:ASM>:-Wa,--noexecstack>)
  # Otherwise GNU ld warns that files without that mark, such as newlib's, may want an executable stack.
  target_link_options(pws_library INTERFACE LINKER:-z,noexecstack)
else()
  set(interpreter "${core}/iwasm/interpreter/wasm_interp_classic.c")
  target_sources(pws_wamr PRIVATE
    "${interpreter}" "${core}/iwasm/interpreter/wasm_loader.c" "${core}/iwasm/interpreter/wasm_runtime.c")
  # It searches for the end of each block that is not in its cache. An entry takes six pointers of the pool.
  if(PWS_TUNE_WAMR)
    set(PWS_CACHED_BLOCKS 128) # As many as the released pool has room for.
  elseif(NOT PWS_CACHED_BLOCKS)
    set(PWS_CACHED_BLOCKS 512)
  endif()
  if(NOT PWS_CACHED_BLOCKS MATCHES "^(64|128|256|512|1024|2048)$")
    message(FATAL_ERROR "PWS_CACHED_BLOCKS must be a power of two from 64 to 2048, not ${PWS_CACHED_BLOCKS}")
  endif()
  target_compile_definitions(pws_library PUBLIC PWS_CACHED_BLOCKS=${PWS_CACHED_BLOCKS})
  target_compile_definitions(pws_wamr PUBLIC
    WASM_ENABLE_AOT=0 WASM_ENABLE_INTERP=1 BLOCK_ADDR_CACHE_SIZE=${PWS_CACHED_BLOCKS})
  # GCC would otherwise merge the jumps that end each opcode's handler into one.
  set_source_files_properties("${interpreter}" PROPERTIES
    COMPILE_OPTIONS "-O2;$<$<C_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping>;-include;unaligned-store.h"
    COMPILE_DEFINITIONS wasm_runtime_invoke_native=pws_refuse_native_call)
endif()
