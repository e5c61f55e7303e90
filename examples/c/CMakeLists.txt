cmake_minimum_required(VERSION 3.16)
project(pws_example C)

# In your project: node_modules/pws-receiver, or wherever the package is.
set(PWS_PACKAGE "${CMAKE_CURRENT_SOURCE_DIR}/../.." CACHE PATH "The folder of pws-receiver")
add_subdirectory("${PWS_PACKAGE}/host/wamr" pws)

add_executable(example main.c store.c flash.c)
target_link_libraries(example PRIVATE pws::full)
