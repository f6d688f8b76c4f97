include(${CMAKE_CURRENT_LIST_DIR}/IsolithSdk.cmake)
set(Isolith_sgems_sdk_FOUND TRUE)

# Only the library's headers need fmt and nlohmann_json, so a plugin is built without them.
find_package(fmt QUIET)
find_package(nlohmann_json QUIET)
if(fmt_FOUND AND nlohmann_json_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/IsolithCore.cmake OPTIONAL RESULT_VARIABLE Isolith_core_FOUND)
endif()

foreach(isolith_component IN LISTS Isolith_FIND_COMPONENTS)
  if(Isolith_FIND_REQUIRED_${isolith_component} AND NOT Isolith_${isolith_component}_FOUND)
    set(Isolith_FOUND FALSE)
    string(CONCAT Isolith_NOT_FOUND_MESSAGE "There is no component ${isolith_component}. The components are "
      "sgems_sdk and core. core needs libfmt-dev and nlohmann-json3-dev, and is not in the Python package.")
  endif()
endforeach()
