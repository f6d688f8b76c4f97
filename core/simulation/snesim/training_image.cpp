#include "simulation/snesim/training_image.h"

#include "base/error.h"
#include "base/field_table.h"
#include "base/text.h"

namespace isolith {
namespace {

constexpr double max_resampled_cells = 2e8;

std::vector<double> distinct_codes(std::span<const double> codes, const std::string& source) {
  std::vector<double> distinct;
  for (const double code : codes) {
    if (std::isnan(code)) continue;
    const auto at = std::ranges::lower_bound(distinct, code);
    if (at != distinct.end() && *at == code) continue;
    if (code != std::floor(code) || std::abs(code) > 1e15) {
      throw InputError(fmt::format(
          "{} holds {:g}, but categories are whole numbers; choose a categorical property.", source, code));
    }
    if (distinct.size() == TrainingImage::max_categories) {
      throw InputError(fmt::format("{} has over {} different codes; choose a categorical property.", source,
                                   TrainingImage::max_categories));
    }
    distinct.insert(at, code);
  }
  return distinct;
}

Point middle_of(const Grid& grid) {
  return {(grid.counts[0] - 1) / 2.0, (grid.counts[1] - 1) / 2.0, (grid.counts[2] - 1) / 2.0};
}

/// Blocks of size `cell` that cover `laid`, with the same middle.
Grid covering_grid(const Grid& laid, const Point& cell) {
  const Point half = middle_of(laid) + Point{0.5, 0.5, 0.5};
  const Point a = laid.offset(half), b = laid.offset({-half.x, half.y, half.z});
  Point counts;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double across = 2 * std::max(std::abs(a[axis]), std::abs(b[axis]));
    counts[axis] = std::max(1.0, std::round(across / cell[axis]));
  }
  if (!(counts.x * counts.y * counts.z <= max_resampled_cells)) {
    throw ParameterError("affinity",
                         fmt::format("the stretched and turned training image would have {} x {} x "
                                     "{} cells; use smaller factors or a smaller image.",
                                     counts.x, counts.y, counts.z));
  }
  Grid grid{.cell = cell};
  for (std::size_t axis = 0; axis < 3; ++axis) grid.counts[axis] = static_cast<std::size_t>(counts[axis]);
  grid.origin = laid.offset(middle_of(laid)) - grid.offset(middle_of(grid));
  return grid;
}

/// The category with the greatest trilinear weight at a place, so that enlarged contacts are not stairs.
int smoothed_category(const TrainingImage& image, const Point& position) {
  std::array<int, 8> categories{};
  std::array<double, 8> weights{};
  for (unsigned corner = 0; corner < 8; ++corner) {
    std::array<std::size_t, 3> at{};
    double weight = 1;
    for (unsigned axis = 0; axis < 3; ++axis) {
      const double node = std::floor(position[axis]) + (corner >> axis & 1U);
      weight *= 1 - std::abs(position[axis] - node);
      at[axis] = static_cast<std::size_t>(std::clamp(node, 0.0, image.grid.counts[axis] - 1.0));
    }
    categories[corner] = image.categories[image.grid.index(at[0], at[1], at[2])];
    weights[std::ranges::find(categories, categories[corner]) - categories.begin()] += weight;
  }
  return categories[std::ranges::max_element(weights) - weights.begin()];
}

}  // namespace

TrainingImage TrainingImage::from_codes(const Grid& grid, std::span<const double> codes,
                                        const std::string& source) {
  const auto distinct = distinct_codes(codes, source);
  TrainingImage image{.grid = grid};
  for (const double code : distinct) image.category_names.push_back(std::to_string(std::llround(code)));
  image.categories.reserve(codes.size());
  for (const double code : codes) {
    const auto index = std::ranges::lower_bound(distinct, code) - distinct.begin();
    image.categories.push_back(std::isnan(code) ? no_category : static_cast<int>(index));
  }
  return image;
}

std::vector<double> TrainingImage::proportions() const {
  std::vector<double> shares(category_names.size());
  std::size_t centres = 0;
  for (std::size_t cell = 0; cell < categories.size(); ++cell) {
    if (!is_centre(cell)) continue;
    ++shares[categories[cell]];
    ++centres;
  }
  for (double& share : shares) share /= std::max<std::size_t>(centres, 1);
  return shares;
}

int TrainingImage::find_category(const std::string& name) const {
  auto found = std::ranges::find(category_names, name);
  if (const auto number = to_number(name); number && found == category_names.end()) {
    found = std::ranges::find(category_names, number, to_number);
  }
  return found == category_names.end() ? no_category : static_cast<int>(found - category_names.begin());
}

std::string TrainingImage::lacks(const std::string& name) const {
  return fmt::format(
      "category \"{}\" is not in the training image, which has {}; recode it, or use an image that has it.",
      name, join(category_names, ", "));
}

Samples TrainingImage::recoded(Samples samples) const {
  if (samples.categories.size() != samples.size()) throw InputError("the samples have no categories.");
  std::vector<int> matches;
  for (const auto& name : samples.category_names) matches.push_back(find_category(name));
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const int own = samples.categories[i];
    if (own < 0) continue;
    samples.categories[i] = matches.at(own);
    if (samples.categories[i] >= 0) continue;
    const std::string cause = lacks(samples.category_names[own]);
    if (!samples.lines.empty()) throw InputError(samples.source, samples.lines[i], cause);
    throw InputError(
        fmt::format("{}{}sample {}: {}", samples.source, samples.source.empty() ? "" : ", ", i + 1, cause));
  }
  samples.category_names = category_names;
  return samples;
}

void TrainingImage::check() const {
  const auto refuse = [](const std::string& cause) { throw ParameterError("training-image", cause); };
  if (categories.size() != grid.size() || (!region.empty() && region.size() != grid.size())) {
    refuse(fmt::format("it has {} cells, but {} values.", grid.size(),
                       categories.size() != grid.size() ? categories.size() : region.size()));
  }
  if (category_names.size() > max_categories) {
    refuse(fmt::format("it has {} different values, but the limit is {}; choose a column of categories.",
                       category_names.size(), max_categories));
  }
  bool has_centre = false;
  for (std::size_t cell = 0; cell < categories.size(); ++cell) {
    if (categories[cell] >= static_cast<int>(category_names.size())) {
      refuse(fmt::format("it holds category {}, which has no name.", categories[cell]));
    }
    has_centre = has_centre || is_centre(cell);
  }
  if (!has_centre) refuse("it has no cell with a category, so there is nothing to learn from.");
}

TrainingImage transformed(const TrainingImage& image, const PatternTransform& transform, const Point& cell) {
  Grid laid{image.grid.counts, {}, cell, transform.rotation};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (laid.counts[axis] > 1) laid.cell[axis] *= transform.affinity[axis];
  }
  TrainingImage out{.grid = covering_grid(laid, cell), .category_names = image.category_names};
  out.categories.assign(out.grid.size(), no_category);
  if (!image.region.empty()) out.region.resize(out.grid.size());
  for (std::size_t to = 0; to < out.grid.size(); ++to) {
    const Point place = out.grid.centre(to);
    const auto from = laid.cell_of(place);
    if (!from) continue;
    out.categories[to] = smoothed_category(image, laid.position(place));
    if (!image.region.empty()) out.region[to] = image.region[*from];
  }
  return out;
}

}  // namespace isolith
