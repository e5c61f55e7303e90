# main.c on the library's own WAMR. cores.device.ts gives the compiler, its flags, and the folder of calls.h.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(cores C)

add_subdirectory(../../wamr pws)
add_executable(program main.c ${STARTUP})
target_include_directories(program PRIVATE "${CALLS}")
target_compile_options(program PRIVATE -Wall -Wextra -Wconversion -Werror)
target_link_libraries(program PRIVATE pws::full)
target_link_options(program PRIVATE ${LINK_FLAGS})
