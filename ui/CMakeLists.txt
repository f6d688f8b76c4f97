# The target draft_forms, a part of `./run generate`, writes ui/forms anew from the adapters' declarations.
find_package(pugixml REQUIRED)

add_executable(form_drafter EXCLUDE_FROM_ALL)
isolith_sources(form_drafter ${CMAKE_CURRENT_SOURCE_DIR}/draft)
target_link_libraries(form_drafter PRIVATE isolith_adapters pugixml::pugixml)
set_target_properties(form_drafter PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_target(draft_forms COMMAND form_drafter ${CMAKE_CURRENT_SOURCE_DIR}/forms)

if(ISOLITH_WORKBENCH)
  add_subdirectory(workbench)
endif()
