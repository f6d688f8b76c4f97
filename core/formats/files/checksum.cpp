#include "formats/files/checksum.h"

#include <fmt/format.h>
#include <openssl/evp.h>

#include <array>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace isolith {
namespace {

void require_digest(bool done) {
  if (!done) throw std::runtime_error("OpenSSL could not work out a SHA-256 checksum.");
}

}  // namespace

std::string sha256_of(std::string_view text) {
  std::array<unsigned char, 32> digest{};
  require_digest(EVP_Digest(text.data(), text.size(), digest.data(), nullptr, EVP_sha256(), nullptr) == 1);
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::optional<Checksum> checksum_of(const std::filesystem::path& file, Progress& progress,
                                    std::uint64_t enough) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent)) return std::nullopt;
  std::ifstream in(file, std::ios::binary);

  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> state(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  require_digest(state && EVP_DigestInit_ex(state.get(), EVP_sha256(), nullptr) == 1);
  Checksum checksum;
  std::vector<char> buffer(1 << 18);
  while (in && checksum.bytes < enough) {
    in.read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    const auto count = static_cast<std::size_t>(in.gcount());
    require_digest(EVP_DigestUpdate(state.get(), buffer.data(), count) == 1);
    checksum.bytes += count;
    progress.advance(0);
  }
  if (!in && !in.eof()) return std::nullopt;
  std::array<unsigned char, 32> digest{};
  require_digest(EVP_DigestFinal_ex(state.get(), digest.data(), nullptr) == 1);
  checksum.sha256 = fmt::format("{:02x}", fmt::join(digest, ""));
  return checksum;
}

}  // namespace isolith
