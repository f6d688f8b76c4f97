#include <numeric>

#include "geology/series_model.h"
#include "interpolation/potential/fold_frame.h"
#include "support/brute_force.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Interfaces A at z = 20 and B at z = 60, bent by a wave of this height, with dips between them.
SeriesData wavy_series(std::size_t contacts, std::size_t dips, double height) {
  SeriesData series;
  series.contacts.category_names = {"A", "B"};
  for (const Point& p : test::scatter(contacts, {200, 200, 1})) {
    const int k = series.contacts.size() % 2;
    series.contacts.points.push_back({p.x, p.y, 20 + 40 * k + height * std::sin(p.x / 40)});
    series.contacts.categories.push_back(k);
  }
  for (const Point& p : test::scatter(dips, {200, 200, 80}, 2))
    series.orientations.push_back({p, unit_vector({-height / 40 * std::cos(p.x / 40), 0, 1})});
  return series;
}

/// The published system: increments from each interface's first contact, and gradients by central
/// differences.
class IncrementCokriging {
 public:
  using Sum = std::vector<std::pair<Point, long double>>;

  IncrementCokriging(const SeriesData& series, const Anisotropy& range) : metric_(range.metric()) {
    const auto& points = series.contacts.points;
    for (std::size_t i = 2; i < points.size(); ++i) data_.push_back({{points[i], 1}, {points[i % 2], -1}});
    values_.resize(data_.size());
    for (const auto& each : series.orientations) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        Point step;
        step[axis] = 0x1p-12;
        data_.push_back({{each.place + step, 0x1p11}, {each.place - step, -0x1p11}});
        values_.push_back(each.pole[axis]);
      }
    }
  }

  [[nodiscard]] test::TextbookEstimate of(const Sum& wanted) const {
    const std::size_t n = data_.size();
    std::vector rows(n + 3, std::vector<double>(n + 4));
    for (std::size_t j = 0; j <= n; ++j) {
      const Sum& other = j < n ? data_[j] : wanted;
      for (std::size_t i = 0; i < n; ++i) rows[i][j < n ? j : n + 3] = covariance(data_[i], other);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        double drift = 0;
        for (const auto& [place, weight] : other) drift += weight * place[axis];
        rows[n + axis][j < n ? j : n + 3] = drift;
        if (j < n) rows[j][n + axis] = drift;
      }
    }
    const auto weights = test::eliminate(rows);
    double variance = covariance(wanted, wanted);
    for (std::size_t i = 0; i < rows.size(); ++i) variance -= weights[i] * rows[i].back();
    return {std::inner_product(values_.begin(), values_.end(), weights.begin(), 0.0), variance};
  }

 private:
  [[nodiscard]] double covariance(const Sum& a, const Sum& b) const {
    long double sum = 0;
    for (const auto& [p, u] : a) {
      for (const auto& [q, v] : b) {
        long double r2 = 0;
        for (const Point& row : metric_.rows) {
          long double part = 0;
          for (std::size_t k = 0; k < 3; ++k) part += (static_cast<long double>(p[k]) - q[k]) * row[k];
          r2 += part * part;
        }
        const long double r = std::sqrt(r2);
        if (r < 1) sum += u * v * (1 - 7 * r2 + r * r2 * (35 - 14 * r2 + 3 * r2 * r2) / 4);
      }
    }
    return static_cast<double>(sum);
  }

  Metric metric_;
  std::vector<Sum> data_;
  std::vector<double> values_;
};

TEST(PotentialField, MatchesTheSystemOfIncrementsInValueAndVariance) {
  const SeriesData series = wavy_series(15, 4, 15);
  const Anisotropy range{{260, 170, 120}, {30, -20, 10}};
  const IncrementCokriging textbook(series, range);
  const Point on_a = series.contacts.points[0], on_b = series.contacts.points[1];
  const Targets targets(test::scatter(11, {200, 200, 100}, 3));
  test::for_each_instruction_set([&] {
    Progress progress;
    const PotentialField field(series, {range}, progress);
    const auto values = field.at(targets, progress);
    const auto variances = field.variance(targets, values, progress);
    EXPECT_NEAR(field.levels()[1], textbook.of({{on_b, 1}, {on_a, -1}}).value, 1e-3);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      EXPECT_NEAR(values[i], textbook.of({{targets[i], 1}, {on_a, -1}}).value, 1e-3);
      const double share = std::clamp(values[i] / field.levels()[1], 0.0, 1.0);
      const double expected = textbook.of({{targets[i], 1}, {on_a, share - 1}, {on_b, -share}}).variance;
      EXPECT_NEAR(variances[i] / field.sill(), expected, 1e-4 * expected);
    }
  });
}

TEST(PotentialField, WithoutNuggetsHonoursEveryDatumWithNoVariance) {
  const SeriesData series = wavy_series(300, 9, 15);
  Progress progress;
  const PotentialField field(series, {Anisotropy::sphere(300)}, progress);
  const auto found = field.slopes(series.places());
  const auto variances = field.variance(Targets(series.contacts.points), found.values, progress);
  for (std::size_t i = 0; i < 300; ++i) {
    EXPECT_NEAR(found.values[i], field.levels()[i % 2], 1e-4);
    EXPECT_LT(variances[i], 1e-10 * field.sill());
  }
  for (std::size_t i = 0; i < 9; ++i)
    EXPECT_LT(norm(found.gradients[300 + i] - series.orientations[i].pole), 1e-6);
}

TEST(PotentialField, SillMakesLeftOutErrorsAsLargeAsTheirVariances) {
  SeriesData series = wavy_series(12, 3, 15);
  series.contacts.category_names = {"A"};
  for (std::size_t i = 1; i < 12; i += 2) series.contacts.points[i].z -= 40;
  series.contacts.categories.assign(12, 0);
  Progress progress;
  const PotentialCovariance covariance{Anisotropy::sphere(300)};
  double sum = 0;
  for (std::size_t left = 0; left < 12; ++left) {
    std::vector<std::size_t> rows(12);
    std::iota(rows.begin(), rows.end(), 0);
    std::erase(rows, left);
    const PotentialField without(series.with_contacts(rows), covariance, progress);
    const Targets place(std::vector{series.contacts.points[left]});
    const auto error = without.at(place, progress);
    sum += error[0] * error[0] / (without.variance(place, error, progress)[0] / without.sill());
  }
  EXPECT_NEAR(PotentialField(series, covariance, progress).sill(), sum / 12, 1e-6 * sum);
}

TEST(SeriesModel, ReproducesATiltedPlaneExactlyInUtmCoordinates) {
  const Point corner{550'000, 7'800'000, 400}, pole = pole_of_dip(35, 120);
  SeriesData series = wavy_series(40, 1, 0);
  for (std::size_t i = 0; i < 40; ++i) {
    Point& p = series.contacts.points[i];
    p = corner + p + pole * (40.0 * (i % 2) - dot(p, pole));
  }
  series.orientations = {{corner, pole}};
  const Targets targets(Grid{{7, 7, 7}, corner - Point{300, 300, 300}, {110, 110, 110}});
  Progress progress;
  const SeriesModel model = model_series(series, targets, {.validate = true}, progress);
  EXPECT_THAT(model.units().names, ElementsAre("B", "A", "older than A"));
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const double height = dot(targets[i] - corner, pole);
    EXPECT_NEAR(model.potential[i], height, 1e-5);
    EXPECT_EQ(model.categories[i], (height < 40) + (height < 0));
  }
  EXPECT_LT(summarise_distances(model.left_out->to_interface).greatest, 1e-6);
}

TEST(ContactError, IsTheDistanceToTheInterfaceAndNotADifferenceOfPotential) {
  // Both interfaces are level, but an overturned dip above them makes the gradient uneven.
  SeriesData series = wavy_series(200, 3, 0);
  series.orientations.push_back({{100, 100, 90}, {0, 0, -1}});
  Progress progress;
  const PotentialField field(series, {Anisotropy::sphere(300)}, progress);
  const Samples off{
      .points = {series.contacts.points[0] + Point{0, 0, 3}, series.contacts.points[1] - Point{0, 0, 5}},
      .categories = {0, 1}};
  const auto distances = distances_to_interfaces(field, off, std::vector{10.0, 10.0});
  EXPECT_NEAR(distances[0], 3, 0.03);
  EXPECT_NEAR(distances[1], 5, 0.05);
  EXPECT_GT(std::abs(field.slopes(off.points).values[1] - field.levels()[1] + 5), 0.3);
}

TEST(SeriesModel, OfTooManyContactsKeepsThoseThatShapeAKnoll) {
  SeriesData series = wavy_series(1500, 2, 0);
  for (Point& p : series.contacts.points) p.z += 10 * std::exp(-squared_norm({p.x - 150, p.y - 60, 0}) / 150);
  const SeriesFitOptions fit{Anisotropy::sphere(300), 0, 0, 1, 120};
  const Targets nowhere(std::vector<Point>{});
  Progress progress;
  const double chosen = model_series(series, nowhere, {.fit = fit}, progress).misfit.greatest;
  EXPECT_THAT(progress.notes(), Contains(HasSubstr("of the 1500 contacts")));
  const PotentialField even(series.thinned(120, 2), {*fit.range, 0, 0, 1}, progress);
  EXPECT_LT(chosen,
            0.5 * std::ranges::max(distances_to_interfaces(even, series.contacts, std::vector(1500, 10.0))));
}

TEST(SeriesModel, NamesUnitsByTheOrderAndLetsItOverruleThePolarity) {
  const Targets column(std::vector<Point>{{90, 90, 80}, {90, 90, 40}, {90, 90, 0}});
  const auto downwards = [&](const UnitOptions& units, std::size_t dips) {
    Progress progress;
    const SeriesModel model = model_series(wavy_series(10, dips, 0), column, {.units = units}, progress);
    std::vector<std::string> names;
    for (const int k : model.categories) names.push_back(model.units().names[k]);
    return names;
  };
  EXPECT_THAT(downwards({{"B,A,granite"}}, 2), ElementsAre("B", "A", "granite"));
  EXPECT_THAT(downwards({{"cover,B,A"}, UnitFace::top}, 2), ElementsAre("cover", "B", "A"));
  EXPECT_THAT(downwards({{"A,B"}}, 2), ElementsAre("older than B", "B", "A"));
  EXPECT_THAT(downwards({}, 0), ElementsAre("B", "A", "older than A"));
  EXPECT_THAT(test::input_error([&] { downwards({{"B,C"}}, 2); }), HasSubstr("\"A\" has contacts"));
}

TEST(FoldFrame, FindsTheAxisOfAPlungingFoldAndLaysAnEllipsoidOnIt) {
  const auto [axis, side, up] = Anisotropy{{1, 1, 1}, {40, -15, 25}}.axes();
  const std::vector poles{unit_vector(up + side), unit_vector(up - side), up};
  const FoldFrame frame = FoldFrame::about(mean_pole(poles), poles);
  const Metric metric = frame.ellipsoid(100, 3, 0.5).metric();
  EXPECT_NEAR(norm(metric(axis * 300)), 1, 1e-3);
  EXPECT_NEAR(norm(metric(side * 100)), 1, 1e-3);
  EXPECT_NEAR(norm(metric(up * 50)), 1, 1e-3);
}

}  // namespace
}  // namespace isolith
