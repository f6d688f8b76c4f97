#pragma once

#include "data/block_boxes.h"
#include "estimation/data/assays.h"
#include "estimation/data/domains.h"
#include "estimation/resources/classification.h"

namespace isolith {

/// Where a block model has its figures. A column that is not named is looked for under its usual names.
struct BlockColumns {
  std::vector<std::string> values{};
  std::string category{};
  std::string usual_category{};  ///< another name to look for, such as that of the logs' column
  std::string flag_prefix{};     ///< of the flags of the values and the category, as in --block-value
  bool wants_classes = true;
  std::string classes{};
  std::string class_codes{};  ///< of Measured, Indicated and Inferred, separated by commas
  std::string tonnes{}, share{};
  std::string density{};  ///< a column
  std::optional<double> constant_density{};
  std::optional<Grid> grid{};
  std::optional<Grid> recorded_grid{};  ///< by an earlier run, which may have had only the centres
  std::vector<double> size{};           ///< of a block
  DepositUnits units{};
};

/// class-column and class-codes.
[[nodiscard]] Parameters class_column_parameters(BlockColumns& columns);

/// A block model that a step is given, ours or another program's. A row is a block, or one domain's part of
/// a block.
struct GivenBlocks {
  GivenBlocks() = default;
  /// `name` is that of its file or object. Throws InputError.
  GivenBlocks(BlockModel table, std::string name, const BlockColumns& columns, Progress& progress);

  BlockModel rows;  ///< as they were read
  std::string source;
  Targets blocks = Grid{};            ///< each once. They are loose points unless they lie on a grid
  std::vector<std::size_t> block_of;  ///< of each row
  std::vector<std::size_t> largest;   ///< the row of each block; see SplitBlocks
  std::vector<std::size_t> richest;   ///< likewise
  std::optional<BlockBoxes> boxes;    ///< of each block, if they lie on no grid but have sizes
  bool has_domains = false;           ///< otherwise there is one, named "all"
  std::vector<std::string> domain_names;
  std::vector<int> domains;             ///< of each row, or no_category in the air
  std::vector<ResourceClass> classes;   ///< of each row. Without a column all are unclassified
  std::vector<double> volumes, tonnes;  ///< of each row, or empty if they are not known
  std::vector<Element> elements;
  std::vector<std::vector<double>> grades;  ///< by element, then by row
  DepositUnits units;

  [[nodiscard]] std::size_t size() const { return block_of.size(); }
  /// A row's tonnes, or else its volume, or else 1.
  [[nodiscard]] double weight(std::size_t row) const {
    return !tonnes.empty() ? tonnes[row] : !volumes.empty() ? volumes[row] : 1;
  }
  /// Whether a row is Measured, Indicated or Inferred.
  [[nodiscard]] bool is_classified(std::size_t row) const {
    return classes[row] != ResourceClass::unclassified;
  }
  /// The numbers of a column that `flag` names. Throws ParameterError.
  [[nodiscard]] std::vector<double> numbers(const std::string& column, const std::string& flag) const;
  /// A place has the domain of the largest part of its block, or else of the nearest of the loose points.
  [[nodiscard]] Domains as_domains(const std::optional<Surface>& topography = {}) const;
  /// Moves samples without elevations to the level of blocks that all lie on one.
  void level(Samples& samples) const;
};

/// Warns that there are grades below 0, which are mostly codes for none.
void warn_of_negative_grades(std::span<const double> grades, const std::string& name,
                             const std::string& source, Progress& progress);

}  // namespace isolith
