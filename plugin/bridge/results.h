#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "bridge/host_api.h"
#include "bridge/host_data.h"
#include "data/block_model.h"

namespace isolith::plugin {

/// A category's name as part of a property's. The host puts those in lists, commands, XML and file
/// names without escaping them, so each character that would break one becomes _.
[[nodiscard]] std::string listable_name(std::string name);

/// The properties that a run makes. They wait here, and reach the host only if the whole run succeeds.
/// Nothing is overwritten: a name that is taken gets _0, as in SGeMS. Other nodes get no-data.
class Results {
 public:
  /// A column or a family of columns, and what the host is to call it.
  struct Property {
    std::string column;
    std::string name;
    Legend legend{};  ///< the host's codes for a column of names; without it, they become plain numbers
    std::string group_type = "General";  ///< a family is a group NAME, of a property NAME_MEMBER for each
  };

  /// Those of the wanted columns that the blocks have, in that order. Each row is one of the nodes.
  void add(const Nodes& nodes, const BlockModel& blocks, const std::vector<Property>& wanted);

  /// The same for a single column or family.
  void add_values(const Nodes& nodes, const std::string& name, std::span<const double> values);
  /// `categories` are indices into the legend, negative for none.
  void add_categories(const Nodes& nodes, const std::string& name, std::span<const int> categories,
                      const Legend& legend);
  /// A property <prefix>_<name> for each column, in a group <prefix> of the given type.
  void add_fields(const Nodes& nodes, const std::string& prefix, const FieldTable& table,
                  std::span<const std::string> names, const std::string& group_type = "General");
  /// A property for each column of numbers, in no group. The column's name follows `name`.
  void add_columns(const Nodes& nodes, const std::string& name, std::span<const Column> columns);
  /// The next of <prefix>__real0, <prefix>__real1, ...
  void add_realization(const Nodes& nodes, const std::string& prefix, std::span<const float> values);
  void add_realization(const Nodes& nodes, const std::string& prefix,
                       std::span<const std::int16_t> categories, const Legend& legend);

  /// Adds every property, stamped with the run's XML, or on failure none.
  void commit(const std::string& xml, Progress& progress);

 private:
  /// Properties that are named together.
  struct Batch {
    enum class Kind { single, fields, columns, realizations };
    Kind kind;
    Geostat_grid* object;
    std::string name;
    Legend legend{};  ///< empty for numbers
    std::vector<std::string> suffixes{};
    std::string group_type{};
    std::vector<std::vector<float>> values{};  ///< for each property, of every node; NaN for no-data
  };

  Batch& realizations(const Nodes& nodes, const std::string& prefix, const Legend& legend);
  /// Gives what adds the batch's properties to the host, one on each call.
  static std::function<Grid_continuous_property*(std::size_t)> property_maker(const Batch& batch,
                                                                              std::string& name);

  std::vector<Batch> batches_;
};

}  // namespace isolith::plugin
