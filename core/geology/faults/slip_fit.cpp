#include "geology/faults/slip_fit.h"

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "geology/faults/slip_refinement.h"

namespace isolith {
namespace {

constexpr int max_scan_steps = 100;
/// So many of the scan's best slips are refined, if they bring this share as many markers together as the
/// first.
constexpr std::size_t max_starts = 3;
constexpr double start_share = 0.6;
/// An oblique slip must bring so many times more markers together than dip slip does, in the scan and once
/// both are refined.
constexpr double oblique_lead = 1.3, refined_oblique_lead = 1.05;
/// A second slip that brings this share as many together is worth a warning. No slip at all is preferred if
/// it brings the second share.
constexpr double rival_share = 0.75, still_share = 0.9;

/// With a size of at least 0, and no more digits than matter.
Slip tidied(Slip slip, double spacing) {
  if (slip.size < 0) slip = {-slip.size, slip.rake + 180, slip.taper};
  const double per_unit = std::pow(10.0, 4 - std::ceil(std::log10(spacing)));
  slip.size = round_to_digits(std::round(slip.size * per_unit * 10) / (per_unit * 10), 5);
  slip.rake = std::round(std::remainder(slip.rake, 360) * 100) / 100 + 0.0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    slip.taper.centre[axis] = std::round(slip.taper.centre[axis] * per_unit) / per_unit + 0.0;
  for (double* length : {&slip.taper.length, &slip.taper.height, &slip.taper.width}) {
    if (std::isfinite(*length)) *length = round_to_digits(*length, 4);
  }
  return slip.size == 0 ? Slip{} : slip;
}

class SlipFitter {
 public:
  SlipFitter(const Fault& fault, const FaultEvent& given, std::span<const Marker> markers, double spacing)
      : given_(given),
        open_{!given.slip, !given.rake, !given.slip && !given.taper},
        cutoffs_(fault, markers, spacing),
        farthest_(std::max(4 * spacing, norm(cutoffs_.extent().size()) / 2)),
        tolerance_(std::max(2 * cutoffs_.usual_miss(), spacing / 50)),
        still_(cutoffs_.matches({}, tolerance_)) {}

  FittedSlip fit() {
    FittedSlip found{{given_.slip.value_or(0), given_.rake.value_or(-90), given_.taper.value_or(SlipTaper{})},
                     open_.size ? Box::far : no_data};
    if (cutoffs_.size() == 0) return found;
    if (open_.size || open_.rake) {
      std::vector<RefinedSlip> tried;
      for (const Slip& start : scan()) tried.push_back(refined(start));
      std::ranges::stable_sort(tried, std::greater{},
                               [&](const RefinedSlip& each) { return gain_of(each.slip); });
      RefinedSlip best = tried[0];
      const auto rival = std::ranges::find_if(tried, [&](const RefinedSlip& each) {
        return std::abs(each.slip.size - best.slip.size) > 2 * scan_tolerance();
      });
      if (rival != tried.end() && gain_of(rival->slip) > rival_share * gain_of(best.slip))
        found.rival = tidied(rival->slip, cutoffs_.spacing());
      // Where little has moved, the scan can only find a chance alignment.
      if (open_.size && total_still() > total(best.slip) / 2) {
        const RefinedSlip small = refined({0, given_.rake.value_or(-90), given_.taper.value_or(SlipTaper{})});
        if (total(small.slip) >= still_share * total(best.slip) && std::abs(small.slip.size) < tolerance_) {
          best = small;
          found.rival.reset();
        }
      }
      if (open_.size && std::abs(best.slip.size) > 2 * farthest_) best = {};
      // Of a slip that is hardly larger than its error, little is to be believed.
      if (open_.size) best.slip.size *= std::max(0.0, 1 - std::pow(best.error / best.slip.size, 2));
      if (best.slip.size == 0 && best.error > cutoffs_.spacing() / 4) best.error = Box::far;
      if (open_.taper && best.slip.taper != SlipTaper{}) share_between_walls(best.slip);
      found.is_reversed = given_.rake && best.slip.size < -tolerance_;
      if (given_.rake) best.slip.size = std::max(best.slip.size, 0.0);
      found.slip = tidied(best.slip, cutoffs_.spacing());
      if (open_.size) found.error = best.error;
      found.may_be_chance = open_.size && cutoffs_.all_recur() && found.slip.size > tolerance_ &&
                            gain_of(found.slip) < total_still() / 2;
      found.slip = {given_.slip.value_or(found.slip.size), given_.rake.value_or(found.slip.rake),
                    given_.taper.value_or(found.slip.taper)};
    }
    found.still = stillness(still_, found.slip, tolerance_, &Marker::rocks);
    return found;
  }

 private:
  struct Peak {
    Slip slip{};
    double gain = 0;
  };

  template <class Key>
  [[nodiscard]] std::map<Key, Stillness> stillness(std::span<const double> still, const Slip& slip,
                                                   double tolerance, Key Marker::*key) const {
    const std::vector<double> moved = cutoffs_.matches(slip, tolerance);
    std::map<Key, Stillness> found;
    for (std::size_t h = 0; h < still.size(); ++h) {
      const double lead = cutoffs_.nearness(h) * (still[h] - moved[h]);
      found[cutoffs_.hanging(h).*key].add({lead, lead * lead});
    }
    return found;
  }

  /// How many markers meet with no slip.
  [[nodiscard]] double total_still() const {
    double sum = 0;
    for (std::size_t h = 0; h < still_.size(); ++h) sum += cutoffs_.nearness(h) * still_[h];
    return sum;
  }

  /// How many markers meet, with each surface moved only if that helps it.
  [[nodiscard]] double total(const Slip& slip) const {
    double sum = total_still();
    for (const auto& [surface, own] : stillness(still_, slip, tolerance_, &Marker::surface))
      sum += std::max(0.0, -own.sum);
    return sum;
  }

  /// How many more meet than without it. Large slips are the less likely, as is strike slip, and oblique slip
  /// more so.
  [[nodiscard]] double gain_of(const Slip& slip) const {
    const double needed = !open_.rake || !is_oblique(slip) ? 0 : slip.rake == 0 ? 0.5 : 1;
    const double all = total(slip) / std::pow(refined_oblique_lead, needed);
    return (all - total_still()) / (1 + std::pow(slip.size / farthest_, 2));
  }

  [[nodiscard]] double scan_tolerance() const {
    return std::max(tolerance_, 1.5 * farthest_ / max_scan_steps);
  }

  /// The slips of one rake that bring more markers together than their neighbours do, the best first. A
  /// marker that meets already is no loss, since it may be beyond a tip or on a younger surface.
  [[nodiscard]] std::vector<Peak> peaks_along(double rake, double step, std::span<const double> still) const {
    const int steps = open_.size ? static_cast<int>(farthest_ / step) : 0;
    std::vector<Peak> tried, peaks;
    for (int n = open_.rake ? -steps : 0; n <= steps; ++n) {
      Peak next{{given_.slip.value_or(n * step), rake, given_.taper.value_or(SlipTaper{})}};
      const std::vector<double> moved = cutoffs_.matches(next.slip, scan_tolerance());
      for (std::size_t h = 0; h < moved.size(); ++h)
        next.gain += cutoffs_.nearness(h) * std::max(0.0, moved[h] - still[h]);
      next.gain /= 1 + std::pow(next.slip.size / farthest_, 2);
      tried.push_back(next);
    }
    for (std::size_t n = 0; n < tried.size(); ++n) {
      if ((n == 0 || tried[n].gain >= tried[n - 1].gain) &&
          (n + 1 == tried.size() || tried[n].gain > tried[n + 1].gain))
        peaks.push_back(tried[n]);
    }
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::gain);
    return peaks;
  }

  /// The slips to start from.
  [[nodiscard]] std::vector<Slip> scan() const {
    const std::vector<double> still = cutoffs_.matches({}, scan_tolerance());
    std::vector<Peak> peaks = peaks_along(given_.rake.value_or(-90), scan_tolerance() / 1.5, still);
    if (!open_.size) peaks.push_back(peaks_along(90, 1, still)[0]);
    Peak oblique;
    for (const double rake : {0, -30, -60, -120, -150, 180, 150, 120, 60, 30}) {
      // An open size takes both signs.
      if (!open_.rake || (open_.size && rake > 0)) continue;
      oblique =
          std::ranges::max(oblique, peaks_along(rake, 1.5 * scan_tolerance(), still)[0], {}, &Peak::gain);
    }
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::gain);
    if (oblique.gain > oblique_lead * peaks[0].gain) peaks.insert(peaks.begin(), oblique);
    std::vector<Slip> starts{peaks[0].slip};
    for (std::size_t n = 1;
         n < std::min(peaks.size(), max_starts) && peaks[n].gain > start_share * peaks[0].gain; ++n)
      starts.push_back(peaks[n].slip);
    return starts;
  }

  /// The surfaces that meet better without the slip, and unless `roughly`, that do meet then.
  [[nodiscard]] std::vector<int> unmoved_by(const Slip& slip, bool roughly) const {
    const std::vector<double> near = cutoffs_.matches({}, 4 * tolerance_);
    std::map<int, double> meeting;
    for (std::size_t h = 0; h < still_.size(); ++h)
      meeting[cutoffs_.hanging(h).surface] += still_[h] - near[h] / 2;
    std::vector<int> unmoved;
    for (const auto& [surface, own] :
         stillness(cutoffs_.matches({}, scan_tolerance()), slip, scan_tolerance(), &Marker::surface)) {
      if (own.score() > 1 && (roughly || meeting[surface] > 0)) unmoved.push_back(surface);
    }
    return unmoved.size() == meeting.size() ? std::vector<int>() : unmoved;
  }

  RefinedSlip refined(const Slip& start, std::span<const int> unmoved, const OpenSlip& open) {
    RefinedSlip found{start};
    for (int round = 0; round < 2; ++round) {
      cutoffs_.fit_normals(found.slip);
      found =
          refine_slip(cutoffs_, cutoffs_.pairs(found.slip, unmoved),
                      {found.slip.size, is_oblique(start) ? found.slip.rake : start.rake, start.taper}, open);
    }
    cutoffs_.fit_normals({});
    return found;
  }

  /// Refining keeps its pairs, so a slip that it takes far along the strike must prove itself on all markers.
  RefinedSlip refined(const Slip& start) {
    const std::vector<int> unmoved = unmoved_by(start, true);
    std::vector<RefinedSlip> found{refined(start, unmoved, open_)};
    if (!open_.rake) return found[0];
    if (is_oblique(found[0].slip) && !is_oblique(start))
      found.push_back(refined(start, unmoved, {open_.size, false, open_.taper}));
    if (const Slip oblique = found[0].slip; is_oblique(oblique) && open_.size) {
      found.push_back(refined({oblique.size * std::cos(radians(oblique.rake)), 0, start.taper}, unmoved,
                              {true, false, open_.taper}));
    }
    // A surface that only nearly meets may have been moved in a way that the start does not undo.
    if (const std::vector<int> fewer = unmoved_by(start, false); fewer != unmoved)
      found.push_back(refined(start, fewer, open_));
    return std::ranges::max(found, {}, [&](const RefinedSlip& each) { return gain_of(each.slip); });
  }

  /// A slip that varies has bent the walls. Which wall, and how far out, is what straightens them best and
  /// still lets them meet.
  void share_between_walls(Slip& slip) const {
    const double length = std::min(slip.taper.length, slip.taper.height);
    const double meeting = still_share * total(slip);
    Slip tried = slip;
    double least = Box::far;
    for (const double width : {length, Box::far, length / 3}) {
      for (const double share : {0.5, 0.0, 1.0}) {
        tried.taper.width = width;
        tried.taper.footwall_share = share;
        if (total(tried) < meeting) continue;
        if (const double bending = cutoffs_.bending(tried); bending < least - 1) {
          least = bending;
          slip = tried;
        }
      }
    }
  }

  const FaultEvent& given_;
  OpenSlip open_;
  Cutoffs cutoffs_;
  double farthest_, tolerance_;
  std::vector<double> still_;  ///< the matches with no slip, within that tolerance
};

}  // namespace

FittedSlip fit_slip(const Fault& fault, const FaultEvent& given, std::span<const Marker> markers,
                    double spacing) {
  return SlipFitter(fault, given, markers, spacing).fit();
}

}  // namespace isolith
