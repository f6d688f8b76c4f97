#include "geology/correlation/correlate.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "geology/correlation/common_attitude.h"
#include "geology/correlation/continuity.h"
#include "geology/correlation/sheet_sorting.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

constexpr int max_attitudes = 3;

using SheetRows = std::vector<SortedIntercept>;

/// The sheets of one attitude, from the top down, and the intercepts that are in none.
struct SheetFamily {
  std::vector<SheetRows> sheets{};
  SheetRows strays{};

  /// A sheet takes three points to place, so that is what it costs beside a stray.
  [[nodiscard]] std::size_t cost() const { return 3 * sheets.size() + strays.size(); }
};

double mean_height(const SheetRows& sheet) {
  double sum = 0;
  for (const SortedIntercept& each : sheet) sum += each.height;
  return sum / static_cast<double>(sheet.size());
}

SheetFamily family_of(std::span<const HoleIntercepts> holes, std::size_t min_holes, Progress& progress) {
  std::map<int, SheetRows> sheets;
  for (const SortedIntercept& each : sort_into_sheets(framed_holes(holes, common_pole(holes)), progress))
    sheets[each.sheet].push_back(each);
  SheetFamily family;
  for (auto& [number, rows] : sheets) {
    if (rows.size() >= min_holes) {
      family.sheets.push_back(std::move(rows));
      continue;
    }
    for (SortedIntercept& each : rows)
      each.confidence = rows.size() > 1 ? 1 - each.confidence / 2 : each.confidence;
    family.strays.insert(family.strays.end(), rows.begin(), rows.end());
  }
  std::ranges::stable_sort(family.sheets, std::greater{}, mean_height);
  return family;
}

/// The main sheets of the commonest attitude. What is left is sorted again, in case it has another.
SheetFamily families_of(std::vector<HoleIntercepts> holes, std::size_t min_holes, int attitudes,
                        Progress& progress) {
  SheetFamily first = family_of(holes, min_holes, progress);
  if (attitudes == 1 || first.sheets.empty()) return first;
  const std::size_t largest = std::ranges::max(first.sheets, {}, &SheetRows::size).size();
  SheetFamily split{first.sheets};
  std::erase_if(split.sheets, [&](const SheetRows& each) { return 3 * each.size() < largest; });
  std::vector<std::size_t> taken;
  for (const SheetRows& sheet : split.sheets) {
    for (const SortedIntercept& each : sheet) taken.push_back(each.row);
  }
  std::ranges::sort(taken);
  for (HoleIntercepts& hole : holes)
    std::erase_if(hole.each,
                  [&](const Unsorted& each) { return std::ranges::binary_search(taken, each.row); });
  std::erase_if(holes, [](const HoleIntercepts& hole) { return hole.each.empty(); });
  if (holes.size() < 2 * tuning::min_holes_in_a_sheet || first.cost() <= split.cost() + 3) return first;
  SheetFamily rest = families_of(std::move(holes), tuning::min_holes_in_a_sheet, attitudes - 1, progress);
  split.sheets.insert(split.sheets.end(), rest.sheets.begin(), rest.sheets.end());
  split.strays = std::move(rest.strays);
  return split.cost() < first.cost() ? split : first;
}

/// Joins the sheets that are parts of one, and makes strays of those that are not continuous.
void check_sheets(SheetFamily& found, const std::vector<Piercing>& places,
                  std::span<const SheetIntercept> all, std::span<const Drillhole* const> holes,
                  const std::vector<bool>& younger) {
  const auto piercings = [&](const SheetRows& rows) {
    SheetPiercings sheet;
    for (const SortedIntercept& each : rows) {
      sheet.places.push_back(places[each.row]);
      sheet.holes.push_back(all[each.row].number);
    }
    return sheet;
  };
  std::erase_if(found.sheets, [&](const SheetRows& rows) {
    if (found.sheets.size() == 1 || is_continuous(piercings(rows), holes, younger)) return false;
    for (const SortedIntercept& each : rows) found.strays.push_back({.row = each.row, .confidence = 0.5});
    return true;
  });
  for (auto first = found.sheets.begin(); first != found.sheets.end(); ++first) {
    for (auto second = first + 1; second != found.sheets.end(); ++second) {
      if (!are_one_sheet(piercings(*first), piercings(*second))) continue;
      first->insert(first->end(), second->begin(), second->end());
      found.sheets.erase(second);
      second = first;
    }
  }
}

/// Whether two intercepts are parted by a band of other rock that is thinner than they are.
bool are_plies(const SheetIntercept& a, const SheetIntercept& b) {
  return a.number == b.number &&
         std::max(a.from, b.from) - std::min(a.to, b.to) < a.to - a.from + b.to - b.from;
}

/// A minor sheet that mostly lies close beside a major one is more of that, beyond a band of internal waste.
void join_plies(std::span<const SheetIntercept> all, std::vector<SheetRows>& sheets) {
  for (SheetRows& minor : sheets) {
    for (SheetRows& major : sheets) {
      const auto is_beside = [&](const SortedIntercept& own) {
        const auto next = [&](const SortedIntercept& other) {
          return other.row + 1 == own.row || other.row == own.row + 1;
        };
        return std::ranges::any_of(major, [&](const SortedIntercept& other) {
          return next(other) && are_plies(all[own.row], all[other.row]);
        });
      };
      if (minor.empty() || 2 * minor.size() > major.size() ||
          3 * std::ranges::count_if(minor, is_beside) < 2 * std::ssize(minor))
        continue;
      major.insert(major.end(), minor.begin(), minor.end());
      minor.clear();
    }
  }
  std::erase_if(sheets, [](const SheetRows& each) { return each.empty(); });
}

/// So is a stray that does.
void adopt_strays(std::vector<SheetIntercept>& all) {
  const auto adopt = [](SheetIntercept& stray, const SheetIntercept& beside) {
    if (!stray.sheet.empty() || beside.sheet.empty() || !are_plies(stray, beside)) return;
    stray.sheet = beside.sheet;
    stray.confidence = beside.confidence;
  };
  for (std::size_t i = 1; i < all.size(); ++i) adopt(all[i], all[i - 1]);
  for (std::size_t i = all.size(); i-- > 1;) adopt(all[i - 1], all[i]);
}

}  // namespace

std::vector<SheetIntercept> correlate(const Drillholes& drilling, int rock, const std::vector<bool>& younger,
                                      Progress& progress) {
  const std::string& name = drilling.samples.category_names[rock];
  std::vector<SheetIntercept> all;
  std::vector<Piercing> places;
  std::vector<HoleIntercepts> holes;
  const auto logged = logged_holes(drilling);
  for (const Drillhole* hole : logged) {
    const auto [from, to] = open_depths(*hole, younger).value_or(std::pair{0.0, 0.0});
    HoleIntercepts met{hole, from, to};
    for (const RockInterval& each : intercepts_in(hole->intervals)) {
      if (each.rock != rock) continue;
      const double middle = (each.from + each.to) / 2;
      met.each.push_back(
          {each.from, each.to, hole->trace.at(middle), hole->trace.direction(middle), all.size()});
      places.push_back({met.each.back().middle, met.each.back().direction});
      all.push_back(
          {.hole = hole->label(), .from = each.from, .to = each.to, .rock = name, .number = hole->number});
    }
    if (!met.each.empty()) holes.push_back(std::move(met));
  }
  if (holes.empty()) return all;

  const std::size_t min_holes = std::min(tuning::min_holes_in_a_sheet, (holes.size() + 1) / 2);
  SheetFamily found = families_of(std::move(holes), min_holes, max_attitudes, progress);
  join_plies(all, found.sheets);
  check_sheets(found, places, all, logged, younger);
  for (const SortedIntercept& each : found.strays) all[each.row].confidence = each.confidence;
  for (std::size_t s = 0; s < found.sheets.size(); ++s) {
    for (const SortedIntercept& each : found.sheets[s]) {
      all[each.row].sheet = found.sheets.size() == 1 ? name : fmt::format("{} {}", name, s + 1);
      all[each.row].confidence = each.confidence;
    }
  }
  adopt_strays(all);
  return all;
}

std::vector<SheetIntercept> follow_given(const Drillholes& drilling, std::span<const SheetIntercept> given,
                                         std::vector<SheetIntercept>& intercepts) {
  const std::vector<SheetIntercept> automatic = intercepts;
  std::multimap<std::string, std::size_t> rows_of_hole;
  for (std::size_t i = 0; i < intercepts.size(); ++i) rows_of_hole.emplace(intercepts[i].hole, i);
  std::vector<double> overlaps(intercepts.size());
  std::vector<SheetIntercept> unmatched_rows;
  for (const SheetIntercept& row : given) {
    if (intercepts.empty() || row.rock != intercepts[0].rock) continue;
    bool matched = false;
    for (auto [each, end] = rows_of_hole.equal_range(row.hole); each != end; ++each) {
      SheetIntercept& own = intercepts[each->second];
      const double overlap = std::min(own.to, row.to) - std::max(own.from, row.from);
      matched |= overlap > 0;
      if (overlap <= overlaps[each->second]) continue;
      overlaps[each->second] = overlap;
      own.sheet = row.sheet;
      own.confidence =
          row.sheet == automatic[each->second].sheet ? automatic[each->second].confidence : no_data;
    }
    if (!matched) unmatched_rows.push_back(row);
  }

  std::vector<Point> places;
  places.reserve(intercepts.size());
  for (const SheetIntercept& each : intercepts)
    places.push_back(
        std::ranges::lower_bound(drilling.holes, each.number, {}, &Drillhole::number)->trace.at(each.from));
  for (std::size_t i = 0; i < intercepts.size(); ++i) {
    if (overlaps[i] > 0 || automatic[i].sheet.empty()) continue;
    double nearest = Box::far;
    for (std::size_t j = 0; j < intercepts.size(); ++j) {
      if (overlaps[j] == 0 || automatic[j].sheet != automatic[i].sheet || intercepts[j].sheet.empty())
        continue;
      if (const double distance = norm(places[j] - places[i]); distance < nearest) {
        nearest = distance;
        intercepts[i].sheet = intercepts[j].sheet;
      }
    }
  }
  return unmatched_rows;
}

}  // namespace isolith
