// What lets a section follow an edit at once: fitting only what has changed, and evaluating only near
// contacts.
#include "geology/blocks/rocks_on_plane.h"
#include "geology/fields/distance_fields.h"
#include "geology/fields/fit_memory.h"
#include "geology/fit.h"
#include "geometry/attitude.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr Point edited_box{300, 300, 100};

/// A thin sill D through a plug C and two beds.
int sill_and_plug(const Point& p) {
  if (std::abs(p.z - 75 + 0.05 * p.x) < 4) return 3;
  return norm(p - Point{120, 150, 30}) < 70 ? 2 : p.x < 200 ? 0 : 1;
}

class EditedModel : public testing::Test {
 protected:
  EditedModel() {
    geology.make_sheet("D");
    geology = refit().geology();
  }

  /// With the memory, which must change nothing.
  GeologicalModel refit() {
    GeologicalModel remembered = fit(holes, geology, {}, Targets(holes.samples.points), progress, &memory);
    const Targets places(test::scatter(400, edited_box));
    const FieldTable own = remembered.fields_at(places, progress),
                     fresh = fit(holes, geology, progress).fields_at(places, progress);
    EXPECT_TRUE(std::ranges::equal(own.values(), fresh.values()));
    return remembered;
  }

  Drillholes holes = test::logged(test::drill(25, 25, edited_box), sill_and_plug);
  Geology geology;
  FitMemory memory;
  Progress progress;
};

TEST_F(EditedModel, FitsAgainOnlyTheRockThatAnEditTouches) {
  refit();
  EXPECT_THAT(memory.refitted(), IsEmpty());

  Blend& plug = geology.event_for("C").blend;
  plug.members = {{Shape::linear, 1, Attitude{70, 110, 90, {3, 2, 1}}.ellipsoid()}};
  plug.latent.clear();
  refit();
  EXPECT_THAT(memory.refitted(),
              testing::AllOf(testing::Contains("C"), testing::Not(testing::Contains("D"))));

  geology.intercepts.at(3).sheet.clear();
  refit();
  EXPECT_THAT(memory.refitted(), ElementsAre("D"));
}

TEST_F(EditedModel, TakesNothingOverOnceTheHolesHaveChanged) {
  holes = holes.without([](const Drillhole& hole) { return hole.number == 24; });
  std::erase_if(geology.intercepts, [](const SheetIntercept& each) { return each.number == 24; });
  refit();
  EXPECT_THAT(memory.refitted(), testing::IsSupersetOf({"C", "D"}));
}

TEST(RocksOnPlane, AreThoseOfEveryPixelThoughFewAreEvaluated) {
  std::size_t evaluated = 0;
  // A ball, and a curved vein that is a pixel and a half wide, in a host.
  const FieldFunction fields = [&](const Targets& places, Progress&) {
    evaluated += places.size();
    FieldTable values(places.size(), 3);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Point p = places[i];
      values(i, 0) = std::abs(p.z - 0.4 * p.x - 20 * std::sin(p.x / 60) - 50) - 0.75;
      values(i, 1) = std::max(norm(p - Point{300, 150, 200}) - 90, -values(i, 0));
      values(i, 2) = -std::min(values(i, 0), values(i, 1));
    }
    return values;
  };
  const PlaneRaster raster{{0, 0, 400}, {0.8, 0.6, 0}, {0, 0, -1}, 603, 397};
  Progress progress;
  const std::vector<int> found = rocks_on_plane(fields, raster, progress);
  EXPECT_LT(evaluated, found.size() / 8);
  std::vector<Point> pixels;
  for (int row = 0; row < raster.rows; ++row) {
    for (int column = 0; column < raster.columns; ++column) pixels.push_back(raster.at(column, row));
  }
  const std::vector<int> expected = classify(fields(Targets(pixels), progress));
  EXPECT_GT(std::ranges::count(expected, 0), 800);
  EXPECT_TRUE(found == expected);
}

}  // namespace
}  // namespace isolith
