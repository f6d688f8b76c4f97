find_package(pugixml REQUIRED)
find_package(Boost REQUIRED CONFIG)

# What a plugin links: the SGeMS API, with our host behind it.
add_library(sgems_sdk SHARED)
isolith_sources(sgems_sdk ${CMAKE_CURRENT_SOURCE_DIR}/src)
target_include_directories(sgems_sdk PRIVATE src
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include/isolith/sgems>)
target_compile_features(sgems_sdk PUBLIC cxx_std_17)
target_link_libraries(sgems_sdk PRIVATE isolith_core pugixml::pugixml Boost::headers ${CMAKE_DL_LIBS})
target_compile_definitions(sgems_sdk PRIVATE BOOST_DLL_USE_STD_FS)
set_target_properties(sgems_sdk PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF OR MINGW)
  # The command and the plugins each have their own copy of core.
  target_link_options(sgems_sdk PRIVATE LINKER:--exclude-libs,ALL)
endif()

# What a program that hosts plugins links, for host/host.h.
add_library(sgems_host INTERFACE)
target_include_directories(sgems_host INTERFACE src)
target_link_libraries(sgems_host INTERFACE sgems_sdk isolith_core)

# The commands on the project's models, which such a program adds to the host.
add_library(isolith_models STATIC)
isolith_sources(isolith_models ${CMAKE_CURRENT_SOURCE_DIR}/models)
target_include_directories(isolith_models PUBLIC models)
target_link_libraries(isolith_models PUBLIC sgems_host)

# For plugin authors: see cmake/package.cmake.
install(TARGETS sgems_sdk EXPORT IsolithSdk LIBRARY DESTINATION lib)
install(DIRECTORY include/ DESTINATION include/isolith/sgems)

# A manylinux wheel has the host's Python of packaging/wheels instead.
if(ISOLITH_MANYLINUX_PREFIX)
  return()
endif()

# The host's Python, which it loads when there is a script to run.
find_package(PkgConfig REQUIRED)
pkg_check_modules(python REQUIRED IMPORTED_TARGET python3-embed)
find_path(PYBIND11_INCLUDE_DIR pybind11/embed.h REQUIRED)
add_library(isolith_python MODULE)
isolith_sources(isolith_python ${CMAKE_CURRENT_SOURCE_DIR}/python)
target_include_directories(isolith_python SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_link_libraries(isolith_python PRIVATE sgems_host PkgConfig::python Boost::headers)
target_compile_definitions(isolith_python PRIVATE BOOST_DLL_USE_STD_FS
  ISOLITH_PYTHON="python${python_VERSION}" ISOLITH_PYTHON_FOLDER="${python_PREFIX}/bin")
set_target_properties(isolith_python PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins/python>)
install(TARGETS isolith_python DESTINATION lib/isolith/plugins/python)
