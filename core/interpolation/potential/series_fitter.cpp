#include "interpolation/potential/series_fitter.h"

#include "interpolation/potential/fold_frame.h"

namespace isolith {
namespace {

double share_against(const Point& pole, std::span<const Point> directions) {
  const auto count =
      std::ranges::count_if(directions, [&](const Point& each) { return dot(each, pole) < 0; });
  return static_cast<double>(count) / std::max<std::size_t>(directions.size(), 1);
}

}  // namespace

SeriesFitter::SeriesFitter(const SeriesData& series, const PotentialCovariance& first) {
  std::vector<Point> poles;
  for (const Orientation& each : series.orientations) {
    if (each.known != Orientation::Known::without_polarity) poles.push_back(each.pole);
  }
  pole_ = mean_pole(poles);
  overturned_ = share_against(pole_, poles) > 0.02;
  holds_upright_ = upside_down((*this)(series, first), series.contacts) > 0.02;
}

PotentialField SeriesFitter::operator()(SeriesData series, const PotentialCovariance& covariance,
                                        Progress& progress) const {
  const Samples& contacts = series.contacts;
  const std::size_t hints = holds_upright_ && !covariance.stacked_along ? contacts.size() / 4 : 0;
  for (const std::size_t row : spread_rows(contacts.points, contacts.categories, hints))
    series.orientations.push_back({contacts.points[row], pole_, Orientation::Known::polarity_only});
  return {series, covariance, progress};
}

PotentialField SeriesFitter::operator()(const SeriesData& series,
                                        const PotentialCovariance& covariance) const {
  Progress unseen;
  return (*this)(series, covariance, unseen);
}

double SeriesFitter::upside_down(const PotentialField& field, const Samples& contacts) const {
  return overturned_ ? 0 : share_against(pole_, field.slopes(contacts.points).gradients);
}

}  // namespace isolith
