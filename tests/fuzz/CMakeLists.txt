add_library(isolith_parsers STATIC parsers.cpp)
target_include_directories(isolith_parsers PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(isolith_parsers PUBLIC sgems_host PRIVATE ${MINIZIP_LIBRARY})
target_compile_definitions(isolith_parsers PRIVATE ISOLITH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(MINGW)
  # The host's DLL exports some templates of the standard library that ghc::filesystem has too.
  target_link_options(isolith_parsers INTERFACE LINKER:--allow-multiple-definition)
endif()

if(ISOLITH_FUZZ)
  add_executable(fuzz_parsers libfuzzer/entry.cpp)
  target_link_libraries(fuzz_parsers PRIVATE isolith_parsers)
  target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
endif()
