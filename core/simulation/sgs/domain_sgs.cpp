#include "simulation/sgs/domain_sgs.h"

#include <numeric>

#include "base/error.h"
#include "base/per_category.h"

namespace isolith {
namespace {

std::vector<std::size_t> rows_in_domain(const std::vector<int>& domains, int domain) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < domains.size(); ++row) {
    if (domains[row] == domain) rows.push_back(row);
  }
  return rows;
}

std::vector<double> values_at_rows(const std::vector<double>& values, std::span<const std::size_t> rows) {
  std::vector<double> some;
  for (std::size_t i = 0; !values.empty() && i < rows.size(); ++i) some.push_back(values.at(rows[i]));
  return some;
}

Targets some_targets(const Targets& targets, std::span<const std::size_t> chosen) {
  if (targets.grid()) {
    std::vector<bool> mask(targets.grid()->size());
    for (const auto target : chosen) mask[targets.cell(target)] = true;
    return {*targets.grid(), mask};
  }
  std::vector<Point> places;
  for (const auto target : chosen) places.push_back(targets[target]);
  return Targets(std::move(places));
}

/// Prepares a domain, and puts its name in all that is said of it.
Sgs prepare_domain(const std::string& name, const std::function<Sgs(Progress&)>& prepare,
                   Progress& progress) {
  const std::string prefix = fmt::format("Domain \"{}\": ", name);
  Progress named({.on_advance =
                      [&](const std::string& /*stage*/, double /*done*/) {
                        progress.advance(0);
                        return true;
                      },
                  .on_note = [&](const std::string& text) { progress.note(prefix + text); },
                  .on_warning = [&](const std::string& text) { progress.warn(prefix + text); }});
  try {
    return prepare(named);
  } catch (const ParameterError& error) {
    throw ParameterError(error.name(), fmt::format("in domain \"{}\", {}", name, error.cause()));
  } catch (const InputError& error) {
    throw InputError(prefix + error.what());
  }
}

}  // namespace

SgsDomains match_domains(std::span<const int> codes, std::span<const std::string> code_names,
                         std::span<const std::string> variogram_for, std::vector<std::string>& names) {
  std::vector<int> indices;
  for (const auto& name : code_names) {
    indices.push_back(static_cast<int>(std::ranges::find(names, name) - names.begin()));
    if (indices.back() == std::ssize(names)) names.push_back(name);
  }
  SgsDomains domains;
  for (const int code : codes) domains.of_target.push_back(code < 0 ? code : indices[code]);
  for (const auto& text : values_by_category("variogram-for", variogram_for, names)) {
    parsed("variogram-for", domains.each.emplace_back().variogram, {}).set(text);
  }
  return domains;
}

Parameter variogram_for_parameter(std::vector<std::string>& entries) {
  return parameter("variogram-for", entries,
                   {.help = "A domain's own variogram, in place of --variogram", .syntax = "NAME=MODEL"});
}

DomainSgs::DomainSgs(const SgsData& data, const SgsDomains& domains, const Targets& targets,
                     const SgsOptions& options, const RealizationOptions& run, Progress& progress)
    : variograms_(data.samples.category_names.size()),
      weights_(data.samples.size()),
      realization_(targets.size(), NAN) {
  if (domains.of_target.size() != targets.size()) {
    throw InputError(fmt::format("there are {} domains for {} blocks or points.", domains.of_target.size(),
                                 targets.size()));
  }
  progress.start("Preparing", 0);
  for (int domain = 0; domain < std::ssize(variograms_); ++domain) {
    const auto& name = data.samples.category_names[domain];
    const auto own = domain < std::ssize(domains.each) ? domains.each[domain] : SgsDomain{};
    const auto rows = rows_in_domain(data.samples.categories, domain);
    auto chosen = rows_in_domain(domains.of_target, domain);
    if (chosen.empty()) continue;
    const SgsData part{data.samples.subset(rows),
                       values_at_rows(data.weights, rows),
                       own.histogram.values.empty() ? data.histogram : own.histogram,
                       values_at_rows(data.target_means, chosen),
                       values_at_rows(data.sample_means, rows),
                       (data.stream << 16U) + domain};
    const bool makes_scores = options.no_transform || data.samples.size() == 0;
    if (rows.empty() &&
        (part.histogram.values.empty() ? !makes_scores : !own.variogram && !options.variogram)) {
      progress.warn(fmt::format(
          "Domain \"{}\" has no samples, so its {} blocks or points are left as no-data. To simulate it, "
          "give it a histogram and a variogram.",
          name, chosen.size()));
      continue;
    }
    SgsOptions its = options;
    if (own.variogram) its.variogram = own.variogram;
    const auto prepare = [&](Progress& named) {
      return Sgs(part, some_targets(targets, chosen), its, run, named);
    };
    auto sgs = prepare_domain(name, prepare, progress);
    variograms_[domain] = sgs.variogram();
    auto weights = sgs.weights();
    weights.resize(rows.size(), 1);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < rows.size() && total > 0; ++i)
      weights_[rows[i]] = weights[i] / total * chosen.size();
    parts_.push_back({std::move(sgs), std::move(chosen)});
  }
  if (parts_.empty())
    throw InputError("no block or point lies in a domain that has samples; do the names agree?");
  if (const auto outside = std::ranges::count_if(domains.of_target, [](int d) { return d < 0; });
      outside > 0) {
    progress.warn(fmt::format("{} of {} blocks or points are in no domain, and are left as no-data.", outside,
                              targets.size()));
  }
}

std::span<const float> DomainSgs::next(Progress& progress) {
  for (auto& part : parts_) {
    const auto values = part.sgs.next(progress);
    for (std::size_t i = 0; i < values.size(); ++i) realization_[part.targets[i]] = values[i];
  }
  return realization_;
}

}  // namespace isolith
