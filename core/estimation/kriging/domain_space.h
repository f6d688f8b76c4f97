#pragma once

#include "geology/rock_frame.h"

namespace isolith {

/// The coordinates in which one domain is kriged, and the shape that a block has there.
class DomainSpace {
 public:
  /// `support` stands for a block where it lies today. A sheet that is `accumulated` has no third dimension.
  DomainSpace(RockFrame frame, bool accumulated, std::vector<Point> support);

  [[nodiscard]] RockFrame::Restored of_samples(std::span<const Point> places) const;

  /// A row for each block, or for each sheet that it holds if the rock has several.
  struct Blocks {
    Targets places;
    std::vector<std::size_t> blocks{};
    std::vector<double> shares{};       ///< of what the rock has of its block
    std::vector<int> sheets{};          ///< empty unless it has several
    std::vector<double> thicknesses{};  ///< of a sheet or layer there; empty for other rocks
  };
  /// A block that a wall cuts stands for its part between the walls.
  [[nodiscard]] Blocks of_blocks(const Targets& blocks) const;
  [[nodiscard]] bool has_several_sheets() const {
    return frame_.thickness() > 0 && frame_.sheet_names().size() > 1;
  }

  [[nodiscard]] const RockFrame& frame() const { return frame_; }
  [[nodiscard]] bool is_accumulated() const { return accumulated_; }
  [[nodiscard]] const std::vector<Point>& support() const { return support_; }

 private:
  /// The rows of a grid's blocks, without their places.
  [[nodiscard]] Blocks sheets_in(const Targets& blocks) const;

  RockFrame frame_;
  bool accumulated_;
  std::vector<Point> support_;
  double slack_ = 0;  ///< how far a block's centre may be from the middle surface
};

/// How far a grid's block extends across a flattened rock.
[[nodiscard]] double block_width_across(const RockFrame& frame, const Grid& grid);

}  // namespace isolith
