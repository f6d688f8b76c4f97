#include "uncertainty/domain_grades.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/findings.h"
#include "base/per_category.h"
#include "geometry/point_index.h"
#include "interpolation/surfaces/topography.h"
#include "uncertainty/direct_simulator.h"

namespace isolith {
namespace {

/// Each rock's assays, with the rocks' names.
std::vector<Samples> assays_by_rock(const Samples& assays, const Samples& rocks) {
  const auto& names = rocks.category_names;
  if (assays.values.size() != assays.size()) throw InputError("every assay needs a value.");
  Samples coded = assays;
  coded.category_names = names;
  coded.categories.resize(assays.size());
  if (assays.categories.empty()) {
    const PointIndex index(rocks.points);
    for (std::size_t i = 0; i < assays.size(); ++i)
      coded.categories[i] = rocks.categories[index.nearest(assays.points[i]).index];
  } else {
    for (int& k : coded.categories) k = rocks.category_named(assays.category_names[k]);
  }
  std::vector<std::vector<std::size_t>> rows(names.size());
  for (std::size_t i = 0; i < coded.size(); ++i) rows[coded.categories[i]].push_back(i);
  std::vector<Samples> parted;
  parted.reserve(rows.size());
  for (const auto& some : rows) parted.push_back(coded.subset(some));
  return parted;
}

/// What SGS says of a domain, with this workflow's name for the variogram.
Progress::Listener about_grades(Progress& whole) {
  const auto renamed = [](std::string text) {
    if (const auto at = text.find("--variogram"); at != std::string::npos) text.insert(at + 2, "grade-");
    if (const auto at = text.find(" Give a wider one with --histogram."); at != std::string::npos)
      text.erase(at);
    return text;
  };
  Progress::Listener listener = cancel_only(whole);
  listener.on_note = [&whole, renamed](const std::string& text) { whole.note(renamed(text)); };
  listener.on_warning = [&whole, renamed](const std::string& text) { whole.warn(renamed(text)); };
  return listener;
}

}  // namespace

Parameters parameters_of(GradeOptions& options) {
  return {parsed("grade-variogram", options.grade_variogram,
                 {.help = "Of the grades' normal scores, so with a sill of 1. Fitted in each rock by default",
                  .syntax = "MODEL"}),
          parameter("grade-variogram-for", options.grade_variogram_for,
                    {.help = "A category's own, in place of --grade-variogram", .syntax = "CATEGORY=MODEL"})};
}

DomainGrades::DomainGrades(const ModelledRocks& rocks, const RockSimulator& simulator, const Samples& assays,
                           const GradeOptions& options, const RealizationOptions& run, Progress& progress)
    : domains_(rocks.samples.category_names.size()) {
  const auto& names = rocks.samples.category_names;
  const auto own = values_by_category("grade-variogram-for", options.grade_variogram_for, names);
  const std::vector<Samples> parted = assays_by_rock(assays, rocks.samples);
  const std::vector<bool>& zone = simulator.zone();
  const std::size_t nodes = zone.size() + (names.size() - 1) * std::count(zone.begin(), zone.end(), true);
  Progress said(about_grades(progress));
  Findings barren;
  progress.start("Preparing the grades", names.size());
  for (int k = 0; k < std::ssize(names); ++k, progress.advance()) {
    SgsOptions sgs{.variogram = options.grade_variogram,
                   .decluster = true,
                   .realizations_per_path = realizations_per_path(nodes)};
    if (!own[k].empty()) parsed("grade-variogram-for", sgs.variogram, {}).set(own[k]);
    const std::vector<double>& values = parted[k].values;
    if (values.empty()) {
      barren.add("\"{}\"", names[k]);
      continue;
    }
    Domain& domain = domains_[k];
    std::vector<bool> possible(zone.size());
    for (std::size_t i = 0; i < zone.size(); ++i) {
      possible[i] = zone[i] || simulator.kept()[i] == k;
      if (possible[i]) domain.targets.push_back(static_cast<std::uint32_t>(i));
    }
    domain.constant = static_cast<float>(values[0]);
    if (domain.targets.empty() || std::ranges::min(values) == std::ranges::max(values)) continue;
    try {
      domain.engine.emplace(SgsData{.samples = parted[k], .stream = 1},
                            SgsDomains{std::vector(domain.targets.size(), k)},
                            some_targets(rocks.targets, possible), sgs, run, said);
    } catch (const ParameterError& error) {
      if (error.name() != "variogram") throw;
      throw ParameterError(own[k].empty() ? "grade-variogram" : "grade-variogram-for", error.cause());
    }
  }
  barren.warn(progress, "", "Categories without assays", "They get no grade, and add no metal.");
}

Piece DomainGrades::next(Progress& progress) {
  Progress quiet(cancel_only(progress));
  Piece drawn;
  for (Domain& domain : domains_)
    drawn.push_back(piece_part(domain.engine ? domain.engine->next(quiet) : std::span<const float>()));
  return drawn;
}

std::vector<float> DomainGrades::inside(std::span<const CategoryIndex> rocks, const Piece& drawn) const {
  std::vector<float> grades(rocks.size(), NAN);
  for (int k = 0; k < std::ssize(domains_); ++k) {
    const Domain& domain = domains_[k];
    const auto own = part_values<float>(drawn[k]);
    for (std::size_t row = 0; row < domain.targets.size(); ++row) {
      const std::size_t i = domain.targets[row];
      if (rocks[i] == k) grades[i] = own.empty() ? domain.constant : own[row];
    }
  }
  return grades;
}

std::vector<std::string> DomainGrades::variograms() const {
  std::vector<std::string> texts(domains_.size());
  for (std::size_t k = 0; k < texts.size(); ++k) {
    if (const auto& engine = domains_[k].engine)
      texts[k] = engine->variograms()[k].value_or(Variogram{}).text();
  }
  return texts;
}

}  // namespace isolith
