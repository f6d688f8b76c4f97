#include "geology/correlation/sheet_sorting.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "geology/correlation/hole_match.h"
#include "geology/structure/tuning.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

constexpr std::size_t max_neighbours = 10, min_neighbours = 3, max_known = 60, holes_to_choose_on = 30;

/// The holes, and what is the same however they are sorted.
struct HoleLayout {
  explicit HoleLayout(std::span<const FramedHole> all) : holes(all) {
    std::vector<Point> places;
    Point middle;
    for (const FramedHole& hole : holes) {
      places.push_back({hole.centre.x, hole.centre.y, 0});
      middle = middle + places.back() * (1.0 / static_cast<double>(holes.size()));
      intercepts += static_cast<double>(hole.intercepts.size());
      height += hole.high - hole.low;
    }
    const PointIndex index(places);
    const auto central = index.nearest(middle, (holes.size() + 1) / 2);
    const auto first =
        std::ranges::max(central, {}, [&](const auto& hit) { return holes[hit.index].intercepts.size(); });
    for (const auto& hit : index.nearest(places[first.index], holes.size())) outwards.push_back(hit.index);
    for (const Point& place : places) {
      near.emplace_back();
      for (const auto& hit : index.nearest(place, 6 * max_neighbours)) near.back().push_back(hit.index);
    }
  }

  std::span<const FramedHole> holes;
  std::vector<std::size_t> outwards;
  std::vector<std::vector<std::size_t>> near;  ///< for each hole, the nearest first
  double intercepts = 0, height = 1e-9;        ///< of all holes together
};

class SheetSorter {
 public:
  SheetSorter(const HoleLayout& layout, const SheetVariability& variability)
      : layout_(layout),
        variability_(variability),
        sheets_(layout.holes.size()),
        new_density_(variability.new_share * layout.intercepts / layout.height) {}

  /// Sorts, or sorts again, so many holes. On the first pass, the result is the logarithm of their
  /// likelihood.
  double pass(std::size_t count, Progress& progress) {
    double sum = 0;
    for (const std::size_t h : std::span(layout_.outwards).first(std::min(count, sheets_.size()))) {
      const FramedHole& hole = layout_.holes[h];
      HoleMatch match = best_match(h);
      // The first hole's intercepts are new whatever the share of such.
      if (h != layout_.outwards[0]) sum += match.log_likelihood - new_density_ * (hole.high - hole.low);
      for (int& sheet : match.sheets) sheet = sheet == unmatched ? next_sheet_++ : sheet;
      sheets_[h] = std::move(match.sheets);
      progress.advance(0);
    }
    return sum;
  }

  /// A sheet that was reached from two sides has two numbers. Joins such parts where that makes their holes
  /// likelier.
  void join_parts() {
    for (auto holes_of = holes_of_sheets(); !holes_of.empty();) {
      const auto smallest =
          std::ranges::min_element(holes_of, {}, [](const auto& each) { return each.second.size(); });
      const auto [part, holes] = *smallest;
      holes_of.erase(smallest);
      const int other = holes.size() > 1 ? continuation_of(part, holes) : unmatched;
      if (holes_of.contains(other) && join(part, other, holes))
        holes_of[other].insert(holes_of[other].end(), holes.begin(), holes.end());
    }
  }

  [[nodiscard]] std::vector<SortedIntercept> result() const {
    const auto holes_of = holes_of_sheets();
    std::vector<SortedIntercept> all;
    for (std::size_t h = 0; h < sheets_.size(); ++h) {
      const FramedHole& hole = layout_.holes[h];
      const Prognosis expected = prognosis(h);
      const HoleMatch best = match_hole(hole, expected, new_density_);
      for (std::size_t j = 0; j < sheets_[h].size(); ++j) {
        const double lead = best.log_likelihood -
                            match_hole(hole, expected, new_density_, {{j, best.sheets[j]}}).log_likelihood;
        const bool agrees =
            best.sheets[j] == (holes_of.at(sheets_[h][j]).size() > 1 ? sheets_[h][j] : unmatched);
        all.push_back({hole.intercepts[j].row, sheets_[h][j], hole.intercepts[j].place.z,
                       1 / (1 + std::exp(agrees ? -lead : lead))});
      }
    }
    return all;
  }

 private:
  [[nodiscard]] Prognosis prognosis(std::size_t h) const {
    std::vector<SortedHole> neighbours;
    std::size_t known = 0;
    for (const std::size_t other : layout_.near[h]) {
      if (other == h || sheets_[other].empty()) continue;
      neighbours.push_back({&layout_.holes[other], sheets_[other]});
      known += sheets_[other].size();
      if (neighbours.size() == max_neighbours || (neighbours.size() >= min_neighbours && known >= max_known))
        break;
    }
    return prognosis_of(layout_.holes[h], neighbours, variability_);
  }

  [[nodiscard]] HoleMatch best_match(std::size_t h) const {
    return match_hole(layout_.holes[h], prognosis(h), new_density_);
  }

  [[nodiscard]] std::map<int, std::vector<std::size_t>> holes_of_sheets() const {
    std::map<int, std::vector<std::size_t>> holes;
    for (std::size_t h = 0; h < sheets_.size(); ++h) {
      for (const int sheet : sheets_[h]) holes[sheet].push_back(h);
    }
    return holes;
  }

  /// The sheet that a part's intercepts would most often be given to, if the part were not there.
  [[nodiscard]] int continuation_of(int part, std::span<const std::size_t> holes) const {
    std::map<int, int> votes{{unmatched, 0}};
    for (const std::size_t h : holes) {
      const std::size_t j = std::ranges::find(sheets_[h], part) - sheets_[h].begin();
      const int other = match_hole(layout_.holes[h], prognosis(h), new_density_, {{j, part}}).sheets[j];
      if (other != unmatched && std::ranges::count(sheets_[h], other) == 0) ++votes[other];
    }
    return std::ranges::max_element(votes, {}, [](const auto& each) { return each.second; })->first;
  }

  bool join(int part, int other, std::span<const std::size_t> holes) {
    std::set<std::size_t> affected;
    for (const std::size_t h : holes) {
      if (std::ranges::count(sheets_[h], other) > 0) return false;
      const std::span near = layout_.near[h];
      affected.insert(near.begin(),
                      near.begin() + static_cast<std::ptrdiff_t>(std::min(max_neighbours, near.size())));
    }
    const auto likelihood = [&] {
      return std::accumulate(affected.begin(), affected.end(), 0.0,
                             [&](double sum, std::size_t h) { return sum + best_match(h).log_likelihood; });
    };
    const double apart = likelihood();
    for (const std::size_t h : holes) std::ranges::replace(sheets_[h], part, other);
    if (likelihood() > apart) return true;
    for (const std::size_t h : holes) std::ranges::replace(sheets_[h], other, part);
    return false;
  }

  const HoleLayout& layout_;
  SheetVariability variability_;
  std::vector<std::vector<int>> sheets_;  ///< of each hole's intercepts; empty until it is sorted
  double new_density_;
  int next_sheet_ = 0;
};

SheetVariability likeliest_variability(const HoleLayout& layout, Progress& progress) {
  SheetVariability best;
  double highest = SheetSorter(layout, best).pass(holes_to_choose_on, progress);
  const auto vary = [&](double SheetVariability::*field, double value) {
    SheetVariability tried = best;
    tried.*field = value;
    const double likelihood = SheetSorter(layout, tried).pass(holes_to_choose_on, progress);
    if (likelihood <= highest) return false;
    highest = likelihood;
    best = tried;
    return true;
  };
  const auto vary_bend = [&] {
    for (const double factor : {1 / tuning::bend_step, tuning::bend_step}) {
      bool moved = false;
      while (best.bend * factor > tuning::min_bend && best.bend * factor < tuning::max_bend &&
             vary(&SheetVariability::bend, best.bend * factor))
        moved = true;
      if (moved) return;
    }
  };
  vary(&SheetVariability::own_tilt, tuning::splay_tilt);
  vary_bend();
  const bool other_tilt = vary(&SheetVariability::own_tilt, tuning::splay_tilt - best.own_tilt);
  const bool parallel = vary(&SheetVariability::own_share, tuning::parallel_own_share);
  const bool scattered = vary(&SheetVariability::new_share, tuning::many_strays);
  if (other_tilt || parallel || scattered) vary_bend();
  return best;
}

}  // namespace

std::vector<SortedIntercept> sort_into_sheets(std::span<const FramedHole> holes, Progress& progress) {
  const HoleLayout layout(holes);
  SheetSorter sorter(layout, likeliest_variability(layout, progress));
  sorter.pass(holes.size(), progress);
  sorter.pass(holes.size(), progress);
  sorter.join_parts();
  sorter.pass(holes.size(), progress);
  return sorter.result();
}

}  // namespace isolith
