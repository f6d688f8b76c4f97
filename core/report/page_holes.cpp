#include <nlohmann/json.hpp>

#include "report/page_views.h"

namespace isolith {
namespace {

struct LoggedPiece {
  Point from;
  Point to;
  int category = 0;
};

/// A hole's pieces from the top down, or one loose sample.
struct LoggedString {
  int hole = -1;
  std::vector<LoggedPiece> pieces{};
};

/// Whether one straight piece can stand for both, at the scale of a page that is `width` across.
bool runs_on(const LoggedPiece& last, const LoggedPiece& next, double width) {
  const Point chord = next.to - last.from, part = last.to - last.from;
  const double length = norm(chord);
  if (last.category != next.category || length == 0 || length > width / 25) return false;
  const double bend = norm(part - chord * (dot(part, chord) / (length * length)));
  return norm(next.from - last.to) < width / 5000 && bend < width / 20000;
}

std::vector<LoggedString> logged_strings(const PageFrame& frame, const Scene& scene, const Samples& samples) {
  std::vector<Point> places = scene.samples;
  for (Point& p : places) p = frame.local(scene.origin + p);
  const double width = norm(frame.size());
  std::vector<LoggedString> strings;
  std::vector<bool> traced(places.size());
  for (const auto& hole : scene.holes) {
    if (hole.size() < 2) continue;
    LoggedString string{samples.holes[hole[0].sample]};
    for (std::size_t k = 0; k < hole.size(); ++k) {
      const std::size_t i = hole[k].sample;
      traced[i] = true;
      const auto [up, down] = core_reach(hole, k, places, samples);
      const LoggedPiece piece{places[i] + up, places[i] + down, samples.categories[i]};
      if (!frame.reaches(piece.from) || !frame.reaches(piece.to)) continue;
      if (!string.pieces.empty() && runs_on(string.pieces.back(), piece, width)) {
        string.pieces.back().to = piece.to;
      } else {
        string.pieces.push_back(piece);
      }
    }
    if (!string.pieces.empty()) strings.push_back(std::move(string));
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (traced[i] || !frame.reaches(places[i])) continue;
    strings.push_back(
        {samples.holes.empty() ? -1 : samples.holes[i], {{places[i], places[i], samples.categories[i]}}});
  }
  return strings;
}

}  // namespace

nlohmann::ordered_json page_holes(const PageFrame& frame, const Scene& scene, const Samples& samples,
                                  std::size_t room) {
  const auto strings = logged_strings(frame, scene, samples);
  std::size_t total = 0;
  for (const auto& string : strings) total += string.pieces.size();
  // Two ends, a category, and the number of the hole's name, from 1. It is 22 bytes in base 64.
  using Row = std::array<std::uint16_t, 8>;
  const std::size_t maximum = std::min<std::size_t>(room / 22, 65535);

  std::vector<Row> rows;
  std::vector<std::string> names;
  std::size_t passed = 0;
  for (const auto& string : strings) {
    passed += string.pieces.size();
    // Whole holes are left out, evenly: one is kept when it fits the share of the room earned so far.
    const std::size_t earned = maximum * passed / total, count = std::min(string.pieces.size(), maximum / 2);
    if (rows.size() + count > earned) continue;
    const bool named = string.hole >= 0 && static_cast<std::size_t>(string.hole) < samples.hole_names.size();
    if (named) names.push_back(samples.hole_names[string.hole]);
    for (std::size_t k = 0; k < count; ++k) {
      const LoggedPiece& piece = string.pieces[k * string.pieces.size() / count];
      const auto a = frame.quantised(piece.from), b = frame.quantised(piece.to);
      rows.push_back({a[0], a[1], a[2], b[0], b[1], b[2], page_code(piece.category),
                      static_cast<std::uint16_t>(named ? names.size() : 0)});
    }
  }
  return {{"pieces", packed(rows)},
          {"names", shortened(names, 40)},
          {"share", total == 0 ? 1 : static_cast<double>(rows.size()) / static_cast<double>(total)}};
}

}  // namespace isolith
