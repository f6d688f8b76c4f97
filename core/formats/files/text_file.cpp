#include "formats/files/text_file.h"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <memory>
#include <optional>

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/files/file_in_use.h"
#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

/// Empty when the bytes are not valid in that encoding.
std::optional<std::string> to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  text.reserve(bytes.size());
  std::array<char, 4096> piece;
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = piece.data();
    std::size_t room = piece.size();
    // A fault shows as no progress. On Windows, errno may belong to another C library than iconv's.
    const std::size_t before = left;
    iconv(converter, &in, &left, &out, &room);
    if (left == before) return std::nullopt;
    text.append(piece.data(), out);
  }
  return text;
}

/// UTF-16 or UTF-32, by the byte-order mark or else by the zero bytes of ASCII letters. Empty if neither.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 4 && zeros[0] < head.size() / 16 + 1) return "UTF-16LE";
  if (zeros[0] > head.size() / 4 && zeros[1] < head.size() / 16 + 1) return "UTF-16BE";
  return "";
}

/// The Russian or Chinese code page in which the text has a word of the trade. A header alone is too little
/// for statistics.
std::optional<std::string> code_page_of_logs(std::string sample) {
  static const auto words = split(
      "скв глубин азимут отметк пород литолог выработ интервал мощност восток координат кровл подошв "
      "钻孔 孔号 孔深 深度 坐标 高程 标高 方位 倾角 岩性 厚度 工程 井号 鑽孔 孔號 坐標 標高 傾角",
      " ");
  for (const char* encoding : {"WINDOWS-1251", "GB18030", "KOI8-R", "IBM866", "BIG5"}) {
    const std::string text = plain_letters(to_utf8(sample, encoding).value_or(""));
    if (std::ranges::any_of(words, [&](auto& word) { return text.find(word) != std::string::npos; }))
      return encoding;
  }
  return std::nullopt;
}

/// The likeliest code page, judged on the words that are not ASCII.
std::string guess_code_page(std::string_view bytes) {
  std::vector<std::string> words;
  std::size_t accents = 0;
  std::size_t in_runs = 0;
  for (auto& word : split(bytes.substr(0, 1 << 20), ",;\t\r\n\"")) {
    if (std::ranges::none_of(word, beyond_ascii) || std::ranges::find(words, word) != words.end()) continue;
    for (std::size_t i = 0; i < word.size(); ++i) {
      accents += beyond_ascii(word[i]) ? 1 : 0;
      in_runs += i >= 2 && std::all_of(&word[i - 2], &word[i] + 1, beyond_ascii) ? 1 : 0;
    }
    words.push_back(std::move(word));
    if (words.size() == 500) break;
  }
  const std::string sample = join(words, " ");
  if (const auto encoding = code_page_of_logs(sample)) return *encoding;
  // A few accents among Latin letters are too little for statistics, and most often Western.
  if (accents < 40 && in_runs == 0) return "WINDOWS-1252";
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string name = uchardet_get_charset(detector.get());
  return name.empty() || name == "ISO-8859-1" || name == "UTF-8" ? "WINDOWS-1252" : name;
}

/// Refuses text that is mostly UTF-8, which any code page would garble.
void refuse_mixed_encodings(std::string_view bytes, const std::string& source) {
  std::size_t valid = 0;
  std::vector<std::size_t> strays;
  for (auto at = bytes.begin(); valid + strays.size() < 10'000;) {
    const auto first = std::find_if(at, bytes.end(), beyond_ascii);
    if (first == bytes.end()) break;
    at = std::find_if_not(first, bytes.end(), beyond_ascii);
    std::string run(first, at);
    to_utf8(run, "UTF-8") ? void(++valid) : strays.push_back(first - bytes.begin());
  }
  if (valid <= strays.size()) return;
  const std::string cause = "the file is UTF-8, but some text is in another encoding. Type it again.";
  if (strays.empty()) throw InputError(source + ": " + cause);
  throw InputError(source, 1 + std::ranges::count(bytes.substr(0, strays[0]), '\n'), cause);
}

std::string from_code_page(std::string& bytes, const std::string& source, Progress& progress) {
  refuse_mixed_encodings(bytes, source);
  const auto first = std::ranges::find_if(bytes, beyond_ascii);
  const std::size_t line = 1 + std::count(bytes.begin(), first, '\n');
  const std::string encoding =
      guess_code_page(std::string_view(bytes).substr(bytes.rfind('\n', first - bytes.begin()) + 1));
  auto text = to_utf8(bytes, encoding);
  if (!text) throw InputError(source, line, "the text is in an unknown encoding. Save the file as UTF-8.");
  const std::size_t at = first - bytes.begin();
  const std::size_t start = text->find_last_of(",;\t\r\n\"", at) + 1;
  progress.warn(fmt::format(
      "{} is not UTF-8 and was read as {}, so line {} has \"{}\". If that is wrong, save the file as UTF-8.",
      source, encoding, line, text->substr(start, text->find_first_of(",;\t\r\n\"", at) - start)));
  return std::move(*text);
}

}  // namespace

std::string file_bytes(const std::filesystem::path& file) {
  std::error_code unknown;
  if (std::filesystem::is_directory(file, unknown))
    throw InputError(fmt::format("{} is a folder; give a file's name.", file.string()));
  std::ifstream in(file, std::ios::binary);
  std::string bytes;
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= max_text_bytes) return;
    throw InputError(fmt::format("{} is larger than the limit of {} GB. Leave out what is not needed.",
                                 file.string(), max_text_bytes / 1'000'000'000));
  };
  if (const auto size = std::filesystem::file_size(file, unknown); in && !unknown) {
    check_size(size);
    require_memory(static_cast<double>(size), "Reading " + file.string(), "Leave out what is not needed.");
    bytes.reserve(size);
  }
  for (std::string piece(1 << 16, '\0'); in; bytes.append(piece, 0, in.gcount())) {
    check_size(bytes.size());
    in.read(piece.data(), static_cast<std::streamsize>(piece.size()));
  }
  if (!in.eof()) {
    const std::string cause = std::generic_category().message(errno);
    refuse_file_in_use(file);
    throw InputError(fmt::format("cannot read {}: {}.", file.string(), cause));
  }
  return bytes;
}

std::string read_text(const std::filesystem::path& file, Progress& progress) {
  return decoded_text(file_bytes(file), file.string(), progress);
}

std::string decoded_text(std::string text, const std::string& source, Progress& progress) {
  if (text.starts_with("PK\x03\x04"))
    throw InputError(fmt::format("{} is an Excel workbook or an archive, where text is needed.", source));
  if (text.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        fmt::format("{} is an old Excel workbook (.xls) or one with a password, which Isolith does "
                    "not read. Save it as .xlsx without a password, or as CSV.",
                    source));
  }
  if (const std::string encoding = wide_encoding(text); !encoding.empty()) {
    auto narrow = to_utf8(text, encoding);
    if (!narrow) throw InputError(fmt::format("{} is not valid {}. Save it as UTF-8.", source, encoding));
    text = std::move(*narrow);
  }
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();
  if (text.find('\0') != std::string::npos)
    throw InputError(fmt::format("{} is a binary file, not text. Export it as CSV or GSLIB text.", source));
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (std::ranges::none_of(text, beyond_ascii)) return text;
  if (!to_utf8(text, "UTF-8")) text = from_code_page(text, source, progress);
  replace_lookalikes(text);
  return text;
}

}  // namespace isolith
