# Gives a program its version and its manifest.
function(isolith_windows_program target)
  configure_file(${CMAKE_CURRENT_SOURCE_DIR}/program.rc.in ${target}.rc @ONLY)
  add_library(${target}_resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.rc)
  # The compiler's options mean nothing to windres.
  set_target_properties(${target}_resources PROPERTIES COMPILE_OPTIONS "" EXPORT_COMPILE_COMMANDS OFF)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_resources>)
endfunction()

enable_language(RC)
isolith_windows_program(isolith)

# In the build folder too, the host finds its Python beside its plugins.
file(CREATE_LINK ${ISOLITH_WINDOWS_PREFIX}/python ${PROJECT_BINARY_DIR}/python SYMBOLIC)

if(TARGET isolith-workbench)
  isolith_windows_program(isolith-workbench)
  set(zip_options --workbench)
endif()

add_custom_target(windows_zip VERBATIM
  COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/make_zip.py ${PROJECT_BINARY_DIR} ${ISOLITH_WINDOWS_PREFIX}
          ${PROJECT_SOURCE_DIR}/build/dist/isolith-${PROJECT_VERSION}-windows-x64.zip ${zip_options})
add_dependencies(windows_zip isolith)
if(TARGET isolith-workbench)
  add_dependencies(windows_zip isolith-workbench)
endif()
