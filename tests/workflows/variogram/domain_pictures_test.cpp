#include "workflows/variogram/domain_pictures.h"

#include "support/files.h"

namespace isolith {
namespace {

Canvas picture_of_samples(int count) {
  Samples samples;
  for (int k = 0; k < count; ++k) {
    const int hole = k / 20, column = hole % 3, row = hole / 3;
    samples.points.push_back({30.0 * column, 30.0 * row, -4.0 * (k % 20)});
    samples.values.push_back(std::sin(k / 4.0) + k % 3);
    samples.holes.push_back(hole);
  }
  Progress progress;
  return draw_domain_variogram(fit_domain_variogram(samples, {}, progress), "Cu", {});
}

bool shows_a_model(const Canvas& canvas) {
  for (int y = 0; y < canvas.height(); y += 3) {
    for (int x = 0; x < canvas.width(); ++x) {
      if (canvas.at(x, y) == category_colour(4)) return true;
    }
  }
  return false;
}

TEST(DomainPicture, DrawsTheModelOnlyWhereThereArePairs) {
  EXPECT_FALSE(shows_a_model(picture_of_samples(0)));
  EXPECT_TRUE(shows_a_model(picture_of_samples(20)));
  EXPECT_TRUE(shows_a_model(picture_of_samples(180)));
}

}  // namespace
}  // namespace isolith
