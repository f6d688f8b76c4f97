cmake_minimum_required(VERSION 3.25)
project(isolith VERSION 0.1.0 DESCRIPTION "Rock models from drillhole logs" LANGUAGES C CXX)

option(ISOLITH_TESTS "Build the tests" ON)
option(ISOLITH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(AR2GEMS_ROOT "" CACHE PATH "The source of SGeMS 2 or ar2gems: builds only the plugins, for that host")

include(cmake/compiler.cmake)
include(cmake/sources.cmake)

add_subdirectory(core)
if(AR2GEMS_ROOT)
  include(cmake/real_host.cmake)
  add_subdirectory(plugin)
  return()
endif()

set(CMAKE_INSTALL_RPATH $ORIGIN/../lib $ORIGIN/../../..)
set(ISOLITH_PLUGIN_DESTINATION lib/isolith/plugins/Geostat)
add_subdirectory(sgems_sdk)
add_subdirectory(plugin)
add_subdirectory(ui)
add_subdirectory(cli)
install(FILES console/isolith_console.py DESTINATION share/isolith)
if(ISOLITH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
