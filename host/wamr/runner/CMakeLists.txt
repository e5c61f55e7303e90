# pws-runner: the C library on its own WAMR, as a desktop process. `--engine wamr` builds and runs it.
cmake_minimum_required(VERSION 3.16)
project(pws_runner C)

set(PWS_CACHED_BLOCKS 2048)
add_subdirectory(.. pws)

add_executable(pws-runner main.c ../link/framing.c ../link/link.c)
target_include_directories(pws-runner PRIVATE ../link)
target_compile_options(pws-runner PRIVATE -O2 -Wall -Wextra -Wconversion -Werror)
target_link_libraries(pws-runner PRIVATE pws::library)
# Parts of WAMR that are never called refer to files that are not built.
target_link_options(pws-runner PRIVATE $<IF:$<PLATFORM_ID:Darwin>,LINKER:-dead_strip,LINKER:--gc-sections>)
