#include "workflows/study/kept_pieces.h"

#include <fmt/core.h>

#include <set>

#include "base/path_list.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/checksum.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

/// Nothing for what cannot be read twice.
std::optional<std::string> content_mark(const std::filesystem::path& path, Progress& progress) {
  const SheetPath book = SheetPath::of(path);
  if (const auto checksum = checksum_of(book.file, progress)) return checksum->sha256 + book.sheet;
  if (!std::filesystem::is_directory(path)) return std::nullopt;
  std::string mark;
  const std::filesystem::recursive_directory_iterator entries(path);
  for (const auto& file : std::set<std::filesystem::path>(begin(entries), end(entries)))
    mark += checksum_of(file, progress).value_or(Checksum{}).sha256;
  return mark;
}

constexpr std::string_view between_sayings = "\x1e";

}  // namespace

std::string study_key(const std::string& command, const Parameters& parameters, Progress& progress) {
  std::string text = fmt::format("{}\n{}\n{}\n", version(), arithmetic_name(), command);
  for (const Parameter& each : parameters) {
    if (each.name == "out" || each.text().empty()) continue;
    if (paths_of(each).empty()) text += fmt::format("{}={}\n", each.name, each.text());
    for (const std::filesystem::path path : paths_of(each)) {
      const auto mark = content_mark(path, progress);
      if (!mark) return {};
      // One of several files may give its name to what it holds.
      text +=
          fmt::format("{}={}{}\n", each.name, *mark, has_several_values(each) ? path.stem().string() : "");
    }
  }
  return sha256_of(text).substr(0, 24);
}

KeptPieces::KeptPieces(const std::filesystem::path& folder, const std::string& key, int stage)
    : files_(folder, fmt::format("{}-{}-", key, stage)) {}

bool KeptPieces::keep(int number, Piece piece, std::array<std::size_t, 2> said, const Progress& progress) {
  const std::string notes = join(std::span(progress.notes()).subspan(said[0]), between_sayings);
  const std::string warnings = join(std::span(progress.warnings()).subspan(said[1]), between_sayings);
  piece.insert(piece.end(), {piece_part(notes), piece_part(warnings)});
  return files_.add(number, piece);
}

bool KeptPieces::replay(int number, const PieceSink& take, Progress& progress) const {
  const auto parts = files_.read(number);
  if (!parts || parts->size() < 2) return false;
  Piece piece(parts->begin(), parts->end());
  const auto sayings = [&](std::size_t from_end) {
    return split(part_text(piece[piece.size() - from_end]), between_sayings);
  };
  for (const auto& note : sayings(2)) progress.note(note);
  for (const auto& warning : sayings(1)) progress.warn(warning);
  piece.resize(piece.size() - 2);
  take(number, piece);
  return true;
}

int KeptPieces::end_of_gap(int number, int end) const {
  do {
    ++number;
  } while (number < end && !files_.has(number));
  return number;
}

std::vector<std::array<int, 2>> KeptPieces::gaps(int first, int end) const {
  std::vector<std::array<int, 2>> found;
  for (int number = first; number < end; number = files_.has(number) ? number + 1 : found.back()[1]) {
    if (!files_.has(number)) found.push_back({number, end_of_gap(number, end)});
  }
  return found;
}

}  // namespace isolith
