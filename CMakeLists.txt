cmake_minimum_required(VERSION 3.25)
project(isolith VERSION 0.1.0 DESCRIPTION "Rock models from drillhole logs" LANGUAGES C CXX)

option(ISOLITH_TESTS "Build the tests" ON)
option(ISOLITH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/compiler.cmake)
include(cmake/sources.cmake)

add_subdirectory(core)
add_subdirectory(sgems_sdk)
add_subdirectory(plugin)
add_subdirectory(ui)
add_subdirectory(cli)
if(ISOLITH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
