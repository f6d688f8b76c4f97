# What an installation has besides its programs, and the Debian package: `cmake --build build --target package`.
add_custom_command(OUTPUT isolith.1.gz isolith.bash DEPENDS isolith
  COMMAND isolith --manual > isolith.1
  COMMAND gzip -9nf isolith.1
  COMMAND isolith --completion > isolith.bash)
add_custom_target(shell_pages ALL DEPENDS isolith.1.gz isolith.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/isolith.1.gz DESTINATION share/man/man1 OPTIONAL)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/isolith.bash DESTINATION share/bash-completion/completions RENAME isolith OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/isolith RENAME copyright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/isolith)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples DESTINATION share/doc/isolith)
if(TARGET isolith-workbench)
  install(FILES isolith.desktop DESTINATION share/applications)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Isolith project")
set(CPACK_PACKAGE_DESCRIPTION "The command, the workbench, the SGeMS-style plugins with their forms, and the SDK.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-numpy, python3-distributed")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
