# Cross-compiles for 64-bit Windows with MinGW-w64, against the libraries that libraries.py put in one prefix.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

include(${CMAKE_CURRENT_LIST_DIR}/../prefix.cmake)
isolith_find_only_in_prefix(ISOLITH_WINDOWS_PREFIX build-windows)
list(APPEND CMAKE_PREFIX_PATH ${ISOLITH_WINDOWS_PREFIX}/qt)

# GCC aligns the stack of Windows to 16 bytes only, and yet spills AVX registers with moves that need 32 or 64.
set(CMAKE_C_FLAGS_INIT -Wa,-muse-unaligned-vector-move)
set(CMAKE_CXX_FLAGS_INIT -Wa,-muse-unaligned-vector-move)
