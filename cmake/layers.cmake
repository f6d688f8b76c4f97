# Makes the target isolith_NAME of the folder core/NAME, and adds its objects to isolith_core.
#
# A layer's include path holds only links to its own folder and to those of the layers declared before it, so an
# include against the grain is not found. Where links cannot be made, as on Windows by default, it sees all of core.
function(isolith_layer name)
  set(target isolith_${name})
  add_library(${target} OBJECT)
  isolith_sources(${target} ${CMAKE_CURRENT_SOURCE_DIR}/${name})

  list(APPEND ISOLITH_LAYERS ${name})
  set(ISOLITH_LAYERS ${ISOLITH_LAYERS} PARENT_SCOPE)
  set(view ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  file(REMOVE_RECURSE ${view})
  file(MAKE_DIRECTORY ${view})
  foreach(layer IN LISTS ISOLITH_LAYERS)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${layer} ${view}/${layer} SYMBOLIC RESULT failed)
  endforeach()
  if(failed)
    set(view ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
  target_include_directories(${target} PRIVATE ${view})

  set(libraries fmt::fmt nlohmann_json::nlohmann_json Boost::headers hwy::hwy ${ARGN})
  target_link_libraries(${target} PRIVATE ${libraries})
  target_compile_definitions(${target} PRIVATE ${ISOLITH_SIMD_TARGETS})
  target_sources(isolith_core PRIVATE $<TARGET_OBJECTS:${target}>)
  target_link_libraries(isolith_core PRIVATE ${libraries})
endfunction()
