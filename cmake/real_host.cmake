# Stands a real host's headers and libraries in for sgems_sdk. The host must have been built.
set(AR2GEMS_BUILD ${AR2GEMS_ROOT}/build CACHE PATH "The host's build folder")
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  # The folder that AR2GEMS_PLUGINS_DIR or GSTLAPPLIHOME names.
  set(CMAKE_INSTALL_PREFIX ${AR2GEMS_ROOT} CACHE PATH "The parent of the host's plugins folder" FORCE)
endif()
set(ISOLITH_PLUGIN_DESTINATION plugins/Geostat)
# The host has loaded its libraries already, and a path to its Qt could hide the system's libraries.
set(CMAKE_SKIP_RPATH ON)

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

# The host's headers include Qt's, so the plugins need the Qt that it was built with. Its own cache names that.
if(EXISTS ${AR2GEMS_BUILD}/CMakeCache.txt)
  load_cache(${AR2GEMS_BUILD} READ_WITH_PREFIX host_ QT_QMAKE_EXECUTABLE)
  if(host_QT_QMAKE_EXECUTABLE AND NOT QT_QMAKE_EXECUTABLE)
    set(QT_QMAKE_EXECUTABLE ${host_QT_QMAKE_EXECUTABLE} CACHE FILEPATH "The qmake of the host's Qt 4" FORCE)
  endif()
endif()
find_package(Qt4 QUIET COMPONENTS QtCore QtGui QtXml)
if(Qt4_FOUND)
  message(STATUS "The host's Qt is ${QTVERSION}, from ${QT_QMAKE_EXECUTABLE}")
  target_link_libraries(sgems_sdk INTERFACE Qt4::QtCore Qt4::QtGui Qt4::QtXml)
else()
  file(STRINGS ${HOST_LIBRARY_grid} linked_qt4 REGEX "libQtCore\\.so\\.4" LIMIT_COUNT 1)
  if(linked_qt4)
    message(FATAL_ERROR "The host was built with Qt 4, which was not found. "
                        "Name its qmake with -DQT_QMAKE_EXECUTABLE=PATH.")
  endif()
  find_package(Qt5 REQUIRED COMPONENTS Widgets Xml)
  target_link_libraries(sgems_sdk INTERFACE Qt5::Widgets Qt5::Xml)
endif()
