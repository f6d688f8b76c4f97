find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(nanoflann REQUIRED)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Boost REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(openblas REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(EXPAT REQUIRED)
find_library(MINIZIP_LIBRARY minizip REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

add_library(isolith_core STATIC)
isolith_sources(isolith_core ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(isolith_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(isolith_core SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(isolith_core
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE TBB::tbb hwy::hwy nanoflann::nanoflann FastFloat::fast_float Eigen3::Eigen Boost::headers
          PkgConfig::openblas PkgConfig::nlopt PkgConfig::uchardet PkgConfig::stb Iconv::Iconv ZLIB::ZLIB
          pugixml::pugixml EXPAT::EXPAT ${MINIZIP_LIBRARY} ${UTF8PROC_LIBRARY} OpenSSL::Crypto)
target_compile_definitions(isolith_core PRIVATE
  ISOLITH_VERSION="${PROJECT_VERSION}"
  ${ISOLITH_SIMD_TARGETS})

# The pictures' font is built in, so that they are the same on a machine without it.
find_file(ISOLITH_FONT DejaVuSans.ttf REQUIRED DOC "DejaVu Sans, from fonts-dejavu-core"
  PATHS /usr/share/fonts /usr/local/share/fonts $ENV{WINDIR}/Fonts
  PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF)
isolith_embed(isolith_core embedded_font ${ISOLITH_FONT})

set(page ${PROJECT_SOURCE_DIR}/resources/report)
set(page_scripts elements figures model slices sections raster solids volumes checks comparison variograms record main)
list(TRANSFORM page_scripts REPLACE ".+" "${page}/\\0.js")
isolith_embed(isolith_core embedded_page ${page}/page.html)
isolith_embed(isolith_core embedded_page_style ${page}/page.css)
isolith_embed(isolith_core embedded_page_script ${page_scripts})
