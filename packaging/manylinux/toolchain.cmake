# Compiles for any Linux with glibc 2.28, with the compiler and the libraries in one prefix.
include(${CMAKE_CURRENT_LIST_DIR}/../prefix.cmake)
isolith_find_only_in_prefix(ISOLITH_MANYLINUX_PREFIX build-manylinux)

set(CMAKE_C_COMPILER ${ISOLITH_MANYLINUX_PREFIX}/compiler/bin/x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${ISOLITH_MANYLINUX_PREFIX}/compiler/bin/x86_64-conda-linux-gnu-g++)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Such a system's libstdc++ is too old for C++20. Each file has its own copy, and hides it from the one that
# NumPy or pandas may load into the same process.
foreach(kind EXE SHARED MODULE)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "-pthread -static-libstdc++ -Wl,--exclude-libs,libstdc++.a,--as-needed")
endforeach()
