# What Windows has besides ../../small_libraries: the compiled part of ghc::filesystem, from the headers that are in the prefix.
cmake_minimum_required(VERSION 3.25)
project(filesystem LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(headers ${ISOLITH_WINDOWS_PREFIX}/include)
include_directories(SYSTEM ${headers})

# Whatever goes to the system, a stream's file included, takes its name from path::c_str().
file(READ ${headers}/ghc/filesystem.hpp text)
string(REPLACE "return native().c_str();" "return name_for_system(native());" text "${text}")
string(REPLACE "GetFullPathNameW(GHC_NATIVEWP(p)" "GetFullPathNameW(p.native().c_str()" text "${text}")
# A junction that may not be opened, as a user's profile has several, must not end the listing of its folder.
string(REPLACE "if (!ec && reparseData && Is" "if (ec.clear(); reparseData && Is" text "${text}")
# The system has no text for some of its errors.
string(REPLACE "LPVOID msgBuf;" "LPVOID msgBuf = nullptr;" text "${text}")
string(REPLACE "std::wstring((LPWSTR)msgBuf)" "msgBuf ? std::wstring((LPWSTR)msgBuf) : L\"error \" + std::to_wstring(dw)" text "${text}")
file(WRITE ${PROJECT_BINARY_DIR}/changed/ghc/filesystem.hpp "${text}")
add_library(ghc_filesystem STATIC filesystem.cpp)
target_include_directories(ghc_filesystem PRIVATE ${PROJECT_BINARY_DIR}/changed)
target_compile_definitions(ghc_filesystem PRIVATE _WIN32_WINNT=0x0A00 GHC_WIN_DISABLE_AUTO_PREFIXES)

install(TARGETS ghc_filesystem)
