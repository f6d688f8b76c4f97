# Compiles for any Linux with glibc 2.28, with the compiler and the libraries in one prefix.
if(NOT ISOLITH_MANYLINUX_PREFIX)
  get_filename_component(ISOLITH_MANYLINUX_PREFIX ${CMAKE_CURRENT_LIST_DIR}/../../build-manylinux/prefix ABSOLUTE)
endif()
set(ISOLITH_MANYLINUX_PREFIX ${ISOLITH_MANYLINUX_PREFIX} CACHE PATH "The compiler and the libraries for manylinux")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ISOLITH_MANYLINUX_PREFIX)

set(CMAKE_C_COMPILER ${ISOLITH_MANYLINUX_PREFIX}/compiler/bin/x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${ISOLITH_MANYLINUX_PREFIX}/compiler/bin/x86_64-conda-linux-gnu-g++)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

list(APPEND CMAKE_FIND_ROOT_PATH ${ISOLITH_MANYLINUX_PREFIX})
list(APPEND CMAKE_PREFIX_PATH ${ISOLITH_MANYLINUX_PREFIX})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} ${ISOLITH_MANYLINUX_PREFIX}/lib/pkgconfig)
set(ENV{PKG_CONFIG_PATH} "")

# Such a system's libstdc++ is too old for C++20. Each file has its own copy, and hides it from the one that
# NumPy or pandas may load into the same process.
foreach(kind EXE SHARED MODULE)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "-pthread -static-libstdc++ -Wl,--exclude-libs,libstdc++.a,--as-needed")
endforeach()
