#pragma once

#include <filesystem>

#include "formats/samples/sample_input.h"
#include "workflows/resources/blocks/given_blocks.h"

namespace isolith {

/// The file of a block model that a step is given.
struct BlockInput {
  std::filesystem::path blocks{};
  BlockColumns columns{};
};

/// The file, which is given without a flag.
[[nodiscard]] Parameter block_file_parameter(BlockInput& input);
/// grid and block.
[[nodiscard]] Parameters block_shape_parameters(BlockInput& input);

/// What is known of a block model from the run that wrote it. All is empty for any other file.
struct EarlierBlocks {
  /// `blocks` is a folder of results, or its blocks.csv.
  explicit EarlierBlocks(const std::filesystem::path& blocks);

  std::filesystem::path file;  ///< that has the rows
  std::optional<Grid> grid{};
  DepositUnits units{};
  std::vector<std::string> domains{};
  std::vector<Element> elements{};
  std::vector<double> cutoffs{};
  ClassRule rule{};
  bool has_realizations = false;
};

/// The blocks, with the grid, the units and the order of domains that an earlier run recorded. `spelling` has
/// the names and the unit of the coordinates, and the missing-value codes. Throws InputError.
[[nodiscard]] GivenBlocks read_given_blocks(const BlockInput& input, const EarlierBlocks& earlier,
                                            const SampleInput& spelling, Progress& progress);

}  // namespace isolith
