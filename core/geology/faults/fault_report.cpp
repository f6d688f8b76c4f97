#include "geology/faults/fault_report.h"

#include <fmt/format.h>

#include "base/text.h"

namespace isolith {
namespace {

/// Below this dip, in degrees, picks are as likely to be a mapped trace as a thrust.
constexpr double flat_fault = 5;

}  // namespace

void report_fault(const FittedFault& fitted, const Samples& samples, double spacing, Progress& progress) {
  const auto length = [&](double value) {
    return with_symbol(fmt::format("{}", round_to_digits(value, 2)), samples.units.length_symbol());
  };
  const auto& [network, n, found, has_dips] = fitted;
  const Box drilled = bounding_box(samples.points);
  const Fault& fault = network.each[n];
  if (fault.dip() < flat_fault && !has_dips) {
    progress.warn(
        fmt::format("The fault \"{}\" dips only {:.0f} degrees. If its picks are a mapped trace, give their "
                    "dip and dip_direction.",
                    fault.name, fault.dip()));
  }
  if (const auto& stray = fault.surface.stray_pick()) {
    const Point pick = network.displace(*stray, n);
    progress.warn(
        fmt::format("The pick of \"{}\" at ({:.1f}, {:.1f}, {:.1f}) is far off the surface through the "
                    "others. Check it, or give it to another fault.",
                    fault.name, pick.x, pick.y, pick.z));
  }
  if (const double length_to_tips = fault.slip.taper.length; length_to_tips < 2 * norm(drilled.size()))
    progress.note(fmt::format("The slip of \"{}\" dies out along its strike, at tips {} apart.", fault.name,
                              length(length_to_tips)));
  if (fault.independent) return;
  if (const double away = norm(bounding_box(fault.picks).centre() - drilled.centre());
      std::isinf(found.error) && away > 3 * norm(drilled.size())) {
    progress.warn(fmt::format(
        "The picks of \"{}\" are {} from the samples, so the fault moves nothing. Check their coordinates.",
        fault.name, length(away)));
  } else if (found.is_reversed) {
    progress.warn(
        fmt::format("The logs show that \"{}\" moved the opposite way to the one given, so its slip is taken "
                    "as 0. Correct the direction, or leave it out.",
                    fault.name));
  } else if (std::isinf(found.error)) {
    progress.warn(
        fmt::format("The logs do not constrain the slip of \"{0}\": no contact that it would offset is "
                    "logged on both sides of it. It is taken as 0. Give it with --slip \"{0}=LENGTH\", or "
                    "model the sides apart with --slip \"{0}=independent\".",
                    fault.name));
  } else if (found.error > std::max(fault.slip.size / 4, spacing / 50)) {
    progress.warn(
        fmt::format("The logs constrain the slip of \"{}\" poorly: {}, with a standard error of {}. Give it "
                    "with --slip; its direction alone may be enough.",
                    fault.name, length(fault.slip.size), length(found.error)));
  } else if (found.may_be_chance) {
    progress.warn(
        fmt::format("The logs do not settle the slip of \"{0}\": the beds repeat, and {1} matches them "
                    "little better than chance. Log them apart, give the slip with --slip \"{0}=LENGTH\", or "
                    "model the sides apart with --slip \"{0}=independent\".",
                    fault.name, length(fault.slip.size)));
  } else if (found.rival) {
    progress.warn(fmt::format(
        "The logs allow two slips on \"{}\": {} at a rake of {:.0f} degrees, which is taken, and {} at "
        "{:.0f} degrees. --slip chooses.",
        fault.name, length(fault.slip.size), fault.slip.rake, length(found.rival->size), found.rival->rake));
  }
}

}  // namespace isolith
