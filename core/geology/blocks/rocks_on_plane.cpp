#include "geology/blocks/rocks_on_plane.h"

#include <algorithm>
#include <cmath>

#include "data/samples.h"

namespace isolith {
namespace {

/// In pixels. Squares are halved from this size.
constexpr int coarsest_square = 8;

/// The lowest field at a place, and how far below the next it is.
struct Verdict {
  int rock = no_category;
  float margin = -1;  ///< negative until the place has been looked at
};

struct Square {
  int column, row;
  float slope = 0;  ///< the steepest change of the margin in and around it, for each pixel
};

class PlaneSampler {
 public:
  PlaneSampler(const FieldFunction& fields, const PlaneRaster& raster)
      : fields_(fields),
        raster_(raster),
        width_(whole_squares(raster.columns) + 1),
        height_(whole_squares(raster.rows) + 1),
        verdicts_(static_cast<std::size_t>(width_) * height_) {}

  std::vector<int> rocks(Progress& progress) {
    std::vector<int> found(static_cast<std::size_t>(raster_.columns) * raster_.rows, no_category);
    std::vector<Square> open;
    for (int row = 0; row + 1 < height_; row += coarsest_square) {
      for (int column = 0; column + 1 < width_; column += coarsest_square) open.push_back({column, row});
    }
    for (int side = coarsest_square; side >= 1; side /= 2) {
      look_at_corners(open, side, progress);
      std::vector<Square> halved;
      for (Square square : open) {
        square.slope = std::max(square.slope, slope_round(square, side));
        if (side == 1 || is_one_rock(square, side)) {
          fill(square, side, found);
          continue;
        }
        for (int part = 0; part < 4; ++part)
          halved.push_back(
              {square.column + part % 2 * side / 2, square.row + part / 2 * side / 2, square.slope});
      }
      open = std::move(halved);
    }
    return found;
  }

 private:
  static int whole_squares(int pixels) {
    return (pixels + coarsest_square - 1) / coarsest_square * coarsest_square;
  }
  Verdict& at(int column, int row) { return verdicts_[static_cast<std::size_t>(row) * width_ + column]; }
  Verdict& corner(const Square& square, int side, int number) {
    return at(square.column + number % 2 * side, square.row + number / 2 * side);
  }

  void look_at_corners(const std::vector<Square>& squares, int side, Progress& progress) {
    std::vector<Point> places;
    std::vector<Verdict*> asked;
    for (const Square& square : squares) {
      for (int number = 0; number < (side == 1 ? 1 : 4); ++number) {
        Verdict& verdict = corner(square, side, number);
        if (verdict.margin >= 0) continue;
        verdict.margin = 0;
        asked.push_back(&verdict);
        const int column = square.column + number % 2 * side, row = square.row + number / 2 * side;
        places.push_back(raster_.at(column, row));
      }
    }
    if (places.empty()) return;
    const FieldTable values = fields_(Targets(std::move(places)), progress);
    for (std::size_t i = 0; i < asked.size(); ++i) {
      double lowest = Box::far, next = Box::far;
      for (std::size_t k = 0; k < values.columns(); ++k) {
        if (std::isnan(values(i, k))) continue;
        next = std::min(next, std::max(lowest, values(i, k)));
        if (values(i, k) < lowest) lowest = values(i, k), asked[i]->rock = static_cast<int>(k);
      }
      if (std::isfinite(lowest)) asked[i]->margin = static_cast<float>(std::min(next - lowest, 1e30));
    }
  }

  /// Of the edges in a square and its neighbours. A thin vein's own square may show no slope, as the margin
  /// is alike on both sides of it.
  float slope_round(const Square& square, int side) {
    float steepest = 0;
    for (int row = std::max(square.row - side, 0); side > 1 && row <= square.row + side; row += side) {
      for (int column = std::max(square.column - side, 0); column <= square.column + side; column += side) {
        for (const auto& [right, down] : {std::pair{side, 0}, {0, side}}) {
          if (column + right >= width_ || row + down >= height_) continue;
          const Verdict &a = at(column, row), &b = at(column + right, row + down);
          if (a.margin < 0 || b.margin < 0) continue;
          steepest =
              std::max(steepest, a.rock == b.rock ? std::abs(a.margin - b.margin) : a.margin + b.margin);
        }
      }
    }
    return steepest / static_cast<float>(side);
  }

  bool is_one_rock(const Square& square, int side) {
    for (int number = 0; number < 4; ++number) {
      const Verdict& each = corner(square, side, number);
      if (each.rock != corner(square, side, 0).rock || each.margin < square.slope * static_cast<float>(side))
        return false;
    }
    return true;
  }

  void fill(const Square& square, int side, std::vector<int>& found) {
    for (int row = square.row; row < std::min(square.row + side, raster_.rows); ++row) {
      for (int column = square.column; column < std::min(square.column + side, raster_.columns); ++column)
        found[static_cast<std::size_t>(row) * raster_.columns + column] = corner(square, side, 0).rock;
    }
  }

  const FieldFunction& fields_;
  const PlaneRaster& raster_;
  int width_, height_;
  std::vector<Verdict> verdicts_;
};

}  // namespace

std::vector<int> rocks_on_plane(const FieldFunction& fields, const PlaneRaster& raster, Progress& progress) {
  return PlaneSampler(fields, raster).rocks(progress);
}

}  // namespace isolith
