find_package(CLI11 REQUIRED)
find_package(Boost REQUIRED CONFIG)

# Apart from main, so that the Python package runs the same commands.
add_library(isolith_commands STATIC)
isolith_sources(isolith_commands ${CMAKE_CURRENT_SOURCE_DIR}/commands)
target_include_directories(isolith_commands PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/commands)
target_link_libraries(isolith_commands PUBLIC isolith_core sgems_host PRIVATE isolith_models Boost::headers ${CMAKE_DL_LIBS})
target_compile_definitions(isolith_commands PRIVATE BOOST_DLL_USE_STD_FS)

add_executable(isolith)
isolith_sources(isolith ${CMAKE_CURRENT_SOURCE_DIR}/program)
isolith_embed(isolith embedded_cluster_script ${PROJECT_SOURCE_DIR}/python/isolith/_cluster.py)
target_link_libraries(isolith PRIVATE isolith_commands CLI11::CLI11 Boost::headers)
add_dependencies(isolith isolith_plugin)
if(TARGET isolith_python)
  add_dependencies(isolith isolith_python)
endif()
install(TARGETS isolith)
