#include "workflows/realizations/category_checks.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "statistics/percentiles.h"
#include "workflows/realizations/value_pictures.h"

namespace isolith {
namespace {

/// A transition from fewer pairs of samples is not drawn, and no more than so many categories are.
constexpr double min_drawn_pairs = 10;
constexpr std::size_t max_drawn_categories = 9;

using PairMeasure = std::function<double(const Transitions&)>;

PairMeasure semivariance_measure(std::size_t category) {
  return [category](const Transitions& pairs) { return pairs.semivariance(category); };
}

PairMeasure transition_measure(std::size_t from, std::size_t to) {
  return [from, to](const Transitions& pairs) { return pairs.probability(from, to); };
}

Percentiles over_realizations(const CategoryCheck::Lag& lag, const PairMeasure& measure) {
  std::vector<double> values(lag.realizations.size());
  std::ranges::transform(lag.realizations, values.begin(), measure);
  return percentiles_of(std::move(values));
}

std::string checks_table(const CategoryCheck& check, const Samples& samples) {
  const auto& names = samples.category_names;
  std::string text = "check,category,to,direction,distance,count,samples,realizations,p10,p90\n";
  const auto add = [&](const std::string& labels, double distance, double count, double sampled,
                       const Percentiles& made) {
    text += labels;
    for (const double value : {distance, count, sampled, made.mean, made.p10, made.p90}) {
      text += ',';
      append_number(text, value);
    }
    text += '\n';
  };
  for (std::size_t k = 0; k < names.size(); ++k) {
    add(fmt::format("proportion,{},,", csv_field(names[k])), no_data, static_cast<double>(samples.size()),
        check.declustered()[k], percentiles_of(check.simulated()[k]));
  }
  for (const auto& direction : check.directions()) {
    for (std::size_t k = 0; k < names.size(); ++k) {
      for (const auto& lag : direction.lags) {
        add(fmt::format("semivariance,{},,{}", csv_field(names[k]), direction.name), lag.distance,
            lag.samples.pairs(), lag.samples.semivariance(k),
            over_realizations(lag, semivariance_measure(k)));
      }
      for (std::size_t to = 0; to < names.size(); ++to) {
        for (const auto& lag : direction.lags) {
          add(fmt::format("transition,{},{},{}", csv_field(names[k]), csv_field(names[to]), direction.name),
              lag.distance, lag.samples.pairs_from(k), lag.samples.probability(k, to),
              over_realizations(lag, transition_measure(k, to)));
        }
      }
    }
  }
  return text;
}

/// Each figure at the shortest lag of each direction.
nlohmann::ordered_json checks_summary(const CategoryCheck& check, const std::vector<std::string>& names,
                                      std::span<const double> target) {
  nlohmann::ordered_json out;
  for (std::size_t k = 0; k < names.size(); ++k) {
    auto& entry = out["proportions"][names[k]];
    entry = {{"samples", check.sampled()[k]},
             {"declustered", check.declustered()[k]},
             {"realizations", percentiles_of(check.simulated()[k]).mean}};
    if (!target.empty()) entry["target"] = target[k];
  }
  for (const auto& direction : check.directions()) {
    const auto& lag = direction.lags.front();
    const auto compared = [&](const PairMeasure& measure) {
      return nlohmann::ordered_json{{"samples", measure(lag.samples)},
                                    {"realizations", over_realizations(lag, measure).mean}};
    };
    auto& entry = out["shortest_lags"][direction.name];
    entry["distance"] = lag.distance;
    for (std::size_t k = 0; k < names.size(); ++k)
      entry["semivariances"][names[k]] = compared(semivariance_measure(k));
  }
  return out;
}

/// The samples as dots, and the realizations as the line of their mean in the band from P10 to P90.
void add_comparison(Plot& plot, const CategoryCheck::Direction& direction, const PairMeasure& measure,
                    const PairMeasure& support, Series line) {
  Series dots{.mark = Mark::points, .colour = line.colour, .size = 4},
      band{.mark = Mark::band, .colour = line.colour};
  line.mark = Mark::line;
  for (const auto& lag : direction.lags) {
    const Percentiles made = over_realizations(lag, measure);
    line.x.push_back(lag.distance);
    line.y.push_back(made.mean);
    band.lower.push_back(made.p10);
    band.y.push_back(made.p90);
    dots.y.push_back(support(lag.samples) >= min_drawn_pairs ? measure(lag.samples) : no_data);
  }
  dots.x = band.x = line.x;
  plot.series.insert(plot.series.end(), {band, line, dots});
}

Colour colour_of_category(std::size_t category) { return category_colour(static_cast<int>(category)); }

Canvas draw_proportions(const CategoryCheck& check, const std::vector<std::string>& names,
                        std::span<const std::size_t> drawn, std::span<const double> target) {
  std::vector<Plot> plots;
  const auto add = [&](const std::string& title, std::span<const double> wanted) {
    Plot& plot = plots.emplace_back(Plot{.x = {title, 0}, .y = {"Proportion in each realization", 0}});
    const double top = std::ranges::max(wanted);
    plot.series.push_back({Mark::dashes, {0, top}, {0, top}, colours::ink, "Equal"});
    for (const std::size_t k : drawn) {
      const auto& made = check.simulated()[k];
      plot.series.push_back({.x = std::vector(made.size(), wanted[k]),
                             .y = made,
                             .colour = colour_of_category(k),
                             .label = names[k],
                             .size = 4,
                             .opacity = 0.7});
    }
  };
  add("Proportion in the samples, declustered", check.declustered());
  if (!target.empty()) add("Target proportion", target);
  return draw_plots(plots, "Proportions");
}

std::vector<Picture> draw_checks(const CategoryCheck& check, const Samples& samples,
                                 std::span<const double> target) {
  const auto& names = samples.category_names;
  std::vector<std::size_t> drawn(names.size());
  std::iota(drawn.begin(), drawn.end(), 0);
  std::ranges::stable_sort(drawn, {}, [&](std::size_t k) { return -check.sampled()[k]; });
  drawn.resize(std::min(drawn.size(), max_drawn_categories));
  std::vector<std::string> remarks{
      "Dots are the samples. Lines are the realizations' mean, and bands run from P10 to P90"};
  if (drawn.size() < names.size())
    remarks.push_back(fmt::format("The {} commonest of {} categories", drawn.size(), names.size()));

  std::vector<Picture> pictures{{"proportions", draw_proportions(check, names, drawn, target), {}}};
  const PlotAxis distance{labelled("Distance", samples.units.length_symbol()), 0};
  std::vector<Plot> transitions;
  for (const auto& direction : check.directions()) {
    std::vector<Plot> plots;
    for (const std::size_t k : drawn) {
      add_comparison(plots.emplace_back(Plot{names[k], distance, {"Semivariance", 0}}), direction,
                     semivariance_measure(k), &Transitions::pairs, {.colour = colour_of_category(k)});
    }
    pictures.push_back({"variograms-" + direction.name,
                        draw_plots(plots, "Indicator variograms " + direction.phrase, remarks),
                        {}});
  }
  if (check.directions().empty()) return pictures;
  const auto& first = check.directions().front();
  for (const std::size_t from : drawn) {
    Plot& plot = transitions.emplace_back(Plot{"From " + names[from], distance, {"Probability", 0}});
    for (const std::size_t to : drawn) {
      if (to == from) continue;
      add_comparison(plot, first, transition_measure(from, to),
                     [from](const Transitions& pairs) { return pairs.pairs_from(from); },
                     {.colour = colour_of_category(to), .label = "to " + names[to]});
    }
  }
  pictures.push_back({"transitions", draw_plots(transitions, "Transitions " + first.phrase, remarks), {}});
  return pictures;
}

}  // namespace

void write_category_checks(StudyFolder& folder, const StudyOutput& output, const CategoryCheck& check,
                           const Samples& samples, std::span<const double> target,
                           nlohmann::ordered_json& results) {
  results["checks"] = checks_summary(check, samples.category_names, target);
  if (output.wants("blocks"))
    write_file(folder.file("checks.csv"), [&](std::ostream& out) { out << checks_table(check, samples); });
  if (output.wants("pictures")) write_sections(folder, "check", draw_checks(check, samples, target));
}

}  // namespace isolith
