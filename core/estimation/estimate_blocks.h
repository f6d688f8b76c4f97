// An estimate's blocks as named columns.
#pragma once

#include "data/block_model.h"
#include "estimation/resource_estimate.h"

namespace isolith {

/// Throws ParameterError if a value would have the name of another column.
void check_value_names(std::span<const std::string> values);

/// A row for each domain's part of each block of rock, or for each loose point. With `limited` there is a
/// flag for those inside the statement's limits.
[[nodiscard]] BlockModel part_rows(const EstimatedTile& tile, const ResourceEstimator& estimator,
                                   bool limited);

/// Gathers a row for each block, as a mine planner or a host takes it. Its category is that of its largest
/// part, and its grades are diluted over all its rock, so that they hold the same metal as its parts.
class WholeBlocks {
 public:
  /// The estimator must outlive this. `limited` is as for part_rows.
  WholeBlocks(const ResourceEstimator& estimator, bool limited);

  void add(const EstimatedTile& tile);
  /// `blocks` are all that the tiles had. The columns view this object's values.
  [[nodiscard]] BlockModel model(const Targets& blocks) const;

  [[nodiscard]] const std::vector<int>& domains() const { return domains_; }
  [[nodiscard]] const std::vector<int>& classes() const { return classes_; }
  /// For sections: the domain and the undiluted grades of each block's largest part, or of a vein or seam
  /// that has most of its metal.
  [[nodiscard]] const std::vector<int>& shown_domains() const { return shown_domains_; }
  [[nodiscard]] const std::vector<double>& shown_grades(std::size_t element) const {
    return shown_grades_[element];
  }

 private:
  void add_block(const BlockParts& parts, std::size_t first, std::size_t block);

  const ResourceEstimator& estimator_;
  bool limited_;
  std::vector<int> domains_, classes_, counted_, shown_domains_;
  std::vector<double> tonnes_, densities_;
  std::vector<std::vector<double>> figures_;  ///< of each element in turn
  std::vector<std::vector<double>> shares_;   ///< of each domain
  std::vector<std::vector<double>> shown_grades_;
};

/// The names of an element's columns: its own, and those of its variance and the rest.
[[nodiscard]] std::vector<std::string> value_columns(const std::string& value);

}  // namespace isolith
