#pragma once

#include <array>
#include <filesystem>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geometry/grid.h"

namespace isolith {

/// What SGeMS 2 stores for a missing value. ar2gems stores NaN.
inline constexpr float sgems2_no_data = -9966699;
inline constexpr float ar2gems_no_data = std::numeric_limits<float>::quiet_NaN();

/// The names of a categorical property's codes.
struct CategoryTable {
  struct Category {
    int code = 0;
    std::string name{};
    std::optional<std::array<float, 4>> colour{};  ///< red, green, blue and alpha, from 0 to 1
  };

  std::string name{};
  std::vector<Category> categories{};
};

/// A point set, a Cartesian grid or a masked grid. An object folder holds all of it; a binary .sgems
/// file holds the nodes, the values, the regions and the groups.
struct SgemsObject {
  struct Property {
    std::string name;
    std::vector<float> values;  ///< one for each node; NaN where missing
    /// The name of a categorical property's table, or "Default" for bare codes. Empty for numbers.
    std::string definition{};
    bool weights = false;
    std::string parameters{};  ///< the XML of the run that made it
    std::vector<bool> hard{};  ///< one for each node, or none
    /// In place of `values`, to write a large property without copying it.
    std::span<const float> borrowed{};

    [[nodiscard]] std::span<const float> view() const { return borrowed.empty() ? values : borrowed; }
  };
  struct Region {
    std::string name;
    std::vector<bool> inside;  ///< one for each node
  };
  struct Group {
    std::string name;
    std::string type;
    std::vector<std::string> members;
    std::string info{};
  };

  std::string name{};
  std::optional<Grid> grid{};   ///< empty for a point set
  std::vector<bool> mask{};     ///< of a masked grid: which of all its cells are nodes
  std::vector<Point> points{};  ///< of a point set
  std::vector<Property> properties{};
  std::vector<Region> regions{};
  std::vector<Group> groups{};
  std::vector<CategoryTable> definitions{};
  std::string active_region{};

  /// The number of nodes.
  [[nodiscard]] std::size_t size() const;
};

/// The grid of Grid::parse's numbers, in which a single layer may have no thickness, as SGeMS allows.
[[nodiscard]] Grid sgems_grid(std::vector<double> numbers);

/// Whether the file starts as a binary object does. Many files called .sgems are GSLIB text.
[[nodiscard]] bool is_sgems_object(const std::filesystem::path& file);

/// Reads either host's no-data value as NaN. Throws InputError that names the byte at fault.
[[nodiscard]] SgemsObject read_sgems_object(const std::filesystem::path& file);

/// Writes atomically. The format has single-precision coordinates, no rotation and no category names:
/// it warns of a lost name, and of a node that moves by more than a millimetre.
void write_sgems_object(const std::filesystem::path& file, const SgemsObject& object, Progress& progress,
                        float no_data = ar2gems_no_data);

}  // namespace isolith
