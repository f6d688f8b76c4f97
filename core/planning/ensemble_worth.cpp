#include "planning/ensemble_worth.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"

namespace isolith {
namespace {

/// Placing contacts takes short segments. A total needs little more than the length of each intercept, and
/// more segments would only add to what seems to be told by chance.
constexpr double segments_for_contacts = 12, segments_for_a_sum = 1;
/// The errors of a model are alike over about the gap between its holes, so a hole tells nothing beyond twice
/// that.
constexpr double radius_in_spacings = 2;
/// The share of a segment's variance that is taken as noise, so that a near repeat of what is known is no
/// news.
constexpr double segment_noise = 0.03;

using Anomalies = Eigen::Map<Eigen::VectorXf>;

Anomalies vector_of(std::span<float> row) { return {row.data(), std::ssize(row)}; }
Eigen::Map<const Eigen::VectorXf> vector_of(std::span<const float> row) {
  return {row.data(), std::ssize(row)};
}

/// 1 out to half the radius, and then falling smoothly to 0.
double taper(double squared_distance, double radius) {
  if (squared_distance >= radius * radius) return 0;
  const double left = std::min(1.0, 2 - 2 * std::sqrt(squared_distance) / radius);
  return left * left * (3 - 2 * left);
}

}  // namespace

DrawnLogs::DrawnLogs(const Prospect& prospect, const ProspectDraws& draws, const PlaceCloud& cloud,
                     std::span<const PlannedHole> holes, std::size_t maximum, Progress& progress)
    : cores(holes.size()) {
  const CloudCrossing crossing(cloud);
  parallel_for(holes.size(), 16, [&](std::size_t begin, std::size_t end) {
    for (std::size_t h = begin; h < end; ++h) {
      // A coarse log of a thin sheet is so noisy that a twin would seem to add to it.
      const double massive = 1.5 * holes[h].length / static_cast<double>(maximum);
      const double step = prospect.thickness() > 0
                              ? std::min(massive, 10 * prospect.thickness() / static_cast<double>(maximum))
                              : massive;
      cores[h] = crossing.along(holes[h].collar, holes[h].direction(), holes[h].length, step,
                                prospect.thickness() > 0 ? 4 * maximum : maximum);
    }
  });
  PlaceSums asked;
  for (std::size_t h = 0; h < holes.size(); ++h) {
    starts.push_back(asked.places.size());
    for (const double depth : cores[h].depths)
      asked.add(holes[h].at(depth), asked.places.size(), cores[h].step);
    asked.cores.resize(asked.places.size(), cores[h].step);
  }
  logged = draws.sums(asked, progress);
}

struct EnsembleWorth::News {
  const Segment* segment;
  Eigen::VectorXf direction;  ///< among the realizations, of length 1
  double reliability;
};

EnsembleWorth::EnsembleWorth(const Prospect& prospect, const PlaceCloud& cloud, DrawnFigures values,
                             bool of_their_sum, std::span<const PlannedHole> holes, const DrawnLogs& logs,
                             const DrawnFigures& logged)
    : cloud_(cloud),
      values_(std::move(values)),
      squares_(values_.rows()),
      of_their_sum_(of_their_sum),
      anomalies_(0, values_.realizations()) {
  for (std::size_t i = 0; i < values_.rows(); ++i) {
    Anomalies row = vector_of(values_.row(i));
    row.array() -= row.mean();
    squares_[i] = row.squaredNorm();
  }
  const double usual = prospect.spacing().typical();
  for (std::size_t h = 0; h < holes.size(); ++h)
    add_segments(holes[h], logs.cores[h], logged, logs.starts[h], usual);
  std::vector<Point> places(segments_.size());
  std::ranges::transform(segments_, places.begin(), &Segment::place);
  const std::vector<double> spacings =
      places.empty() ? std::vector<double>() : prospect.spacing().at(Targets(places));
  for (std::size_t k = 0; k < segments_.size(); ++k)
    segments_[k].radius = radius_in_spacings * std::fmax(usual, spacings[k]);
}

void EnsembleWorth::add_segments(const PlannedHole& hole, const CloudCrossing::Core& core,
                                 const DrawnFigures& logged, std::size_t first_row, double longest) {
  // The segments have equal shares of the doubt, so that they are short where a contact may be.
  std::vector<double> doubts(core.depths.size());
  for (std::size_t i = 0; i < doubts.size(); ++i) {
    const auto row = vector_of(logged.row(first_row + i));
    doubts[i] = row.minCoeff() < row.maxCoeff() ? (row.array() - row.mean()).matrix().norm() : 0;
  }
  const double share = std::accumulate(doubts.begin(), doubts.end(), 0.0) /
                       (of_their_sum_ ? segments_for_a_sum : segments_for_contacts);
  for (std::size_t i = 0; i < doubts.size();) {
    if (doubts[i] == 0) {
      ++i;
      continue;
    }
    Anomalies sum = vector_of(anomalies_.add_row());
    double doubt = 0, depth = 0, end = 0;
    for (const double top = core.depths[i];
         i < doubts.size() && doubt < share && core.depths[i] < top + longest; ++i) {
      if (doubts[i] == 0) continue;
      sum += vector_of(logged.row(first_row + i));
      doubt += doubts[i];
      depth += doubts[i] * core.depths[i];
      end = core.depths[i] + core.step / 2;
    }
    sum.array() -= sum.mean();
    segments_.push_back(
        {.place = hole.at(depth / doubt), .end = std::min(end, hole.length), .squares = sum.squaredNorm()});
  }
  starts_.push_back(segments_.size());
}

std::vector<EnsembleWorth::News> EnsembleWorth::news_of(std::size_t hole, double length) const {
  std::vector<News> all;
  for (std::size_t k = starts_[hole]; k < starts_[hole + 1] && segments_[k].end <= length; ++k) {
    Eigen::VectorXf own = vector_of(anomalies_.row(k));
    for (const News& above : all) own -= above.direction * above.direction.dot(own);
    const double left = own.squaredNorm();
    if (left > 1e-4 * segments_[k].squares)
      all.push_back({&segments_[k], own.normalized(), left / (left + segment_noise * segments_[k].squares)});
  }
  return all;
}

double EnsembleWorth::gain_of(const News& news) const {
  const auto freedom = static_cast<double>(values_.realizations() - 1);
  Eigen::VectorXf near = Eigen::VectorXf::Zero(of_their_sum_ ? news.direction.size() : 0);
  double gain = 0;
  for (std::size_t i = 0; i < squares_.size(); ++i) {
    const double weight =
        taper(squared_norm(cloud_.places[i] - news.segment->place), news.segment->radius) * cloud_.volumes[i];
    if (weight == 0 || squares_[i] == 0) continue;
    if (of_their_sum_) {
      near += static_cast<float>(weight) * vector_of(values_.row(i));
    } else {
      gain += weight * (std::pow(news.direction.dot(vector_of(values_.row(i))), 2) - squares_[i] / freedom);
    }
  }
  if (of_their_sum_)
    gain = std::pow(news.direction.dot(near), 2) - near.cast<double>().squaredNorm() / freedom;
  return news.reliability * gain / freedom;
}

std::vector<HoleWorth::Offer> EnsembleWorth::offers(std::size_t hole) const {
  std::vector<Offer> found;
  for (const News& news : news_of(hole, Box::far))
    found.push_back({news.segment->end, gain_of(news) + (found.empty() ? 0 : found.back().gain)});
  return found;
}

double EnsembleWorth::drill(std::size_t hole, double length) {
  const std::vector<News> all = news_of(hole, length);
  double gain = 0;
  for (const News& news : all) gain += gain_of(news);
  const auto inform = [&](const Point& place, std::span<float> values) {
    Anomalies row = vector_of(values);
    const double squares = row.squaredNorm();
    for (const News& news : all) {
      const double share =
          news.reliability * taper(squared_norm(place - news.segment->place), news.segment->radius);
      if (share == 0) continue;
      // What is within chance stays, or many holes would use up the realizations' variety.
      const double along = news.direction.dot(row),
                   by_chance = (of_their_sum_ ? 1 : 3) * squares / static_cast<double>(row.size());
      if (along * along > by_chance)
        row -= news.direction * static_cast<float>(share * (along - by_chance / along));
    }
    return row.squaredNorm();
  };
  for (std::size_t i = 0; i < squares_.size(); ++i) squares_[i] = inform(cloud_.places[i], values_.row(i));
  for (std::size_t k = 0; k < segments_.size(); ++k) inform(segments_[k].place, anomalies_.row(k));
  return gain;
}

std::vector<double> EnsembleWorth::open() const {
  std::vector<double> left = squares_;
  for (double& each : left) each /= static_cast<double>(values_.realizations() - 1);
  return left;
}

}  // namespace isolith
