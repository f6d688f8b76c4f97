#include "geology/structure/blend.h"

#include "base/error.h"
#include "base/per_category.h"
#include "base/text.h"
#include "geology/structure/age_order.h"

namespace isolith {
namespace {

const std::vector<std::string> drift_words{"constant", "linear"};
constexpr std::string_view latent_word = "latent";

Structure unweighted(Structure member) {
  member.contribution = 1;
  return member;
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

void read_reach(const std::string& text, Blend& blend) {
  blend.reach = lower_case(text) == "open" ? Box::far : to_number(text).value_or(0);
  if (*blend.reach <= 0)
    throw InputError(fmt::format("\"{}\" is not a distance above 0, or \"open\".", text));
}

}  // namespace

std::string Blend::members_text() const {
  std::vector<std::string> terms;
  if (!members.empty()) terms.push_back(Variogram{0, members}.text());
  for (const Structure& member : latent)
    terms.push_back(fmt::format("{} {}({})", member.contribution, latent_word, member.anisotropy.text()));
  return join(terms, " + ");
}

const Structure& Blend::main_member() const {
  return *std::ranges::max_element(members.empty() ? latent : members, {}, &Structure::contribution);
}

Parameters parameters_of(BlendOptions& options) {
  return {
      parameter("blend-for", options.blend_for,
                {.help = "For the automatic interpolator, the fields that are summed for one category, as in "
                         "\"ore=0.6 lin(1) + 0.4 lin(1,1,0.2; 30,0,45)\" of signed distances, or \"ore=6 "
                         "latent(1,1,0.4; 30,0,45)\". Chosen on left-out holes by default",
                 .syntax = "CATEGORY=MODEL"}),
      parameter("drift-for", options.drift_for,
                {.help = "For the automatic interpolator, one category's drift: constant or linear",
                 .syntax = "CATEGORY=DRIFT"}),
      parameter("reach-for", options.reach_for,
                {.help = "For the automatic interpolator, how far one category may reach from its own "
                         "samples, or open",
                 .syntax = "CATEGORY=DISTANCE"}),
      parameter("cover", options.cover,
                {.help = "For the automatic interpolator, the category that drapes all others, as overburden "
                         "does, or none. Its base is drawn as a surface. Inferred by default",
                 .syntax = "CATEGORY"}),
      parameter("drape", options.drape,
                {.help = "How much of the topography's relief the cover's base follows: 1 for soil, 0 for a "
                         "surface that owes it nothing. Chosen on left-out holes by default",
                 .syntax = "SHARE",
                 .limits = {.least = 0, .most = 1}}),
      parameter("extrapolation-distance", options.extrapolation_distance,
                {.help = "Targets farther than this from every sample are flagged as extrapolated. The "
                         "automatic interpolator takes it from the holes' spacing",
                 .syntax = "DISTANCE",
                 .unit = "coordinate units",
                 .limits = positive})};
}

std::vector<Blend> read_blends(const BlendOptions& options, std::span<const std::string> names) {
  std::vector<Blend> blends(names.size());
  const auto read = [&](const std::string& parameter, const std::vector<std::string>& entries, auto store) {
    const auto values = values_by_category(parameter, entries, names);
    for (std::size_t k = 0; k < names.size(); ++k) {
      try {
        if (!values[k].empty()) store(values[k], blends[k]);
      } catch (const InputError& error) {
        throw ParameterError(parameter, fmt::format("for \"{}\", {}", names[k], error.what()));
      }
    }
  };
  read("blend-for", options.blend_for, read_members);
  read("drift-for", options.drift_for, read_drift);
  read("reach-for", options.reach_for, read_reach);
  return blends;
}

std::optional<std::size_t> read_cover(const BlendOptions& options, std::span<const std::string> names) {
  // An order of one rock has the same spelling, for a category called "none" too.
  const auto listed = AgeOrder::parse(options.cover, names, "cover").youngest_first;
  if (listed.size() > 1) throw ParameterError("cover", "takes one category; --age-order ranks the others.");
  return listed.empty() ? std::nullopt : std::optional(listed[0]);
}

void write_blends(std::span<const Blend> blends, std::span<const std::string> names, BlendOptions& options) {
  std::vector<std::string> members(names.size()), drifts(names.size()), reaches(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto& drift = blends[k].drift;
    const auto& reach = blends[k].reach;
    members[k] = blends[k].members_text();
    if (drift) drifts[k] = drift_words[static_cast<std::size_t>(*drift)];
    if (reach) reaches[k] = std::isinf(*reach) ? "open" : fmt::format("{}", *reach);
  }
  options.blend_for = entries_by_category(members, names);
  options.drift_for = entries_by_category(drifts, names);
  options.reach_for = entries_by_category(reaches, names);
}

std::vector<Structure> kernels_of(std::span<const Blend> blends, std::span<const std::size_t> categories) {
  std::vector<Structure> kernels;
  for (const std::size_t k : categories) {
    for (const Structure& member : blends[k].members) {
      if (std::ranges::count(kernels, unweighted(member)) == 0) kernels.push_back(unweighted(member));
    }
  }
  return kernels;
}

double weight_in(const Blend& blend, const Structure& kernel) {
  double weight = 0;
  for (const Structure& member : blend.members)
    weight += unweighted(member) == kernel ? member.contribution : 0;
  return weight;
}

}  // namespace isolith
