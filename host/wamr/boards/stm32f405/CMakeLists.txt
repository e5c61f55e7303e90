# The firmware for the STM32F405, in both builds. `npm run firmware` drives this.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_TOOLCHAIN_FILE "${CMAKE_CURRENT_SOURCE_DIR}/toolchain.cmake")
project(pws_firmware C)

set(PWS_UNALIGNED_ACCESS ON CACHE BOOL "A Cortex-M4 allows it")
set(PWS_TUNE_WAMR ON CACHE BOOL "The budgets need it")
set(PWS_THUMB_DISPATCH ON CACHE BOOL "The compiler is GCC")
add_compile_options(-g $<$<NOT:$<BOOL:${PWS_UNALIGNED_ACCESS}>>:-mno-unaligned-access>)
add_subdirectory(../.. pws)

function(add_image build flash_kib ram_kib)
  set(image pws-${build})
  add_executable(${image}
    clock.c main.c memory.c meter.c startup.c uart.c ../../link/framing.c ../../link/link.c)
  set_target_properties(${image} PROPERTIES SUFFIX .elf LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/image.ld")
  target_include_directories(${image} PRIVATE ../../library ../../link)
  target_compile_options(${image} PRIVATE -Os -Wall -Wextra -Wconversion -Werror -ffunction-sections -fdata-sections)
  target_link_libraries(${image} PRIVATE pws::${build} pws_wamr)
  target_link_options(${image} PRIVATE -nostartfiles "-T${CMAKE_CURRENT_SOURCE_DIR}/image.ld"
    "LINKER:--gc-sections,--fatal-warnings,-Map=${image}.map"
    "LINKER:--defsym=flash_bytes=${flash_kib}K,--defsym=ram_bytes=${ram_kib}K")
  add_custom_command(TARGET ${image} POST_BUILD VERBATIM
    COMMAND "${CMAKE_OBJCOPY}" -O binary ${image}.elf ${image}.bin
    COMMAND "${CMAKE_OBJCOPY}" -O ihex ${image}.elf ${image}.hex)
endfunction()

if(PWS_TUNE_WAMR AND PWS_UNALIGNED_ACCESS)
  # Each image gets no more than its budget, so the linker refuses one that outgrows it.
  add_image(full 128 128)
  add_image(lte 96 64)
else()
  # For comparison. The part has 128 KiB of RAM in one piece, so this `full` runs only in QEMU 7, which has 192.
  add_image(full 1024 192)
  add_image(lte 1024 128)
endif()

# GCC must not turn these loops back into calls of the functions that they implement.
set_source_files_properties(memory.c PROPERTIES
  COMPILE_OPTIONS "-O2;-fno-ivopts;-fno-tree-scev-cprop;-fno-builtin;-fno-tree-loop-distribute-patterns")
