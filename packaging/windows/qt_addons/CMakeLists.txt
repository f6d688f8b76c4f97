# Qwt's plots and Qt's loader of forms, as two DLLs. Their own builds would want parts of Qt that we leave out.
cmake_minimum_required(VERSION 3.25)
project(qt_addons LANGUAGES CXX)

# qt.py leaves the sources here.
set(qwt_source ${ISOLITH_WINDOWS_PREFIX}/qt-build/qwt)
set(qttools_source ${ISOLITH_WINDOWS_PREFIX}/qt-build/qttools)
set(CMAKE_INSTALL_PREFIX ${ISOLITH_WINDOWS_PREFIX}/qt)

find_package(Qt5 REQUIRED COMPONENTS Widgets)
set(CMAKE_AUTOMOC ON)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -w -DNDEBUG")
set(CMAKE_SHARED_LIBRARY_PREFIX "")

file(GLOB qwt_files ${qwt_source}/src/qwt_*.cpp ${qwt_source}/src/qwt_*.h)
# Without OpenGL, SVG, printing, rasters, dates, or instruments such as dials.
set(unused "glcanvas|svgitem|renderer|raster|spectro|date|sampling|trading|clock|compass|counter|dial|knob|slider")
list(FILTER qwt_files EXCLUDE REGEX "/qwt_[a-z_]*(${unused}|thermo|wheel|arrow_button|abstract_scale\\.)[a-z_.]*$")
add_library(qwt SHARED ${qwt_files})
target_compile_definitions(qwt PRIVATE QWT_DLL QWT_MAKEDLL QWT_NO_SVG QWT_NO_OPENGL QT_NO_QFUTURE)
# One file includes this header even without QFuture.
file(CONFIGURE OUTPUT blank/qtconcurrentrun.h CONTENT "")
target_include_directories(qwt PRIVATE ${PROJECT_BINARY_DIR}/blank)
target_link_libraries(qwt PRIVATE Qt5::Widgets)

set(designer ${qttools_source}/src/designer/src)
file(GLOB loader_files ${designer}/lib/uilib/*.cpp ${designer}/uitools/quiloader.cpp)
add_library(Qt5UiTools SHARED ${loader_files})
target_compile_definitions(Qt5UiTools PRIVATE QFORMINTERNAL_NAMESPACE QT_DESIGNER QT_DESIGNER_STATIC)
target_compile_options(Qt5UiTools PRIVATE -include ${PROJECT_SOURCE_DIR}/absent_widgets.hpp)
target_include_directories(Qt5UiTools PRIVATE ${designer}/lib/uilib ${qttools_source}/include)
target_include_directories(Qt5UiTools INTERFACE $<INSTALL_INTERFACE:include/QtUiTools>)
target_link_libraries(Qt5UiTools PUBLIC Qt5::Widgets)
set_target_properties(Qt5UiTools PROPERTIES EXPORT_NAME UiTools)

install(TARGETS qwt)
install(DIRECTORY ${qwt_source}/src/ DESTINATION include/qwt FILES_MATCHING PATTERN *.h)
install(TARGETS Qt5UiTools EXPORT Qt5UiToolsConfig)
install(EXPORT Qt5UiToolsConfig NAMESPACE Qt5:: DESTINATION lib/cmake/Qt5UiTools)
install(FILES ${designer}/uitools/quiloader.h ${qttools_source}/include/QtUiTools/QUiLoader
        DESTINATION include/QtUiTools)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(Qt5UiToolsConfigVersion.cmake VERSION ${Qt5_VERSION} COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/Qt5UiToolsConfigVersion.cmake DESTINATION lib/cmake/Qt5UiTools)
