# What every target needs when MinGW builds it. packaging/windows has the toolchain and the libraries.
include_directories(BEFORE SYSTEM ${PROJECT_SOURCE_DIR}/packaging/windows/include ${ISOLITH_WINDOWS_PREFIX}/include)
find_library(FILESYSTEM_LIBRARY ghc_filesystem REQUIRED)
# Last on each link line, since any source may need it.
string(APPEND CMAKE_CXX_STANDARD_LIBRARIES " \"${FILESYSTEM_LIBRARY}\"")
# The DLL itself serves the static minizip too, wherever that stands on the line. Microsoft's kind of import library
# cannot be named twice for that: GNU ld leaves what it takes the second time unbound.
set(ZLIB_LIBRARY_RELEASE ${ISOLITH_WINDOWS_PREFIX}/bin/zlib.dll)
add_compile_definitions(_WIN32_WINNT=0x0A00 _USE_MATH_DEFINES WIN32_LEAN_AND_MEAN)
# A unity build has more sections than a plain object file can hold.
add_compile_options(-Wa,-mbig-obj)
# As much stack as on Linux, and no link time in the files, so that two builds are the same.
add_link_options(LINKER:--stack,8388608 LINKER:--no-insert-timestamp)
# OpenBLAS comes without an import library, and the linker takes its DLL as one.
list(APPEND CMAKE_FIND_LIBRARY_SUFFIXES .dll)
