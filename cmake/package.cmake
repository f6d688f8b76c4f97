# What find_package(Isolith) gives: Isolith::sgems_sdk for plugins, and Isolith::core for programs.
include(CMakePackageConfigHelpers)
set(package_folder lib/cmake/Isolith)
write_basic_package_version_file(IsolithConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/IsolithConfig.cmake ${PROJECT_BINARY_DIR}/IsolithConfigVersion.cmake DESTINATION ${package_folder})
install(EXPORT IsolithSdk NAMESPACE Isolith:: DESTINATION ${package_folder})
if(SKBUILD OR ISOLITH_SANITIZE OR WIN32 OR ISOLITH_MANYLINUX_PREFIX)
  return()
endif()

# Shared, so that its users need none of the libraries behind it. Our own programs link isolith_core.
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(isolith_library SHARED ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(isolith_library PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,isolith_core> INTERFACE fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(isolith_library INTERFACE $<INSTALL_INTERFACE:include/isolith/core>)
target_compile_features(isolith_library INTERFACE cxx_std_20)
set_target_properties(isolith_library PROPERTIES OUTPUT_NAME isolith EXPORT_NAME core EXPORT_COMPILE_COMMANDS OFF
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} WINDOWS_EXPORT_ALL_SYMBOLS ON)
# Whatever builds the command leaves a build that can be installed.
add_dependencies(isolith isolith_library)

install(TARGETS isolith_library EXPORT IsolithCore LIBRARY DESTINATION lib)
install(EXPORT IsolithCore NAMESPACE Isolith:: DESTINATION ${package_folder})
install(SCRIPT cmake/install_headers.cmake)
