#include "simulation/snesim/chosen_path.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/text.h"
#include "simulation/snesim/multigrid.h"
#include "simulation/snesim/pattern_zones.h"

namespace isolith {
namespace {

using snesim_detail::Offset;

constexpr int random_path_multigrids = 4;
/// A sweep draws out round bodies too, so it is only for those that are so many times as long as they are
/// wide.
constexpr double min_elongation = 1.5;
/// The correlation of bodies of width w and share p halves in w (1 - p) / 2. A spacing of so many such
/// lengths is then under three quarters of their width.
constexpr double max_spacing_in_lengths = 1.5;

/// How often two cells so far apart differ. It is 0 if there are none.
double mismatch_at(const TrainingImage& image, const Offset& lag) {
  const auto& counts = image.grid.counts;
  const auto first = [&](std::size_t axis) { return static_cast<std::size_t>(std::max(0, -lag[axis])); };
  const auto within = [&](std::size_t at, std::size_t axis) {
    return at + std::max(0, lag[axis]) < counts[axis];
  };
  std::size_t pairs = 0, different = 0;
  for (std::size_t k = first(2); within(k, 2); ++k) {
    for (std::size_t j = first(1); within(j, 1); ++j) {
      for (std::size_t i = first(0); within(i, 0); ++i) {
        const std::size_t cell = image.grid.index(i, j, k);
        const int other = image.categories[image.grid.index(i + lag[0], j + lag[1], k + lag[2])];
        if (!image.is_centre(cell) || other < 0) continue;
        ++pairs;
        different += image.categories[cell] != other ? 1 : 0;
      }
    }
  }
  return static_cast<double>(different) / static_cast<double>(std::max<std::size_t>(pairs, 1));
}

/// In cells, how far along a direction the categories' correlation falls to a half. It is infinite if it does
/// not.
double correlation_length(const TrainingImage& image, const Offset& step) {
  const std::vector<double> shares = image.proportions();
  const double half = (1 - std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0)) / 2;
  const auto longest = static_cast<int>(std::ranges::max(image.grid.counts));
  double before = 0;
  for (int last = 0, lag = 1; 2 * lag <= longest; last = lag, lag += 1 + lag / 4) {
    const double found = mismatch_at(image, {lag * step[0], lag * step[1], lag * step[2]});
    if (found > half)
      return (last + (lag - last) * (half - before) / (found - before)) *
             std::hypot(step[0], step[1], step[2]);
    before = found;
  }
  return Box::far;
}

/// The lengths of an image's bodies in each direction of a sweep. They are 0 where it or the grid is flat.
class BodyLengths {
 public:
  BodyLengths(const TrainingImage& image, const Grid& grid) {
    for (const Sweep sweep : directions) {
      const Offset step = snesim_detail::direction_of(sweep);
      bool flat = false;
      for (std::size_t axis = 0; axis < 3; ++axis)
        flat = flat || (step[axis] != 0 && std::min(image.grid.counts[axis], grid.counts[axis]) == 1);
      lengths_[static_cast<std::size_t>(sweep)] = flat ? 0 : correlation_length(image, step);
    }
  }

  /// The direction of long, narrow bodies, or none. Beds are not narrow: they are long in two directions.
  [[nodiscard]] Sweep elongated() const {
    Sweep best = Sweep::none;
    double highest = min_elongation;
    for (const Sweep sweep : directions) {
      const double width = std::ranges::max(widths(sweep));
      if (width > 0 && along(sweep) > highest * width) best = sweep, highest = along(sweep) / width;
    }
    return best;
  }

  /// For each axis of the grid, the length that its spacing must resolve. Along the sweep it is the bodies'
  /// width.
  [[nodiscard]] std::array<double, 3> widths(Sweep sweep) const {
    if (sweep == Sweep::x_plus_y || sweep == Sweep::x_minus_y) {
      const double across = along(sweep == Sweep::x_plus_y ? Sweep::x_minus_y : Sweep::x_plus_y);
      return {across, across, along(Sweep::z)};
    }
    std::array found{along(Sweep::x), along(Sweep::y), along(Sweep::z)};
    double& swept = found[static_cast<std::size_t>(sweep) - static_cast<std::size_t>(Sweep::x)];
    swept = 0;
    swept = std::ranges::max(found);
    return found;
  }

 private:
  static constexpr std::array directions{Sweep::x, Sweep::y, Sweep::z, Sweep::x_plus_y, Sweep::x_minus_y};

  [[nodiscard]] double along(Sweep sweep) const { return lengths_[static_cast<std::size_t>(sweep)]; }

  std::array<double, static_cast<std::size_t>(Sweep::x_minus_y) + 1> lengths_{};
};

/// Doubling spacings, as `multigrid_spacing` takes them, that stop short of the widths.
std::vector<double> spacings_within(const std::array<double, 3>& widths, const Grid& grid,
                                    const Grid& image) {
  std::vector<double> numbers;
  for (Offset spacing{1, 1, 1}, last{}; spacing != last;) {
    numbers.insert(numbers.end(), spacing.begin(), spacing.end());
    last = spacing;
    const Offset doubled = snesim_detail::coarser_spacing(spacing, grid, image);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (doubled[axis] <= std::min<double>(max_spacing_in_lengths * widths[axis], max_multigrid_spacing))
        spacing[axis] = doubled[axis];
    }
  }
  return numbers;
}

}  // namespace

SnesimOptions with_chosen_path(SnesimOptions options, const TrainingImage& image, const Targets& targets,
                               const SnesimData& data, Progress& progress) {
  const bool has_levels = options.multigrids || !options.multigrid_spacing.empty();
  const snesim_detail::PatternZones zones(data, options, targets.size());
  // The servo would work against a trend in the soft data as a sweep crossed it, a sweep meets frozen blocks
  // unprepared, and zones have no one direction.
  const bool is_plain = data.soft.rows() == 0 && zones.transforms().size() == 1 &&
                        std::ranges::all_of(data.frozen, [](int category) { return category < 0; });
  if (options.sweep == Sweep::automatic && (has_levels || !is_plain)) options.sweep = Sweep::none;
  if (has_levels) return options;
  if (options.sweep != Sweep::none) {
    image.check();
    const Grid grid = targets.grid().value_or(Grid());
    const PatternTransform& transform = zones.transforms()[0];
    const TrainingImage laid =
        transform == PatternTransform() ? image : transformed(image, transform, grid.cell);
    const BodyLengths lengths(laid, grid);
    if (options.sweep == Sweep::automatic) options.sweep = lengths.elongated();
    if (options.sweep != Sweep::none) {
      options.multigrid_spacing = spacings_within(lengths.widths(options.sweep), grid, image.grid);
      progress.note(fmt::format(
          "Chose --multigrid-spacing {} for --sweep {}, to follow the training image's long bodies from end "
          "to end.",
          numbers_text(options.multigrid_spacing), find_parameter(parameters_of(options), "sweep").text()));
      return options;
    }
  }
  options.multigrids = random_path_multigrids;
  return options;
}

}  // namespace isolith
