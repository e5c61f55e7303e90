# A Linux application with its own WAMR, built as SDKs build it. The test gives the WAMR_BUILD_* switches.
cmake_minimum_required(VERSION 3.16)
project(application C)

set(WAMR_BUILD_PLATFORM linux)
include("${WAMR_ROOT_DIR}/build-scripts/runtime_lib.cmake")
add_library(vmlib STATIC ${WAMR_RUNTIME_LIB_SOURCE})

set(PWS_WAMR_TARGET vmlib)
add_subdirectory(../node_modules/pws-receiver/host/wamr pws)

add_executable(application main.c)
target_compile_options(application PRIVATE -Wall -Wextra -Werror)
target_link_libraries(application PRIVATE pws::full vmlib m pthread dl)
foreach(function os_malloc os_realloc os_free os_mmap os_munmap mem_allocator_malloc mem_allocator_free)
  target_link_options(application PRIVATE LINKER:--wrap=${function})
endforeach()
