# Stands a real host's headers and libraries in for sgems_sdk. The host must have been built.
set(AR2GEMS_BUILD ${AR2GEMS_ROOT}/build CACHE PATH "The host's build folder")
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  # The folder that AR2GEMS_PLUGINS_DIR or GSTLAPPLIHOME names.
  set(CMAKE_INSTALL_PREFIX ${AR2GEMS_ROOT} CACHE PATH "The parent of the host's plugins folder" FORCE)
endif()
set(ISOLITH_PLUGIN_DESTINATION plugins/Geostat)

add_library(sgems_sdk INTERFACE)
if(EXISTS ${AR2GEMS_ROOT}/ar2gems/geostat/geostat_algo.h)
  set(prefix ar2gems_)
  set(headers ${AR2GEMS_ROOT}/ar2gems)
elseif(EXISTS ${AR2GEMS_ROOT}/GsTLAppli/geostat/geostat_algo.h)
  set(prefix GsTLAppli_)
  target_compile_definitions(sgems_sdk INTERFACE ISOLITH_SGEMS_2)
else()
  message(FATAL_ERROR "AR2GEMS_ROOT must hold ar2gems/ or GsTLAppli/, and ${AR2GEMS_ROOT} does not.")
endif()
find_path(GSTL_INCLUDE_DIR GsTL/utils/smartptr.h REQUIRED HINTS ${AR2GEMS_ROOT}/ar2GsTL $ENV{GSTLHOME})
target_include_directories(sgems_sdk SYSTEM INTERFACE ${AR2GEMS_ROOT} ${headers} ${GSTL_INCLUDE_DIR})

foreach(part geostat grid appli math utils)
  find_library(HOST_LIBRARY_${part} ${prefix}${part} REQUIRED HINTS ${AR2GEMS_BUILD} ${AR2GEMS_ROOT}
    PATH_SUFFIXES Release/lib lib/Release lib lib/linux lib/win)
  target_link_libraries(sgems_sdk INTERFACE ${HOST_LIBRARY_${part}})
endforeach()

# The host's headers include Qt's. QT_QMAKE_EXECUTABLE picks the Qt 4 that it was built with.
find_package(Qt4 QUIET COMPONENTS QtCore QtGui QtXml)
if(Qt4_FOUND)
  target_link_libraries(sgems_sdk INTERFACE Qt4::QtCore Qt4::QtGui Qt4::QtXml)
else()
  find_package(Qt5 REQUIRED COMPONENTS Widgets Xml)
  target_link_libraries(sgems_sdk INTERFACE Qt5::Widgets Qt5::Xml)
endif()
