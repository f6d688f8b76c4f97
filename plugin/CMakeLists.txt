# Apart from the library, so that the tests and draft_forms can read the adapters' declarations.
add_library(isolith_adapters STATIC)
file(GLOB of_workflows LIST_DIRECTORIES true CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/workflows/*/plugin)
isolith_sources(isolith_adapters ${CMAKE_CURRENT_SOURCE_DIR}/bridge ${CMAKE_CURRENT_SOURCE_DIR}/adapters
                ${CMAKE_CURRENT_SOURCE_DIR}/sgems ${of_workflows})
target_include_directories(isolith_adapters PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(isolith_adapters PUBLIC isolith_core sgems_sdk)

set(plugin_folder ${PROJECT_BINARY_DIR}/plugins/Geostat)
add_library(isolith_plugin MODULE plugin_init.cpp)
target_link_libraries(isolith_plugin PRIVATE isolith_adapters)
set_target_properties(isolith_plugin PROPERTIES
  PREFIX "" OUTPUT_NAME isolith LIBRARY_OUTPUT_DIRECTORY $<1:${plugin_folder}>)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(isolith_plugin PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

file(GLOB forms CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ui/forms/*.ui)
foreach(form IN LISTS forms)
  cmake_path(GET form FILENAME name)
  configure_file(${form} ${plugin_folder}/${name} COPYONLY)
endforeach()

# A real host has forms of its own for kriging, sgsim, sisim and snesim_std.
if(AR2GEMS_ROOT)
  list(FILTER forms INCLUDE REGEX "/isolith_[^/]*$")
endif()
install(TARGETS isolith_plugin DESTINATION ${ISOLITH_PLUGIN_DESTINATION})
install(FILES ${forms} DESTINATION ${ISOLITH_PLUGIN_DESTINATION})
