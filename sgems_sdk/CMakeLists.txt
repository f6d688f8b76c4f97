find_package(pugixml REQUIRED)
find_package(Boost REQUIRED CONFIG)

# What a plugin links: the SGeMS API, with our host behind it.
add_library(sgems_sdk SHARED)
isolith_sources(sgems_sdk ${CMAKE_CURRENT_SOURCE_DIR}/src)
target_include_directories(sgems_sdk PUBLIC include PRIVATE src)
target_link_libraries(sgems_sdk PRIVATE isolith_core pugixml::pugixml Boost::headers ${CMAKE_DL_LIBS})
target_compile_definitions(sgems_sdk PRIVATE BOOST_DLL_USE_STD_FS)
set_target_properties(sgems_sdk PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  # The command and the plugins each have their own copy of core.
  target_link_options(sgems_sdk PRIVATE LINKER:--exclude-libs,ALL)
endif()

# What a program that hosts plugins links, for host/host.h.
add_library(sgems_host INTERFACE)
target_include_directories(sgems_host INTERFACE src)
target_link_libraries(sgems_host INTERFACE sgems_sdk isolith_core)
