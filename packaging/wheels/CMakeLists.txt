# What differs between the portable wheels: for each Python, the package's compiled part and the host's Python.
# make_wheels.py fetches the headers, and takes the two modules from the folder of that version.
file(GLOB versions RELATIVE ${ISOLITH_WHEEL_PYTHONS} CONFIGURE_DEPENDS ${ISOLITH_WHEEL_PYTHONS}/3.*)
find_package(Boost REQUIRED CONFIG)

function(isolith_python_module name version sources rpath)
  set(target ${name}_${version})
  add_library(${target} MODULE EXCLUDE_FROM_ALL)
  isolith_sources(${target} ${PROJECT_SOURCE_DIR}/${sources})
  set(python ${ISOLITH_WHEEL_PYTHONS}/${version})
  target_include_directories(${target} SYSTEM BEFORE PRIVATE ${ISOLITH_WHEEL_PYTHONS}/include ${python}/include)
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name} CXX_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${version} EXPORT_COMPILE_COMMANDS OFF
    BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH ${rpath})
  if(WIN32)
    string(REPLACE "." "" digits ${version})
    target_link_libraries(${target} PRIVATE ${python}/libs/python${digits}.lib)
    target_compile_options(${target} PRIVATE -Og)
  else()
    # Python's own symbols come from the process, so no libpython is linked.
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
  endif()
endfunction()

foreach(version IN LISTS versions)
  isolith_python_module(_core ${version} python/native $ORIGIN/lib isolith_commands)
  isolith_python_module(borrowed_python ${version} sgems_sdk/python $ORIGIN/../../.. sgems_host Boost::headers)
  target_compile_definitions(borrowed_python_${version} PRIVATE ISOLITH_BORROWED_PYTHON BOOST_DLL_USE_STD_FS
    ISOLITH_PYTHON="python${version}" ISOLITH_PYTHON_FOLDER="")
  add_custom_target(wheel_${version})
  add_dependencies(wheel_${version} isolith _core_${version} borrowed_python_${version})
endforeach()
