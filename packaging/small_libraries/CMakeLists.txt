# The libraries that have no CMake build of their own, from the sources that are in the prefix.
cmake_minimum_required(VERSION 3.25)
project(small_libraries LANGUAGES C)
set(headers ${CMAKE_INSTALL_PREFIX}/include)
include_directories(SYSTEM ${headers})

add_library(minizip STATIC ${headers}/minizip/ioapi.c ${headers}/minizip/unzip.c ${headers}/minizip/zip.c)

foreach(part truetype image)
  string(TOUPPER ${part} macro)
  file(CONFIGURE OUTPUT ${part}.c CONTENT "#define STB_${macro}_IMPLEMENTATION\n#include <stb/stb_${part}.h>\n")
endforeach()
add_library(stb STATIC ${PROJECT_BINARY_DIR}/truetype.c ${PROJECT_BINARY_DIR}/image.c)

install(TARGETS minizip stb)
foreach(package Boost hwy)
  configure_file(${package}Config.cmake ${package}Config.cmake @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${package}Config.cmake DESTINATION lib/cmake/${package})
endforeach()
