// libFuzzer's entry, for the parser that ISOLITH_PARSER names. ./run fuzz goes through them all.
#include <cstdint>
#include <cstdlib>

#include "formats/files/staging.h"
#include "fuzz/parsers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const isolith::Staging folder(std::filesystem::temp_directory_path() / "isolith-fuzz");
  const char* const parser = std::getenv("ISOLITH_PARSER");
  isolith::fuzz::parse(parser ? parser : "table", {reinterpret_cast<const char*>(bytes), size},
                       folder.path());
  return 0;
}
