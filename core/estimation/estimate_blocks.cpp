#include "estimation/estimate_blocks.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "data/part_rules.h"
#include "data/rock_names.h"

namespace isolith {
namespace {

struct ValueFigure {
  const char* ending;
  double GradeEstimate::*figure;
};
constexpr std::array<ValueFigure, 6> value_figures{{{"", &GradeEstimate::grade},
                                                    {"_variance", &GradeEstimate::variance},
                                                    {"_slope", &GradeEstimate::slope},
                                                    {"_efficiency", &GradeEstimate::efficiency},
                                                    {"_pass", &GradeEstimate::pass},
                                                    {"_samples", &GradeEstimate::samples}}};

/// Each row's part, or no_row for a loose point that has none.
std::vector<std::size_t> parts_of_rows(const EstimatedTile& tile) {
  const bool loose = !tile.blocks.grid();
  std::vector rows(loose ? tile.blocks.size() : tile.parts.size(), Column::no_row);
  for (std::size_t i = 0; i < tile.parts.size(); ++i) rows[loose ? tile.parts.parts[i].block : i] = i;
  return rows;
}

}  // namespace

std::vector<std::string> value_columns(const std::string& value) {
  std::vector<std::string> names(value_figures.size());
  std::ranges::transform(value_figures, names.begin(),
                         [&](const ValueFigure& each) { return value + each.ending; });
  return names;
}

void check_value_names(std::span<const std::string> values) {
  std::set<std::string> taken{
      "x",     "y",           "z",           "category",     "tonnes",       "short_tons",
      "class", "cutoff",      "block_share", "rock_density", "hole_spacing", "true_thickness",
      "sheet", "in_statement"};
  for (const std::string& value : values) {
    for (const std::string& name : value_columns(value)) {
      if (taken.insert(lower_case(name)).second) continue;
      throw ParameterError(
          "value", fmt::format("the results would have two columns named \"{}\". Name each value once, "
                               "or rename that column in its table.",
                               name));
    }
  }
}

BlockModel part_rows(const EstimatedTile& tile, const ResourceEstimator& estimator, bool limited) {
  const std::vector<std::size_t> rows = parts_of_rows(tile);
  const std::vector<BlockPart>& parts = tile.parts.parts;
  const auto column = [&]<class Value>(Value missing, auto of_part) {
    std::vector<Value> values(rows.size(), missing);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i] != Column::no_row) values[i] = static_cast<Value>(of_part(rows[i]));
    }
    return values;
  };
  std::vector<Point> places(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    places[i] = tile.blocks[tile.blocks.grid() ? parts[i].block : i];
  BlockModel model{Targets(std::move(places))};

  std::vector<std::string> labels = estimator.domains().names();
  std::vector<int> domains = column(no_category, [&](std::size_t k) { return parts[k].domain; });
  if (!tile.blocks.grid()) {
    const std::vector<bool> under = estimator.domains().under_ground(tile.blocks);
    for (std::size_t i = 0; i < under.size(); ++i) {
      if (!under[i]) domains[i] = static_cast<int>(labels.size());
    }
    labels.push_back(air_label(labels));
  }
  const auto add = [&](std::string name, double BlockPart::*figure) {
    model.columns.push_back(
        {std::move(name), column(no_data, [&](std::size_t k) { return parts[k].*figure; })});
  };
  model.columns.push_back({.name = "category", .codes = std::move(domains), .labels = std::move(labels)});
  add(estimator.units().mass_name(), &BlockPart::tonnes);
  model.columns.push_back({.name = "class",
                           .codes = column(no_category, [&](std::size_t k) { return tile.class_of_part(k); }),
                           .labels = resource_class_names()});
  for (std::size_t e = 0; e < tile.parts.elements; ++e) {
    for (const ValueFigure& each : value_figures) {
      model.columns.push_back(
          {estimator.elements()[e].name + each.ending,
           column(no_data, [&](std::size_t k) { return tile.parts.of(k)[e].*each.figure; })});
    }
  }
  add("block_share", &BlockPart::share);
  add("rock_density", &BlockPart::density);
  add("hole_spacing", &BlockPart::spacing);
  if (std::ranges::any_of(estimator.of_domains(),
                          [](const auto& each) { return each.space().frame().thickness() > 0; }))
    add("true_thickness", &BlockPart::thickness);
  if (!estimator.sheets().empty())
    model.columns.push_back({.name = "sheet",
                             .codes = column(no_category, [&](std::size_t k) { return parts[k].sheet; }),
                             .labels = estimator.sheets()});
  if (limited) {
    model.columns.push_back(flag_column(
        "in_statement", column(no_category, [&](std::size_t k) { return tile.counted[parts[k].block]; })));
  }
  return model;
}

WholeBlocks::WholeBlocks(const ResourceEstimator& estimator, bool limited)
    : estimator_(estimator),
      limited_(limited),
      figures_(estimator.elements().size() * value_figures.size()),
      shares_(estimator.of_domains().size()),
      shown_grades_(estimator.elements().size()) {}

void WholeBlocks::add(const EstimatedTile& tile) {
  const std::size_t first = domains_.size(), end = first + tile.blocks.size();
  domains_.resize(end, no_category);
  shown_domains_.resize(end, no_category);
  for (auto& column : shown_grades_) column.resize(end, no_data);
  for (const ResourceClass each : tile.classes) classes_.push_back(static_cast<int>(each));
  counted_.insert(counted_.end(), tile.counted.begin(), tile.counted.end());
  tonnes_.resize(end, tile.blocks.grid() ? 0 : no_data);
  densities_.resize(end, no_data);
  for (auto& column : figures_) column.resize(end, no_data);
  for (auto& column : shares_) column.resize(end, 0);
  for (std::size_t row = 0; row < tile.parts.size(); row = tile.parts.end_of_block(row))
    add_block(tile.parts, row, first + tile.parts.parts[row].block);
}

void WholeBlocks::add_block(const BlockParts& parts, std::size_t first, std::size_t block) {
  const std::size_t end = parts.end_of_block(first), main = main_part(parts, first);
  const auto own = std::span(parts.parts).subspan(first, end - first);

  const auto share = [&](std::size_t i) { return own[i].share; };
  for (const BlockPart& part : own) {
    shares_[part.domain][block] += part.share;
    tonnes_[block] += part.tonnes;
  }
  densities_[block] = mean_of_parts(
      own.size(), [&](std::size_t i) { return own[i].density; }, share);
  const std::size_t largest = largest_part(
      own.size(), [&](std::size_t i) { return own[i].domain; }, share);
  domains_[block] = own[largest].domain;
  const std::size_t shown =
      estimator_.of_domains()[parts.parts[main].domain].space().frame().is_sheet() ? main : first + largest;
  shown_domains_[block] = parts.parts[shown].domain;
  for (std::size_t e = 0; e < parts.elements; ++e) shown_grades_[e][block] = parts.of(shown)[e].grade;
  for (std::size_t e = 0; e < parts.elements; ++e) {
    for (std::size_t k = 1; k < value_figures.size(); ++k)
      figures_[e * value_figures.size() + k][block] = parts.of(main)[e].*value_figures[k].figure;
    figures_[e * value_figures.size()][block] = mean_of_parts(
        own.size(), [&](std::size_t i) { return parts.of(first + i)[e].grade; },
        [&](std::size_t i) { return own[i].weight(); });
  }
}

BlockModel WholeBlocks::model(const Targets& blocks) const {
  const std::vector<std::string>& names = estimator_.domains().names();
  BlockModel model{blocks,
                   {{.name = "category", .codes = domains_, .labels = names},
                    {estimator_.units().mass_name(), tonnes_},
                    {.name = "class", .codes = classes_, .labels = resource_class_names()}}};
  for (std::size_t k = 0; k < figures_.size(); ++k) {
    model.columns.push_back({estimator_.elements()[k / value_figures.size()].name +
                                 value_figures[k % value_figures.size()].ending,
                             figures_[k]});
  }
  model.columns.push_back({"rock_density", densities_});
  for (std::size_t d = 0; d < names.size(); ++d)
    model.columns.push_back({.name = "share_" + names[d], .numbers = shares_[d], .family = "share"});
  if (limited_) model.columns.push_back(flag_column("in_statement", counted_));
  return model;
}

}  // namespace isolith
