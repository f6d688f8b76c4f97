#include "geology/options/rock_flags.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/per_category.h"
#include "base/text.h"

namespace isolith {
namespace {

const std::vector<std::string> drift_words{"constant", "linear"};

/// The longest name that `text` starts with, up to a comma or its end. A name may itself hold commas.
std::size_t leading_name(std::string_view text, std::span<const std::string> names,
                         const std::string& parameter) {
  std::size_t found = names.size();
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (!text.starts_with(names[k])) continue;
    const auto after = trim(text.substr(names[k].size()));
    if ((after.empty() || after[0] == ',') &&
        (found == names.size() || names[k].size() > names[found].size()))
      found = k;
  }
  if (found == names.size()) {
    throw ParameterError(parameter, fmt::format("there is no category \"{}\"; the categories are {}.",
                                                trim(text.substr(0, text.find(','))), join(names, ", ")));
  }
  return found;
}

/// A term that holds the word for a latent field is otherwise written as a linear structure.
Structure latent_term(const std::string& term) {
  try {
    std::string linear = term;
    return Variogram::parse(linear.replace(term.find(latent_word), latent_word.size(), "linear"))
        .structures.at(0);
  } catch (const InputError&) {
    throw InputError(fmt::format(
        "cannot read \"{}\"; give a weight and ranges above 0, as in \"6 latent(1,1,0.4; 30,0,45)\".",
        trim(term)));
  }
}

void read_members(const std::string& text, Blend& blend) {
  std::vector<std::string> others;
  for (const std::string& term : sum_terms(lower_case(text))) {
    if (term.find(latent_word) == std::string::npos) {
      others.push_back(term);
    } else {
      blend.latent.push_back(latent_term(term));
    }
  }
  if (others.empty()) return;
  const Variogram model = Variogram::parse(join(others, "+"));
  if (model.nugget > 0) throw InputError("a blend honours its samples, and takes no nugget.");
  blend.members = model.structures;
}

void read_drift(const std::string& text, Blend& blend) {
  blend.drift = static_cast<Drift>(choice_index(text, drift_words));
}

void read_limit(const std::string& text, Blend& blend) {
  blend.max_extrapolation = lower_case(text) == "open" ? Box::far : to_number(text).value_or(0);
  if (*blend.max_extrapolation <= 0)
    throw InputError(fmt::format("\"{}\" is not a distance above 0, or \"open\".", text));
}

/// Hands `store` each category that the entries give a value, and names that category in what it throws.
template <class Store>
void read_by_category(const std::string& parameter, const std::vector<std::string>& entries,
                      std::span<const std::string> names, Store store) {
  const auto values = values_by_category(parameter, entries, names);
  for (std::size_t k = 0; k < names.size(); ++k) {
    try {
      if (!values[k].empty()) store(values[k], k);
    } catch (const InputError& error) {
      throw ParameterError(parameter, fmt::format("for \"{}\", {}", names[k], error.what()));
    }
  }
}

}  // namespace

Parameters parameters_of(AgeOptions& options) {
  return {parameter("age-order", options.age_order,
                    {.help = "Categories that cut or erode older ones, youngest first, or none. Those not "
                             "named are the oldest. Inferred by the automatic interpolator",
                     .syntax = "YOUNGEST,NEXT,..."})};
}

Parameters parameters_of(StrataOptions& options) {
  return {parameter("sheet", options.sheet,
                    {.help = "A category that forms veins, dykes or seams, or none. Its intercepts are "
                             "sorted into sheets, each "
                             "modelled by its walls. Chosen by cross-validation by default",
                     .syntax = "CATEGORY"}),
          parameter("series", options.series,
                    {.help = "Categories that lie in layers, from the top down, or none. One that recurs is "
                             "interburden. Chosen "
                             "by cross-validation by default",
                     .syntax = "TOP,NEXT,..."})};
}

std::vector<std::size_t> read_rocks(std::string_view text, std::span<const std::string> names,
                                    const std::string& parameter) {
  std::vector<std::size_t> rocks;
  if (trim(text) == "none") return rocks;
  while (!(text = trim(text)).empty()) {
    rocks.push_back(leading_name(text, names, parameter));
    text = trim(text.substr(names[rocks.back()].size()));
    if (!text.empty()) text.remove_prefix(1);
  }
  return rocks;
}

AgeOrder read_age_order(std::string_view text, std::span<const std::string> names,
                        const std::string& parameter) {
  AgeOrder order{names.size(), read_rocks(text, names, parameter)};
  for (const std::size_t k : order.youngest_first) {
    if (std::ranges::count(order.youngest_first, k) > 1)
      throw ParameterError(parameter, fmt::format("\"{}\" is given twice.", names[k]));
  }
  return order;
}

std::string age_order_text(const AgeOrder& order, std::span<const std::string> names) {
  std::vector<std::string> listed;
  for (const std::size_t k : order.youngest_first) listed.push_back(names[k]);
  // The comma tells a category called "none" from no order.
  return listed.empty() ? "none" : join(listed, ",") + (listed.size() == 1 && listed[0] == "none" ? "," : "");
}

Parameters parameters_of(BlendOptions& options) {
  return {
      parameter("blend-for", options.blend_for,
                {.help = "For the automatic interpolator, the fields that are summed for one category, as in "
                         "\"ore=0.6 lin(1) + 0.4 lin(1,1,0.2; 30,0,45)\" of signed distances, or \"ore=6 "
                         "latent(1,1,0.4; 30,0,45)\". Chosen by cross-validation by default",
                 .syntax = "CATEGORY=MODEL"}),
      parameter("drift-for", options.drift_for,
                {.help = "For the automatic interpolator, one category's drift: constant or linear",
                 .syntax = "CATEGORY=DRIFT"}),
      parameter("reach-for", options.reach_for,
                {.help = "For the automatic interpolator, one category's maximum extrapolation from its own "
                         "samples, or open",
                 .syntax = "CATEGORY=DISTANCE"}),
      parameter("cover", options.cover,
                {.help = "For the automatic interpolator, the category that drapes all others, as overburden "
                         "does, or none. Its base is drawn as a surface. Inferred by default",
                 .syntax = "CATEGORY"}),
      parameter("drape", options.drape,
                {.help = "How much of the topography's relief the cover's base follows: 1 for soil, 0 for a "
                         "surface that owes it nothing. Chosen by cross-validation by default",
                 .syntax = "SHARE",
                 .limits = {.minimum = 0, .maximum = 1}}),
      parameter(
          "extrapolation-distance", options.extrapolation_distance,
          {.help = "Blocks or points farther than this from every sample are flagged as extrapolated. The "
                   "automatic interpolator takes it from the holes' spacing",
           .syntax = "DISTANCE",
           .unit = "coordinate units",
           .limits = positive})};
}

std::vector<Blend> read_blends(const BlendOptions& options, std::span<const std::string> names) {
  std::vector<Blend> blends(names.size());
  const auto read = [&](const std::string& parameter, const std::vector<std::string>& entries, auto store) {
    read_by_category(parameter, entries, names,
                     [&](const std::string& text, std::size_t k) { store(text, blends[k]); });
  };
  read("blend-for", options.blend_for, read_members);
  read("drift-for", options.drift_for, read_drift);
  read("reach-for", options.reach_for, read_limit);
  return blends;
}

std::optional<std::size_t> read_cover(const BlendOptions& options, std::span<const std::string> names) {
  // An order of one rock has the same spelling, for a category called "none" too.
  const auto listed = read_age_order(options.cover, names, "cover").youngest_first;
  if (listed.size() > 1) throw ParameterError("cover", "takes one category; --age-order ranks the others.");
  return listed.empty() ? std::nullopt : std::optional(listed[0]);
}

void write_blends(std::span<const Blend> blends, std::span<const std::string> names, BlendOptions& options) {
  std::vector<std::string> members(names.size()), drifts(names.size()), limits(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto& drift = blends[k].drift;
    const auto& limit = blends[k].max_extrapolation;
    members[k] = blends[k].members_text();
    if (drift) drifts[k] = drift_words[static_cast<std::size_t>(*drift)];
    if (limit) limits[k] = std::isinf(*limit) ? "open" : fmt::format("{}", *limit);
  }
  options.blend_for = entries_by_category(members, names);
  options.drift_for = entries_by_category(drifts, names);
  options.reach_for = entries_by_category(limits, names);
}

Parameters parameters_of(FieldOptions& options) {
  return parameters_of(options.interpolation) +
         Parameters{parameter("variogram-for", options.variogram_for,
                              {.help = "One category's own variogram; several are separated by |",
                               .syntax = "CATEGORY=MODEL"})};
}

std::vector<std::optional<Variogram>> read_variograms(const FieldOptions& options,
                                                      std::span<const std::string> names) {
  std::vector<std::optional<Variogram>> own(names.size());
  read_by_category("variogram-for", options.variogram_for, names,
                   [&](const std::string& text, std::size_t k) { own[k] = Variogram::parse(text); });
  return own;
}

}  // namespace isolith
