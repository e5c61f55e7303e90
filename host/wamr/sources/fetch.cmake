# The only use of cargo. As a script, `cmake -DCRATE=name -P fetch.cmake` prints the crate's folder.
set(PWS_SOURCES_MANIFEST "${CMAKE_CURRENT_LIST_DIR}/Cargo.toml")

# Sets `result` to the folder of a crate that Cargo.lock pins, which cargo downloads if need be.
# A third argument names another manifest.
function(pws_locked_crate result crate)
  find_program(PWS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
  if(NOT PWS_CARGO)
    message(FATAL_ERROR "The crate ${crate} is needed: install Rust from https://rustup.rs. "
      "For WAMR, you can set WAMR_ROOT_DIR instead")
  endif()
  set(manifest "${PWS_SOURCES_MANIFEST}" --features ${crate})
  if(ARGN)
    set(manifest "${ARGN}")
  endif()
  execute_process(COMMAND "${PWS_CARGO}" metadata --locked --format-version 1 --manifest-path ${manifest}
    OUTPUT_VARIABLE metadata ERROR_VARIABLE complaint)
  if(NOT metadata MATCHES "\"manifest_path\":\"([^\"]*${crate}[-.0-9]*)[/\\\\]+Cargo.toml\"")
    message(FATAL_ERROR "cargo could not fetch the crate ${crate}: ${complaint}")
  endif()
  file(TO_CMAKE_PATH "${CMAKE_MATCH_1}" folder)
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  pws_locked_crate(folder ${CRATE})
  execute_process(COMMAND "${CMAKE_COMMAND}" -E echo "${folder}")
endif()
