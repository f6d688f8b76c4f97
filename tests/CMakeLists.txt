find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(hwy REQUIRED)
include(GoogleTest)

add_library(isolith_test_support STATIC)
isolith_sources(isolith_test_support ${CMAKE_CURRENT_SOURCE_DIR}/support)
target_include_directories(isolith_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(isolith_test_support PUBLIC isolith_core GTest::gmock GTest::gtest_main rapidcheck)
target_link_libraries(isolith_test_support PRIVATE hwy::hwy)
target_compile_definitions(isolith_test_support PRIVATE ${ISOLITH_SIMD_TARGETS})
target_compile_definitions(isolith_test_support PUBLIC ISOLITH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program for each folder, linked with the libraries that follow the folder's name.
function(isolith_tests folder)
  add_executable(${folder}_tests)
  isolith_sources(${folder}_tests ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  target_link_libraries(${folder}_tests PRIVATE isolith_test_support ${ARGN})
  set_target_properties(${folder}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  if(NOT MSVC)
    # Test bodies take four times as long to compile when optimised, and the work is in the libraries.
    target_compile_options(${folder}_tests PRIVATE -O0)
  endif()
  if(folder STREQUAL workbench)
    # Each test gets a display of its own.
    set_target_properties(workbench_tests PROPERTIES CROSSCOMPILING_EMULATOR ${CMAKE_CURRENT_SOURCE_DIR}/workbench/on_display)
  endif()
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

# The folders that mirror core/.
add_custom_target(core_tests)
file(GLOB entries LIST_DIRECTORIES true CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(entry IN LISTS entries)
  if(IS_DIRECTORY ${PROJECT_SOURCE_DIR}/core/${entry})
    isolith_tests(${entry})
    add_dependencies(core_tests ${entry}_tests)
  endif()
endforeach()

# stb decodes the pictures that we encode.
find_package(PkgConfig REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
target_link_libraries(report_tests PRIVATE PkgConfig::stb)

find_package(pugixml REQUIRED)
add_subdirectory(fuzz)
target_link_libraries(formats_tests PRIVATE isolith_parsers)
isolith_tests(sgems_sdk sgems_host)
isolith_tests(plugin sgems_host isolith_adapters pugixml::pugixml)
add_dependencies(plugin_tests isolith_plugin)

if(TARGET isolith_ui)
  find_package(Qt5 REQUIRED COMPONENTS Test)
  isolith_tests(workbench isolith_ui Qt5::Test)
  add_dependencies(workbench_tests isolith)
  target_compile_definitions(workbench_tests PRIVATE ISOLITH_COMMAND="$<TARGET_FILE:isolith>")

  add_executable(redraw_benchmark EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/workbench/redraw.cpp)
  target_link_libraries(redraw_benchmark PRIVATE isolith_ui isolith_vtk Qt5::Test)
  add_dependencies(redraw_benchmark isolith_plugin)
endif()
