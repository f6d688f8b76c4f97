// What is said of a model's faults, for the command and Python alike. The model must have some.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "base/text.h"
#include "geology/geological_model.h"

namespace isolith {

/// In words, such as "normal", "thrust" or "reverse, left-lateral".
[[nodiscard]] std::string movement_of(const Fault& fault);

/// What summary.json has under `faults`: an object for each name, youngest first.
[[nodiscard]] nlohmann::ordered_json faults_json(const GeologicalModel& model);
/// The same, to print.
[[nodiscard]] TextRows fault_table(const GeologicalModel& model);

/// The text of fault_blocks.csv: for each number, its count of samples and its wall of each fault.
[[nodiscard]] std::string fault_block_csv(const GeologicalModel& model);

}  // namespace isolith
