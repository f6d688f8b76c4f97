#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "uncertainty/volumes.h"
#include "workflows/model/modelled_deposit.h"

namespace isolith {

/// The files that name parts of a model to count apart.
struct RegionInput {
  std::filesystem::path region{};
  std::string region_column{};
  std::filesystem::path pit{};
};

[[nodiscard]] Parameters parameters_of(RegionInput& input);

/// `spelling` gives the names of the coordinate columns and the missing-value codes. Throws InputError.
[[nodiscard]] std::vector<Region> read_regions(const RegionInput& input, const ModelledDeposit& deposit,
                                               const SampleInput& spelling, Progress& progress);

/// The user's own block model.
struct ReferenceInput {
  std::filesystem::path reference_model{};
  std::string reference_column{};
};

[[nodiscard]] Parameters parameters_of(ReferenceInput& input);

/// Its category at each of the deposit's targets, or nothing without a file. Throws InputError.
[[nodiscard]] std::vector<int> read_reference(const ReferenceInput& input, const ModelledDeposit& deposit,
                                              const SampleInput& spelling, Progress& progress);

/// The samples that have a `value`: those of `input` with their `category`, or else those of the `assays`
/// table, which stands in for its points or intervals. Throws InputError.
[[nodiscard]] Samples read_assays(SampleInput input, const std::filesystem::path& assays,
                                  const SampleColumns& columns, const Samples& rocks, Progress& progress);

}  // namespace isolith
