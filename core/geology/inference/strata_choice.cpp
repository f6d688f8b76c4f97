#include "geology/inference/strata_choice.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.h"
#include "geology/correlation/correlate.h"
#include "geology/features/cover_base.h"
#include "geology/inference/log_order.h"
#include "geology/inference/stated_strata.h"
#include "geology/inference/strata_trials.h"
#include "geology/strata/passes.h"
#include "geology/strata/reference_plane.h"
#include "geology/structure/tuning.h"
#include "geology/trends/surface_points.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

std::size_t count_sheets(std::span<const SheetIntercept> intercepts) {
  std::set<std::string> names;
  for (const SheetIntercept& each : intercepts) names.insert(each.sheet);
  return names.size() - names.count("");
}

std::size_t count_strays(std::span<const SheetIntercept> intercepts) {
  return std::ranges::count(intercepts, "", &SheetIntercept::sheet);
}

/// The share of the holes with the rock that meet an intercept's sheet, on average.
double persistence(std::span<const SheetIntercept> intercepts) {
  std::set<int> all;
  std::map<std::string, std::set<int>> holes;
  for (const SheetIntercept& each : intercepts) {
    all.insert(each.number);
    if (!each.sheet.empty()) holes[each.sheet].insert(each.number);
  }
  std::size_t sum = 0;
  for (const SheetIntercept& each : intercepts) sum += holes[each.sheet].size();
  return static_cast<double>(sum) / static_cast<double>(all.size() * intercepts.size());
}

class StrataChooser {
 public:
  StrataChooser(std::shared_ptr<const Drillholes> drilling, const Ground& ground, Geology& geology,
                Progress& progress)
      : drilling_(std::move(drilling)),
        names_(drilling_->samples.category_names),
        holes_(logged_holes(*drilling_)),
        cover_(likely_cover(*drilling_)),
        ground_(ground),
        geology_(geology),
        progress_(progress),
        given_(std::exchange(geology.intercepts, {})) {}

  void choose() {
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const bool listed = std::ranges::any_of(given_, [&](const SheetIntercept& each) {
        return each.rock == names_[k] && !each.sheet.empty() && is_logged(each, k, holes_);
      });
      if ((listed && is_open(k)) || is_between_interburden(k)) geology_.make_sheet(names_[k]);
      if (geology_.event_of(names_[k]).kind == EventKind::sheet) keep(k, intercepts_of(k));
      if (geology_.event_of(names_[k]).is_walled() && has_surface_points(*drilling_, k))
        progress_.warn(
            fmt::format("\"{}\" is a sheet or a layer, and its walls do not follow surface points. Draw its "
                        "contacts with --interpretation.",
                        names_[k]));
    }
    warn_of_disorder(*drilling_, geology_, progress_);
    if (holes_.size() >= tuning::min_holes_for_a_series) {
      // A thin layer is a sheet only if it is no part of a series, but a series is judged without the sheets
      // in it.
      std::vector<std::size_t> open;
      for (std::size_t k = 0; k < names_.size(); ++k) {
        if (is_open(k)) open.push_back(k);
      }
      const std::vector<std::size_t> ordered =
          may_infer_series() ? rocks_in_order(*drilling_, open) : std::vector<std::size_t>();
      for (const std::size_t k : open) {
        if (std::ranges::count(ordered, k) == 0) try_sheet(k);
      }
      try_series(ordered);
      for (const std::size_t k : ordered) try_sheet(k);
    }
    warn_of_idle_rows(given_, geology_, progress_);
    std::ranges::stable_sort(geology_.intercepts, {}, [](const SheetIntercept& each) {
      return std::pair{each.number, each.from};
    });
  }

 private:
  [[nodiscard]] bool is_open(std::size_t k) const {
    const GeologicalEvent event = geology_.event_of(names_[k]);
    if (const auto stated = geology_.trends.find(names_[k]);
        stated != geology_.trends.end() && !stated->second.empty())
      return false;
    if (has_surface_points(*drilling_, k)) return false;
    return (!event.kind || event.may_be_thin) && !event.blend.has_members() && !event.blend.method;
  }

  /// Ages that are stated were not meant for a series.
  [[nodiscard]] bool may_infer_series() const {
    return geology_.infer_series && std::ranges::none_of(geology_.events, [](const GeologicalEvent& event) {
             return event.kind == EventKind::layer ||
                    (event.cuts() && event.kind != EventKind::series && event.kind != EventKind::sheet);
           });
  }

  /// Whether a layer lies within a rock that its series does not list, as seams do.
  [[nodiscard]] bool is_between_interburden(std::size_t k) const {
    for (std::size_t host = 0; geology_.event_of(names_[k]).kind == EventKind::layer && host < names_.size();
         ++host) {
      if (!geology_.event_of(names_[host]).is_walled() && enclosed_share(*drilling_, k, host) > 0.5)
        return true;
    }
    return false;
  }

  /// Its one rock is cut by nothing but a cover.
  [[nodiscard]] AgeLevel sheet_level(std::size_t k) const {
    AgeLevel level{{k}, std::vector<bool>(names_.size()), Relation::intrudes};
    if (cover_ && *cover_ != k && !lies_within(*drilling_, k, *cover_)) level.younger[*cover_] = true;
    return level;
  }

  [[nodiscard]] std::vector<SheetIntercept> intercepts_of(std::size_t k) const {
    return correlate(*drilling_, static_cast<int>(k), sheet_level(k).younger, progress_);
  }

  void keep(std::size_t k, std::vector<SheetIntercept> intercepts) {
    if (const auto lost = follow_given(*drilling_, given_, intercepts); !lost.empty()) {
      progress_.warn(fmt::format(
          "{}, line {}: hole {} has no {} between {} and {}, so this row is left out ({} in all).",
          geology_.intercepts_source, lost[0].line, lost[0].hole, lost[0].rock, lost[0].from, lost[0].to,
          lost.size()));
    }
    if (const std::size_t sheets = count_sheets(intercepts); sheets == 0) {
      progress_.warn(
          fmt::format("No intercepts of \"{}\" line up as a sheet, so each is a small lens. Sort them with "
                      "--intercepts, or model it as a body.",
                      names_[k]));
    } else {
      progress_.note(fmt::format(
          "Sorted the {} intercepts of \"{}\" into {} sheet{}, with {} left as strays.", intercepts.size(),
          names_[k], sheets, sheets == 1 ? "" : "s", count_strays(intercepts)));
    }
    geology_.intercepts.insert(geology_.intercepts.end(), intercepts.begin(), intercepts.end());
  }

  StrataTrials& trials() {
    if (!trials_) trials_.emplace(drilling_, ground_, progress_);
    return *trials_;
  }

  /// The middles of a rock's intercepts, if it is thin and enough holes pass right through it.
  std::vector<Piercing> thin_piercings(std::size_t k) {
    std::vector<Piercing> places;
    std::vector<double> lengths;
    double own = 0, drilled = 0;
    std::size_t holes = 0;
    for (const Drillhole* hole : holes_) {
      const std::size_t before = places.size();
      const std::vector<RockInterval> log = intercepts_in(hole->intervals);
      for (const RockInterval& each : log) {
        if (each.rock != static_cast<int>(k)) continue;
        own += each.length();
        lengths.push_back(each.length());
        const double middle = (each.from + each.to) / 2;
        if (&each != &log.front() && &each != &log.back())
          places.push_back({hole->trace.at(middle), hole->trace.direction(middle)});
      }
      if (std::ranges::count(hole->intervals, static_cast<int>(k), &RockInterval::rock) > 0)
        drilled += hole->bottom().depth - hole->top().depth;
      holes += places.size() > before ? 1 : 0;
    }
    const bool thin =
        holes >= tuning::min_holes_in_a_sheet && 2 * places.size() > lengths.size() &&
        own < tuning::max_sheet_over_hole * drilled &&
        sorted_quantile(sorted_values(lengths), 0.5) < tuning::max_sheet_over_spacing * trials().spacing();
    return thin ? places : std::vector<Piercing>();
  }

  void try_sheet(std::size_t k) {
    const auto is_host = [&](const std::string& rock) {
      return rock != names_[k] && geology_.event_of(rock).kind != EventKind::sheet;
    };
    if (!geology_.infer_sheets || !is_open(k) || std::ranges::none_of(names_, is_host)) return;
    const std::vector<Piercing> places = thin_piercings(k);
    if (places.empty()) return;
    const AgeLevel level = sheet_level(k);
    std::vector<SheetIntercept> intercepts = intercepts_of(k);
    Trial trial = trials().as_sheets(level, intercepts);
    if (trial.agreement < tuning::min_sheet_agreement) return;
    // Many patchy sheets can fit interbedded facies too, so they must do much better than bodies.
    const double weight = std::max(tuning::patchy_weight, persistence(intercepts));
    const bool sure = weight * trial.agreement >= tuning::sure_sheet_agreement;
    const double bodies =
        sure ? 0 : trials().as_bodies(level, reference_plane({&places, 1}).pole()).agreement;
    const double needed = std::max(tuning::min_sheet_agreement, bodies / weight);
    if (trial.agreement >= needed && count_sheets(intercepts) > 1)
      trial = trials().as_sheets_sorted_anew(level);
    if (trial.agreement < needed) return;
    geology_.make_sheet(names_[k]);
    progress_.note(
        fmt::format("Chose --sheet \"{}\" by cross-validation, which finds {:.0f}% of its intercepts.",
                    names_[k], 100 * trial.found));
    keep(k, std::move(intercepts));
  }

  /// The share of the holes that meet each of some rocks, on average.
  [[nodiscard]] double mean_presence(std::span<const std::size_t> rocks) const {
    double met = 0;
    for (const Drillhole* hole : holes_) {
      for (const std::size_t k : rocks)
        met += std::ranges::count(hole->intervals, static_cast<int>(k), &RockInterval::rock) > 0 ? 1 : 0;
    }
    return met / static_cast<double>(holes_.size() * rocks.size());
  }

  void try_series(std::vector<std::size_t> order) {
    const std::vector<double> pierced = pierced_shares(*drilling_, order);
    const std::size_t layers =
        std::ranges::find_if(pierced, [](double share) { return share < tuning::min_pierced_share; }) -
        pierced.begin();
    // One surface on massive rocks is a cover, which has a way of its own.
    const bool only_hosts =
        order.size() + std::ranges::count(geology_.events, EventKind::sheet, &GeologicalEvent::kind) ==
        names_.size();
    if (layers < (only_hosts && order.size() == 2 && names_.size() > 2 ? 1 : 2)) return;
    AgeLevel level{{order.begin(), order.begin() + static_cast<std::ptrdiff_t>(layers)},
                   std::vector(names_.size(), true),
                   Relation::intrudes};
    for (const std::size_t k : order) level.younger[k] = false;
    const auto stack = fit_layers(*drilling_, level, {std::vector<std::optional<bool>>(layers), {}, ground_});
    if (!stack) return;
    const Trial trial = trials().as_layers(level, *stack);
    if (trial.agreement < tuning::sure_layer_agreement || trial.wrong > tuning::sure_wrong) {
      const Trial bodies = trials().as_bodies(level, stack->frame.pole());
      // Holes that end in an intrusion log it in order too, so anything but a layer cake must do clearly
      // better.
      const double allowance =
          only_hosts && layers + 1 == order.size() && mean_presence(order) >= tuning::layer_cake_presence
              ? tuning::layer_cake_allowance
              : tuning::series_allowance;
      if (1 - trial.agreement > allowance * (1 - bodies.agreement) && trial.wrong > allowance * bodies.wrong)
        return;
    }
    // The last rock is a layer too if it alone lies under the others.
    if (order.size() > layers + 1) order.resize(layers);
    std::vector<std::string> listed;
    listed.reserve(order.size());
    for (const std::size_t k : order) listed.push_back(names_[k]);
    geology_.add_series(listed);
    progress_.note(
        fmt::format("Chose --series \"{}\", from the top down, by cross-validation, which finds {:.0f}% of "
                    "its layers' intercepts.",
                    join(listed, ","), 100 * trial.found));
  }

  std::shared_ptr<const Drillholes> drilling_;
  const std::vector<std::string>& names_;
  std::vector<const Drillhole*> holes_;
  std::optional<std::size_t> cover_;
  const Ground& ground_;
  Geology& geology_;
  Progress& progress_;
  std::vector<SheetIntercept> given_;
  std::optional<StrataTrials> trials_;
};

}  // namespace

void choose_strata(const std::shared_ptr<const Drillholes>& drilling, const Ground& ground, Geology& geology,
                   Progress& progress) {
  StrataChooser(drilling, ground, geology, progress).choose();
}

}  // namespace isolith
