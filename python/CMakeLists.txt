# The package's compiled part. In the build folder, package/ holds a copy of the package that can be imported.
if(NOT SKBUILD AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that the package is built for")
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)

set(package ${PROJECT_BINARY_DIR}/package/isolith)
Python_add_library(isolith_package MODULE WITH_SOABI)
isolith_sources(isolith_package ${CMAKE_CURRENT_SOURCE_DIR}/native)
target_include_directories(isolith_package SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_link_libraries(isolith_package PRIVATE isolith_commands)
set_target_properties(isolith_package PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY $<1:${package}> INSTALL_RPATH $ORIGIN/lib)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(isolith_package PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS isolith_package DESTINATION .)
  return()
endif()
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/isolith isolith/*.py)
foreach(source IN LISTS sources)
  configure_file(isolith/${source} ${package}/${source} COPYONLY)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin ${package}/bin SYMBOLIC)

# Writes anew the committed files that come from the declarations.
add_custom_target(generate VERBATIM
  COMMAND Python::Interpreter -B -P ${CMAKE_CURRENT_SOURCE_DIR}/generate.py ${package} ${PROJECT_SOURCE_DIR})
add_dependencies(generate isolith isolith_package draft_forms)
