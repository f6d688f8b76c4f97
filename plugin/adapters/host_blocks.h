#pragma once

#include "bridge/host_data.h"
#include "workflows/resources/blocks/given_blocks.h"

namespace isolith::plugin {

/// A block model of the host's, whose properties stand for a file's columns.
struct HostBlocks {
  Selection selection;
  BlockColumns columns{.flag_prefix = "block-"};
  Nodes nodes;  ///< of the rows that were read

  /// The field "blocks".
  [[nodiscard]] Field object_field(const std::string& help) { return selection.object_field("blocks", help); }
  /// "domains".
  [[nodiscard]] Field domain_field();
  /// "classes" and "class_codes".
  [[nodiscard]] Fields class_fields();
  /// "tonnes", "densities" and "share".
  [[nodiscard]] Fields weight_fields();

  /// With the properties that `columns` and `further` name. Throws InputError.
  [[nodiscard]] GivenBlocks read(std::vector<std::string> further, Progress& progress);
};

/// Measured is 1, Indicated 2, Inferred 3 and Unclassified 4, as is usual in mining packages.
[[nodiscard]] Legend class_legend();

}  // namespace isolith::plugin
