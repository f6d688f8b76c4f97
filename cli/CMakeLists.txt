find_package(CLI11 REQUIRED)

add_executable(isolith)
isolith_sources(isolith ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(isolith PRIVATE isolith_core sgems_host CLI11::CLI11)
add_dependencies(isolith isolith_plugin isolith_python)
install(TARGETS isolith)
