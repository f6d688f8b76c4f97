#include "flag_groups.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "base/text.h"

namespace isolith::cli {
namespace {

struct NameList {
  std::string_view key;
  std::string_view names;  ///< separated by spaces

  [[nodiscard]] bool has(const std::string& name) const {
    return std::ranges::count(split(names, " "), name) > 0;
  }
};

/// By title. Positional arguments are in the first.
constexpr auto flag_subjects = std::to_array<NameList>(
    {{"Data",
      "collar survey intervals assays points category value inside orientations training-image model "
      "wireframes unit domains rock only cutoffs object"},
     {"Results", "out write export quantiles tables-only recorded-choices strict"},
     {"Blocks and their limits",
      "grid block at blocks mask mask-column boundary within topography collar-topography no-topography "
      "extrapolation-distance"},
     {"Geology",
      "geology intercepts interpretation surface-points sheet series age-order cover drape reach-for "
      "blend-for drift-for order order-table contacts-at layering"},
     {"Faults", "faults fault-code unfaulted fault-order ends-on slip"},
     {"Folds and structural trends",
      "dips guide unfold flattening trend-mesh trend-dips trend-lineations trend-strength trend-range "
      "trend-from-data trend-for"},
     {"Domains, composites and capping",
      "settings composite flag-by unassayed cap no-cap high-grade soft accumulate skip-domain no-follow"},
     {"Variogram and search",
      "variogram variogram-for anisotropy radius passes min-samples max-samples max-per-octant min-octants "
      "max-per-hole max-nodes discretization"},
     {"Holes to plan",
      "holes budget aim class-spacing max-length dip-range azimuth-range min-angle pads planned production "
      "spacings pattern"},
     {"Method", ""},
     {"Declustering and histogram",
      "weight decluster decluster-cell histogram histogram-column histogram-weight no-transform ties "
      "min-value lower-tail lower-omega max-value upper-tail upper-omega"},
     {"Realizations",
      "realizations first-realization seed uncertainty zone zone-width c-parameter misclassification "
      "hierarchy contact-variogram template-nodes multigrids compare-methods grade-variogram "
      "grade-variogram-for reference-model reference-column realizations-per-path"},
     {"Classification and statement",
      "classify-by class-limits class-smoothing class-panel class-codes pit region region-column no-limits"},
     {"Solids", "solid-cell snap sub-blocks shell-probability solid-realization"},
     {"Comparison", "compare-with compare-column pair first-column second-column"},
     {"Density and units",
      "density density-for coordinate-unit depth-unit grade-unit density-unit mass-unit"},
     {"Column names",
      "x y z hole from to thickness depth azimuth dip dip-direction polarity interface model-column "
      "domain-column block-value block-category class-column tonnes share"},
     {"Codes and conventions in the tables",
      "dip-down dip-from skip-unknown-holes ignore group exact-codes missing keep"},
     {"Large runs", "tile threads scheduler"}});

/// By command. One that is not listed has few flags, and all are common.
constexpr auto common_names = std::to_array<NameList>(
    {{"model",
      "collar survey intervals category export block topography collar-topography boundary geology "
      "intercepts sheet series age-order faults realizations density ignore group"},
     {"validate", "collar survey intervals out folds geology faults topography realizations"},
     {"estimate",
      "collar survey intervals assays category model wireframes cutoffs export block topography boundary "
      "geology faults settings composite cap skip-domain realizations class-limits pit density"},
     {"composite", "collar survey intervals assays category model wireframes composite cap unassayed"},
     {"swath", "collar survey intervals assays category block-value block-category block cap"},
     {"classify", "collar survey intervals assays value classify-by class-limits class-smoothing block"},
     {"statement", "value cutoffs category density tonnes pit region block grade-unit"},
     {"plan", "rock holes budget aim max-length dip-range azimuth-range pads planned production pit"},
     {"krige",
      "collar survey intervals composite block grid at topography variogram radius min-samples max-samples "
      "max-per-hole discretization"},
     {"potential", "orientations order contacts-at layering faults block grid topography validate"},
     {"boundsim", "collar survey intervals block grid variogram quantiles correct-mean"},
     {"check", "collar survey intervals category value strict out"},
     {"compare", "first-column second-column pair block collar survey intervals category"},
     {"convert", "object grid blocks"},
     {"desurvey", "collar survey intervals category composite dip-down"},
     {"variogram",
      "collar survey intervals value category only composite measure automatic lag direction variogram"},
     {"sgs",
      "collar survey intervals value category domains composite block grid variogram radius decluster "
      "realizations seed cutoffs quantiles density"},
     {"field", "collar survey intervals value block grid at variogram decluster realizations seed cutoffs"},
     {"snesim", "category grid block proportions template-nodes rotation realizations seed"},
     {"sis",
      "collar survey intervals category value model unit block grid variogram proportions proportion-trend "
      "realizations seed"},
     {"plurigaussian",
      "collar survey intervals category model unit block grid rule variogram proportions proportion-trend "
      "realizations seed"}});

constexpr auto command_subjects = std::to_array<NameList>(
    {{"Geological models", "model validate potential boundsim compare"},
     {"Grades and resources", "estimate composite variogram krige swath classify statement plan"},
     {"Tables and files", "demo check convert desurvey"},
     {"Simulation", "sgs field sis plurigaussian snesim postprocess"}});

std::string_view subject_of(const Parameter& flag) {
  if (flag.about.positional) return flag_subjects.front().key;
  const auto found =
      std::ranges::find_if(flag_subjects, [&](const NameList& each) { return each.has(flag.name); });
  return found == flag_subjects.end() ? "Method" : found->key;
}

}  // namespace

std::vector<FlagGroup> in_groups(const Parameters& flags) {
  std::vector<FlagGroup> groups;
  for (const NameList& subject : flag_subjects) {
    FlagGroup group{subject.key, {}};
    std::ranges::copy_if(flags, std::back_inserter(group.flags),
                         [&](const Parameter& each) { return subject_of(each) == subject.key; });
    std::stable_partition(group.flags.begin(), group.flags.end(),
                          [](const Parameter& each) { return each.about.positional; });
    if (!group.flags.empty()) groups.push_back(std::move(group));
  }
  return groups;
}

Parameters common_flags(const Command& command) {
  const auto list = std::ranges::find(common_names, command.name, &NameList::key);
  if (list == common_names.end()) return command.parameters;
  // A name that is no longer a flag throws here, and so fails the test of the help.
  for (const std::string& name : split(list->names, " "))
    static_cast<void>(find_parameter(command.parameters, name));
  Parameters common;
  std::ranges::copy_if(command.parameters, std::back_inserter(common), [&](const Parameter& each) {
    return each.about.required || each.about.positional || list->has(each.name);
  });
  return common;
}

std::string_view command_group(const Command& command) {
  const auto found =
      std::ranges::find_if(command_subjects, [&](const NameList& each) { return each.has(command.name); });
  return found == command_subjects.end() ? "Other commands" : found->key;
}

}  // namespace isolith::cli
