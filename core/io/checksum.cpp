#include "io/checksum.h"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <array>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace isolith {

std::optional<Checksum> checksum_of(const std::filesystem::path& file, Progress& progress) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent)) return std::nullopt;
  std::ifstream in(file, std::ios::binary);
  const auto require = [](bool done) {
    if (!done) throw std::runtime_error("OpenSSL could not work out a SHA-256 checksum.");
  };
  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> state(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  require(state && EVP_DigestInit_ex(state.get(), EVP_sha256(), nullptr) == 1);
  Checksum checksum;
  std::vector<char> buffer(1 << 18);
  while (in) {
    in.read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    const auto count = static_cast<std::size_t>(in.gcount());
    require(EVP_DigestUpdate(state.get(), buffer.data(), count) == 1);
    checksum.bytes += count;
    progress.advance(0);
  }
  if (!in.eof()) return std::nullopt;
  std::array<unsigned char, 32> digest{};
  require(EVP_DigestFinal_ex(state.get(), digest.data(), nullptr) == 1);
  for (const unsigned byte : digest) checksum.sha256 += fmt::format("{:02x}", byte);
  return checksum;
}

}  // namespace isolith
