#include "workflows/snesim/plugin/snesim_adapter.h"

#include "base/error.h"

namespace isolith::plugin {
namespace {

HostTargets read_blocks(const Selection& selection) {
  HostTargets read = read_host_targets(selection);
  if (!read.targets.grid()) {
    throw ParameterError(selection.key, fmt::format("{} is a point set; choose a grid.", selection.name));
  }
  return read;
}

}  // namespace

Form SnesimAdapter::form() {
  constexpr auto optional = Selection::Need::optional;
  const Fields objects{
      image_.property_field("training_image", "The grid of categories to learn from"),
      targets_.object_field("targets", "The grid to simulate"),
      name_field("realization_prefix", prefix_, "Realizations are named after this, with __real0 and so on")};
  const Fields conditioning{
      samples_.property_field("samples", "Hard data: categories that every realization honours", optional),
      targets_.further_property("frozen", frozen_, "Blocks that have a value here keep it", optional),
      targets_.further_properties("soft", soft_, "Each category's probability, in order of code", optional),
      layers_.object_field("layers", "A grid of one column, with as many layers as the blocks or points",
                           optional),
      layers_.further_properties("vertical_proportions", vertical_,
                                 "Each category's share of each layer, in order of code")};
  const Fields zones{targets_.further_property("rotation_zones", rotation_zones_,
                                               "Which angle a block takes, from 0", optional),
                     targets_.further_property("affinity_zones", affinity_zones_,
                                               "Which factors a block takes, from 0", optional)};
  return {.title = "Multiple-point simulation (SNESIM)",
          .group = group::simulation,
          .category = "Simulation",
          .description = "Simulates categories with the patterns of a training image.",
          .fields = objects + fields_of(parameters_of(run_)) + conditioning +
                    fields_of(parameters_of(options_)) + zones + limits_.fields()};
}

void SnesimAdapter::prepare_with(const TrainingImage& image, Progress& progress) {
  HostTargets where = read_blocks(targets_);
  Samples samples = samples_.object ? read_hard_data(image, progress) : Samples();
  limits_.apply(where, samples.points, progress);
  nodes_ = where.nodes;
  SnesimData data{.frozen = read_frozen(image),
                  .rotation_zones = read_zones(rotation_zones_, "rotation_zones"),
                  .affinity_zones = read_zones(affinity_zones_, "affinity_zones")};
  data.samples = std::move(samples);
  if (!soft_.empty()) data.soft = read_host_fields(nodes_, soft_);
  if (layers_.object)
    data.vertical_proportions = read_host_fields(read_host_targets(layers_).nodes, vertical_);
  engine_.emplace(image, where.targets, data, options_, progress);
}

void SnesimAdapter::run(Results& results, Progress& progress) {
  const auto keep = [&](int /*number*/, std::span<const CategoryIndex> categories) {
    results.add_realization(nodes_, prefix_, categories, legend_);
  };
  if (engine_) engine_->run(run_, keep, progress);
}

TrainingImage SnesimAdapter::read_image() {
  Selection everywhere = image_;
  everywhere.region.clear();
  const HostTargets whole = read_blocks(everywhere), centres = read_blocks(image_);
  const HostCategories read = read_host_categories(whole.nodes, image_.property, image_.key);
  legend_ = read.legend;
  const Grid grid = whole.targets.grid().value_or(Grid());
  TrainingImage image{grid, std::vector(grid.size(), no_category), legend_.names,
                      std::vector<bool>(grid.size())};
  for (std::size_t i = 0; i < read.of_node.size(); ++i)
    image.categories[whole.targets.cell(i)] = read.of_node[i];
  for (std::size_t i = 0; i < centres.targets.size(); ++i) image.region[centres.targets.cell(i)] = true;
  return image;
}

std::vector<int> SnesimAdapter::matches(const Legend& other, const TrainingImage& image,
                                        const std::string& key) const {
  const bool by_code = other.definition == "Default" || legend_.definition == "Default";
  std::vector<int> found;
  for (std::size_t k = 0; k < other.names.size(); ++k) {
    int index = image.find_category(other.names[k]);
    const auto coded = std::ranges::find(legend_.codes, other.codes[k]);
    if (index < 0 && by_code && coded != legend_.codes.end())
      index = static_cast<int>(coded - legend_.codes.begin());
    if (index < 0) throw ParameterError(key, image.lacks(other.names[k]));
    found.push_back(index);
  }
  return found;
}

Samples SnesimAdapter::read_hard_data(const TrainingImage& image, Progress& progress) const {
  HostSamples read = read_host_samples(samples_, {.category = samples_.property}, progress);
  const auto found = matches(read.legend, image, samples_.key);
  for (int& category : read.samples.categories) category = found[category];
  read.samples.category_names = image.category_names;
  return std::move(read.samples);
}

std::vector<int> SnesimAdapter::read_frozen(const TrainingImage& image) const {
  if (frozen_.empty()) return {};
  HostCategories read = read_host_categories(nodes_, frozen_, "frozen");
  const auto found = matches(read.legend, image, "frozen");
  for (int& category : read.of_node) category = category < 0 ? no_category : found[category];
  return std::move(read.of_node);
}

std::vector<int> SnesimAdapter::read_zones(const std::string& property, const std::string& key) const {
  if (property.empty()) return {};
  return zone_numbers(read_host_fields(nodes_, std::span(&property, 1)).values(), key);
}

Factories snesim_adapters() {
  return {[](std::string&) -> Named_interface* { return new SnesimAdapter("isolith_snesim"); }};
}

}  // namespace isolith::plugin
