#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geometry/grid.h"

namespace isolith {

/// What SGeMS 2 stores for a missing value. ar2gems stores NaN.
inline constexpr float sgems2_no_data = -9966699;

/// The content of a binary .sgems file: a point set, a Cartesian grid or a masked grid.
struct SgemsObject {
  struct Property {
    std::string name;
    std::vector<float> values;  ///< one for each node; NaN where missing
  };
  struct Region {
    std::string name;
    std::vector<bool> inside;  ///< one for each node
  };
  struct Group {
    std::string name;
    std::string type;
    std::vector<std::string> members;
  };

  std::string name{};
  std::optional<Grid> grid{};   ///< empty for a point set
  std::vector<bool> mask{};     ///< of a masked grid: which of all its cells are nodes
  std::vector<Point> points{};  ///< of a point set
  std::vector<Property> properties{};
  std::vector<Region> regions{};
  std::vector<Group> groups{};

  /// The number of nodes.
  [[nodiscard]] std::size_t size() const;
};

/// Whether the file starts as a binary object does. Many files called .sgems are GSLIB text.
[[nodiscard]] bool is_sgems_object(const std::filesystem::path& file);

/// Reads either host's no-data value as NaN. Throws InputError that names the byte at fault.
[[nodiscard]] SgemsObject read_sgems_object(const std::filesystem::path& file);

/// Writes atomically, with NaN for no-data. The format has single-precision coordinates and no
/// rotation: it warns where that moves a node by more than a millimetre.
void write_sgems_object(const std::filesystem::path& file, const SgemsObject& object, Progress& progress);

}  // namespace isolith
