// What a model's study makes for other people's models and programs.
#pragma once

#include "comparison/comparison.h"
#include "data/block_model.h"
#include "workflows/model/modelled_deposit.h"
#include "workflows/model/uncertainty_tables.h"
#include "workflows/study/study_folder.h"

namespace isolith {

struct ModelStudy;

struct ModelHandover {
  std::string formats{};  ///< endings, separated by commas
  std::filesystem::path compare_with{};
  std::string compare_column{};
  CompareOptions pairs{};

  /// Whether anything here is made from the solids.
  [[nodiscard]] bool wants_solids() const { return !formats.empty() || !compare_with.empty(); }
};

[[nodiscard]] Parameters parameters_of(ModelHandover& handover);

/// Refuses what the targets cannot give, and reads the model to compare with, before the long work starts.
[[nodiscard]] std::optional<RockSource> prepare_handover(const ModelStudy& study, const Targets& targets,
                                                         Progress& progress);

/// Writes model.ENDING for each format, with as much as it holds of the blocks, the solids and the holes.
void export_model(const ModelStudy& study, const ModelledDeposit& deposit, BlockModel blocks,
                  std::span<const Solid> solids, StudyFolder& folder, Progress& progress);

/// Writes the comparison with another model, and gives its tables.
std::vector<TextRows> compare_deposit(const ModelStudy& study, const ModelledDeposit& deposit,
                                      std::span<const Solid> solids, const RockSource& other,
                                      StudyFolder& folder, nlohmann::ordered_json& results,
                                      Progress& progress);

}  // namespace isolith
