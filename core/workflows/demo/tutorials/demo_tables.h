#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "workflows/demo/tutorials/tutorial_deposit.h"

namespace isolith {

/// The files of a tutorial's deposit, and the columns that a model and an estimate take.
struct DemoTables {
  std::filesystem::path collar, survey, lithology, assays;
  std::filesystem::path topography;  ///< a table of points
  std::filesystem::path boundary{};  ///< the lease, as a polygon in plan; empty where there is none
  std::filesystem::path faults{};    ///< picks down the holes; empty where there is no fault
  std::string category = "Rock";
  std::string density = "Density";
  std::vector<std::string> values{};  ///< the grades
  std::vector<std::string> waste{};   ///< the rocks that were not assayed
  std::string slip{};                 ///< the fault's sense of movement, as --slip takes it
};

/// "porphyry", "gold-vein" and "coal".
[[nodiscard]] std::vector<std::string> tutorial_names();
/// Throws InputError for another name.
[[nodiscard]] TutorialDeposit tutorial_deposit(std::string_view name);

/// Drills a deposit, and writes each table where `place_of` puts its name, such as "collar.csv".
DemoTables write_demo_tables(const TutorialDeposit& deposit,
                             const std::function<std::filesystem::path(const std::string&)>& place_of);

/// The same for the deposit of that name, into `folder`, which is made if it is missing. Files of the same
/// names are replaced. Throws InputError.
DemoTables write_demo_tables(std::string_view name, const std::filesystem::path& folder);

}  // namespace isolith
