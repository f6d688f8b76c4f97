# Adds every .cpp file under the given folders to a target.
#
# A unity build joins the files of each folder, so file-local names must be unique within a folder.
# Files named *_simd.cpp stay apart: Highway includes each of them once for every instruction set.
# Those named *_win32.cpp are only for Windows, and stay apart because of the macros of windows.h.
# Those named *_posix.cpp are for every other system.
function(isolith_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(NOT folder MATCHES "/plugin$")
      # A workflow's adapters see the host, so they are compiled only where their folder is named.
      list(FILTER sources EXCLUDE REGEX "/core/workflows/[^/]+/plugin/")
    endif()
    if(WIN32)
      list(FILTER sources EXCLUDE REGEX "_posix\\.cpp$")
    else()
      list(FILTER sources EXCLUDE REGEX "_win32\\.cpp$")
    endif()
    target_sources(${target} PRIVATE ${sources})
    foreach(source IN LISTS sources)
      if(source MATCHES "_(simd|win32)\\.cpp$")
        set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      else()
        cmake_path(GET source PARENT_PATH parent)
        cmake_path(GET parent FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
      endif()
    endforeach()
  endforeach()
endfunction()

# Builds files into a target, joined, as the bytes of isolith::NAME.
function(isolith_embed target name)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed_file.cmake)
  list(JOIN ARGN "|" inputs)
  add_custom_command(OUTPUT ${name}.cpp DEPENDS ${ARGN} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DINPUT=${inputs}" -DOUTPUT=${name}.cpp -DNAME=${name} -P ${script})
  add_library(${name} OBJECT ${name}.cpp)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()
