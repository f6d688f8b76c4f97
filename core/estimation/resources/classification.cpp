#include "estimation/resources/classification.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"

namespace isolith {
namespace {

using ClassCounts = std::array<std::size_t, 4>;

/// The classes of a whole grid, with `none` where there is no block.
struct ClassGrid {
  const Grid& grid;
  std::vector<ResourceClass> cells;

  [[nodiscard]] ResourceClass median_near(std::size_t cell, std::size_t radius) const {
    const auto at = grid.ijk(cell);
    const auto low = [&](std::size_t axis) { return at[axis] - std::min(at[axis], radius); };
    const auto end = [&](std::size_t axis) { return std::min(at[axis] + radius + 1, grid.counts[axis]); };
    ClassCounts counts{};
    std::size_t total = 0;
    for (std::size_t k = low(2); k < end(2); ++k) {
      for (std::size_t j = low(1); j < end(1); ++j) {
        for (std::size_t i = low(0); i < end(0); ++i) {
          const ResourceClass each = cells[grid.index(i, j, k)];
          if (each == ResourceClass::none) continue;
          ++counts[static_cast<std::size_t>(each)];
          ++total;
        }
      }
    }
    // A tie goes to the less confident class.
    std::size_t median = 0;
    for (std::size_t sum = counts[0]; 2 * sum <= total; sum += counts[median]) ++median;
    return static_cast<ResourceClass>(median);
  }

  /// The blocks of one class that join `seed` face to face. `around` counts the classes that touch them.
  [[nodiscard]] std::vector<std::size_t> patch_of(std::size_t seed, std::vector<bool>& seen,
                                                  ClassCounts& around) const {
    const std::array<std::size_t, 3> strides{1, grid.counts[0], grid.counts[0] * grid.counts[1]};
    std::vector patch{seed};
    seen[seed] = true;
    const auto visit = [&](std::size_t cell) {
      if (cells[cell] == ResourceClass::none) return;
      if (cells[cell] != cells[seed]) {
        ++around[static_cast<std::size_t>(cells[cell])];
      } else if (!seen[cell]) {
        seen[cell] = true;
        patch.push_back(cell);
      }
    };
    // The patch grows as it is walked.
    for (std::size_t next = 0; next < patch.size();) {
      const std::size_t cell = patch[next++];
      const auto at = grid.ijk(cell);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if (at[axis] > 0) visit(cell - strides[axis]);
        if (at[axis] + 1 < grid.counts[axis]) visit(cell + strides[axis]);
      }
    }
    return patch;
  }

  /// Gives the small patches of one class to the class that touches them most, and tells whether there were
  /// any.
  bool absorb_patches(ResourceClass of, std::size_t minimum) {
    bool changed = false;
    std::vector<bool> seen(cells.size());
    for (std::size_t seed = 0; seed < cells.size(); ++seed) {
      if (seen[seed] || cells[seed] != of) continue;
      ClassCounts around{};
      const std::vector<std::size_t> patch = patch_of(seed, seen, around);
      const auto most = std::max_element(around.rbegin(), around.rend());
      if (patch.size() >= minimum || *most == 0) continue;
      for (const std::size_t cell : patch) cells[cell] = static_cast<ResourceClass>(around.rend() - most - 1);
      changed = true;
    }
    return changed;
  }
};

}  // namespace

const std::vector<std::string>& resource_class_names() {
  static const std::vector<std::string> names{"Measured", "Indicated", "Inferred", "Unclassified"};
  return names;
}

const std::vector<std::string>& class_measure_words() {
  static const std::vector<std::string> words{"auto", "spacing", "pass", "slope", "precision"};
  return words;
}

Parameters parameters_of(ClassRule& rule) {
  return {
      choice("classify-by", rule.by, class_measure_words(),
             {.help = "What sets a block's class: the hole spacing, which auto takes, the kriging pass, the "
                      "slope of regression, or the precision of its panel's metal in the realizations"}),
      parameter(
          "class-limits", rule.limits,
          {.help = "The limits of Measured, Indicated and Inferred: maximum spacings or passes, minimum "
                   "slopes, or maximum relative errors at 90% confidence, such as 0.15",
           .syntax = "M,I,I",
           .limits = {.minimum = 0}}),
      parameter("class-smoothing", rule.smoothing,
                {.help = "The radius of the filter that takes specks out of the classes: 1 by default, and 0 "
                         "for none",
                 .unit = "blocks",
                 .limits = {0, 5}}),
      parameter(
          "class-panel", rule.panel,
          {.help = "The side of the panel round each block whose precision is simulated; twice the hole "
                   "spacing by default",
           .syntax = "LENGTH",
           .unit = "coordinate units",
           .limits = positive})};
}

void ClassRule::check() const {
  const bool falling = by == ClassMeasure::slope;
  if (limits.size() == 3 &&
      (falling ? std::ranges::is_sorted(limits, std::greater{}) : std::ranges::is_sorted(limits)))
    return;
  throw ParameterError("class-limits",
                       fmt::format("takes three {} limits, of Measured, Indicated and Inferred.",
                                   falling ? "falling" : "rising"));
}

ResourceClass ClassRule::class_of(double measure) const {
  const auto met = std::ranges::find_if(
      limits, [&](double limit) { return by == ClassMeasure::slope ? measure >= limit : measure <= limit; });
  return static_cast<ResourceClass>(met - limits.begin());
}

std::string ClassRule::text(const DepositUnits& units) const {
  const auto length = [&](double value) {
    return with_symbol(fmt::format("{}", value), units.length_symbol());
  };
  const auto limit = [&](std::size_t k) {
    return by == ClassMeasure::spacing     ? length(limits[k])
           : by == ClassMeasure::precision ? fmt::format("{:.3g}%", 100 * limits[k])
                                           : fmt::format("{}", limits[k]);
  };
  const std::string condition =
      by == ClassMeasure::spacing ? "the hole spacing, from the three nearest holes, is at most"
      : by == ClassMeasure::pass  ? "the kriging pass is at most"
      : by == ClassMeasure::slope ? "the slope of regression is at least"
      : !panel                    ? "its metal is known at 90% confidence to within"
               : fmt::format("the metal of the {} panel round it is known at 90% confidence to within",
                             length(panel.value_or(0)));
  return fmt::format("A block is Measured where {} {}, Indicated for {} and Inferred for {}. {}", condition,
                     limit(0), limit(1), limit(2),
                     smoothing > 0 ? "The classes are then smoothed." : "The classes are not smoothed.");
}

ClassRule completed(ClassRule rule, double spacing, double range) {
  check_options(rule);
  if (rule.by == ClassMeasure::automatic) rule.by = ClassMeasure::spacing;
  if (rule.limits.empty() && rule.by == ClassMeasure::spacing) {
    // The usual thirds of the range, but no class reaches far beyond the drilling because a range is long.
    rule.limits = {std::min(range / 3, 0.75 * spacing), std::min(2 * range / 3, 1.25 * spacing),
                   std::clamp(1.5 * range, 1.5 * spacing, 2 * spacing)};
    for (double& limit : rule.limits) limit = round_to_digits(limit, 2);
  }
  if (rule.limits.empty() && rule.by == ClassMeasure::pass) rule.limits = {0, 1, 2};
  if (rule.limits.empty() && rule.by == ClassMeasure::slope) rule.limits = {0.9, 0.7, 0.4};
  if (rule.limits.empty()) rule.limits = {0.15, 0.3, 0.5};
  if (!rule.smoothing) rule.smoothing = 1;
  if (!rule.panel && rule.by == ClassMeasure::precision) rule.panel = 2 * spacing;
  rule.check();
  return rule;
}

void smooth_classes(const Targets& blocks, int radius, std::vector<ResourceClass>& classes) {
  if (!blocks.grid() || radius == 0) return;
  const Grid& grid = *blocks.grid();
  ClassGrid whole{grid, std::vector(grid.size(), ResourceClass::none)};
  for (std::size_t i = 0; i < classes.size(); ++i) whole.cells[blocks.cell(i)] = classes[i];
  parallel_for(classes.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (classes[i] != ResourceClass::none) classes[i] = whole.median_near(blocks.cell(i), radius);
    }
  });
  for (std::size_t i = 0; i < classes.size(); ++i) whole.cells[blocks.cell(i)] = classes[i];
  std::size_t window = 1;
  for (const std::size_t count : grid.counts) window *= std::min<std::size_t>(count, 2 * radius + 1);
  // Each change joins two patches, so this ends.
  for (bool changed = true; changed;) {
    changed = false;
    for (int k = 0; k < std::ssize(resource_class_names()); ++k)
      changed |= whole.absorb_patches(static_cast<ResourceClass>(k), window);
  }
  for (std::size_t i = 0; i < classes.size(); ++i) classes[i] = whole.cells[blocks.cell(i)];
}

}  // namespace isolith
