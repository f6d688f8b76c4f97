// An estimate has a row for each domain's part of a block. The parts share the block's centre.
#pragma once

#include "base/progress.h"
#include "data/block_model.h"

namespace isolith {

/// The column that has each part's share of its block's volume.
inline constexpr const char* block_share_column = "block_share";

/// Which rows of a model lie at one place. The places are numbered as they first come.
struct SplitBlocks {
  /// `shares` has the size of each row, or is empty if they are equal.
  SplitBlocks(const BlockModel& rows, std::span<const double> shares);

  std::vector<std::size_t> block_of;  ///< of each row
  std::vector<std::size_t> largest;   ///< the row of each block; see largest_part
  std::vector<std::size_t> richest;   ///< likewise; see part_rank

  [[nodiscard]] std::span<const std::size_t> rows_of(std::size_t block) const {
    return std::span(rows_).subspan(starts_[block], starts_[block + 1] - starts_[block]);
  }

 private:
  std::vector<std::size_t> rows_, starts_;
};

/// Makes one row of each block of an estimate, and says so. Tonnes and shares are summed, grades are diluted
/// so that they hold the same metal, and the category is the one with most of it. The other columns are
/// those of the richest. Any other model stays as it is.
void join_parts(BlockModel& rows, Progress& progress);

}  // namespace isolith
