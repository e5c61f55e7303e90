# Use with add_subdirectory, and link one of:
#   pws::full, pws::lte   the library with that build of the module embedded
#   pws::library          the library alone, for a module that you store yourself
cmake_minimum_required(VERSION 3.16)
project(pws C)

get_filename_component(PWS_BUILD_DIR "../../build" ABSOLUTE)
if(NOT EXISTS "${PWS_BUILD_DIR}/include/pws_abi.h")
  message(FATAL_ERROR "${PWS_BUILD_DIR}/include/pws_abi.h is missing: run \"npm run build\"")
endif()

include(cmake/wamr.cmake)

add_library(pws_library STATIC EXCLUDE_FROM_ALL
  library/controls.c library/event.c library/receiver.c library/results.c library/runtime.c library/standing.c)
add_library(pws::library ALIAS pws_library)
target_include_directories(pws_library PUBLIC include "${PWS_BUILD_DIR}/include")
target_compile_definitions(pws_library PUBLIC $<$<BOOL:${PWS_TUNE_WAMR}>:PWS_TUNED_WAMR>)
target_compile_features(pws_library PUBLIC c_std_11)
target_compile_options(pws_library PRIVATE -Os -Wall -Wextra -Wconversion -Werror -ffunction-sections -fdata-sections)
target_link_libraries(pws_library PRIVATE pws_wamr)
# Frames and events pass through these files.
set_source_files_properties(library/event.c library/receiver.c PROPERTIES COMPILE_OPTIONS -O2)

foreach(build full lte)
  set(wasm "${PWS_BUILD_DIR}/pws-${build}.wasm")
  set(embedded "${CMAKE_CURRENT_BINARY_DIR}/module-${build}.c")
  add_custom_command(OUTPUT "${embedded}" DEPENDS "${wasm}" cmake/embed.cmake VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DWASM=${wasm}" "-DOUTPUT=${embedded}"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/cmake/embed.cmake")
  add_library(pws_${build} STATIC EXCLUDE_FROM_ALL "${embedded}")
  add_library(pws::${build} ALIAS pws_${build})
  string(TOUPPER ${build} upper)
  target_compile_definitions(pws_${build} PUBLIC PWS_POOL_BYTES=PWS_POOL_BYTES_${upper})
  target_compile_options(pws_${build} PRIVATE -fdata-sections)
  target_link_libraries(pws_${build} PUBLIC pws_library)
endforeach()
