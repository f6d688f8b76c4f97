// The host's objects as plain values. All throw ParameterError against the selection's field.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "bridge/selection.h"
#include "data/samples.h"
#include "geometry/targets.h"

namespace isolith::plugin {

/// The nodes of an object that the rows of some values belong to.
struct Nodes {
  Geostat_grid* object = nullptr;
  std::vector<int> ids{};
};

/// How categories, which we number from 0, are coded in the host.
struct Legend {
  std::vector<std::string> names{};
  std::vector<int> codes{};
  /// The host's definition that has these codes. Where empty, one is made with the result.
  std::string definition{};

  /// Codes from 0, or the names themselves if all are whole numbers.
  [[nodiscard]] static Legend of_names(std::vector<std::string> names);
};

struct HostTargets {
  Nodes nodes;
  Targets targets = Grid{};
};

/// The nodes in the selection's region: blocks if it is a grid of any kind, or else points.
[[nodiscard]] HostTargets read_host_targets(const Selection& selection);

/// A column for each property, with no_data where the host has none.
[[nodiscard]] FieldTable read_host_fields(const Nodes& nodes, std::span<const std::string> properties);

struct HostCategories {
  std::vector<int> of_node;  ///< indices into the legend, or no_category
  Legend legend;             ///< the categories that occur, in order of code
};

/// From a categorical property, or from whole numbers in a continuous one. `key` is the field to blame.
[[nodiscard]] HostCategories read_host_categories(const Nodes& nodes, const std::string& property,
                                                  const std::string& key);

/// The properties that samples take, by name. Empty ones are not read.
struct SampleProperties {
  std::string category{};
  std::string value{};
  std::string hole{};                  ///< a node without one is a hole of its own
  std::string length{};                ///< of core, which weights the sample
  std::vector<std::string> further{};  ///< numbers, into Samples::columns
};

struct HostSamples {
  Nodes nodes;
  Samples samples;
  Legend legend;
};

/// The nodes in the selection's region that have the category and the value, with coincident ones merged.
[[nodiscard]] HostSamples read_host_samples(const Selection& selection, const SampleProperties& properties,
                                            Progress& progress);

}  // namespace isolith::plugin
