#include "geology/inference/candidate_ranking.h"

#include <numeric>
#include <utility>

#include "base/parallel.h"
#include "geology/cross_validation/left_out_fields.h"
#include "geology/inference/candidates.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// The squared error of the probability that a scaled field gives.
double probe_loss(double scaled, bool inside) {
  const double error = 0.5 + 0.5 * (inside ? scaled : -scaled) / std::sqrt(1 + scaled * scaled);
  return error * error;
}

void scale_to_one(std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
}

}  // namespace

CandidateRanking::CandidateRanking(const Patches& patches, AgeLevel level, std::vector<Drift> drifts)
    : patches_(&patches),
      level_(std::move(level)),
      drifts_(std::move(drifts)),
      lengths_(patches.probes.lengths) {
  const double total = std::accumulate(lengths_.begin(), lengths_.end(), 0.0);
  for (std::size_t p = 0; p < lengths_.size(); ++p)
    lengths_[p] = level_.younger[patches.probes.categories[p]] ? 0 : lengths_[p] / total;
}

void CandidateRanking::enter(std::span<const Structure> kernels, Progress& progress) {
  const std::size_t first = entries_.size();
  for (const Structure& kernel : kernels) {
    if (std::ranges::count(entries_, kernel, &Entry::kernel) == 0) entries_.push_back({kernel});
  }
  parallel_for(entries_.size() - first, 1, [&](std::size_t i, std::size_t) {
    Entry& entry = entries_[first + i];
    entry.fields = left_out_fields(*patches_, entry.kernel, drifts_, level_.younger);
    entry.skills.resize(drifts_.size());
    for (const std::size_t k : level_.categories) entry.skills[k] = judge(entry.fields.column(k), k);
    progress.advance(0);
  });
  std::erase_if(entries_, [&](const Entry& entry) {
    return std::ranges::any_of(entry.skills, [](const Skill& skill) { return !std::isfinite(skill.loss); });
  });
  if (!entries_.empty()) weigh();
}

Skill CandidateRanking::judge(std::span<const double> field, std::size_t category) const {
  const auto& logged = patches_->probes.categories;
  const double total = std::accumulate(lengths_.begin(), lengths_.end(), 1e-300);
  double typical = 1e-12;
  for (std::size_t p = 0; p < field.size(); ++p) typical += lengths_[p] / total * std::abs(field[p]);
  const auto at = [&](double octaves) {
    Skill skill{typical * std::exp2(octaves)};
    const double inverse = 1 / skill.scale;
    for (std::size_t p = 0; p < field.size(); ++p)
      skill.loss += lengths_[p] * probe_loss(field[p] * inverse, logged[p] == static_cast<int>(category));
    return skill;
  };
  // Down the slope an octave at a time, and then to the foot of the parabola through the last three.
  double octave = -2, below = at(-3).loss, here = at(-2).loss, above = at(-1).loss;
  while (below < here && octave > -6)
    above = std::exchange(here, std::exchange(below, at(--octave - 1).loss));
  while (above < here && octave < 2) below = std::exchange(here, std::exchange(above, at(++octave + 1).loss));
  const double bend = below - 2 * here + above;
  return at(octave + (here <= std::min(below, above) && bend > 0 ? (below - above) / (2 * bend) : 0));
}

double CandidateRanking::telling_holes(std::size_t entry, std::size_t category) const {
  const Samples& probes = patches_->probes;
  const std::vector<double> scaled = field(entry, category);
  std::vector<double> losses(patches_->holes);
  for (std::size_t p = 0; p < scaled.size(); ++p)
    losses[probes.holes[p]] +=
        lengths_[p] * probe_loss(scaled[p], probes.categories[p] == static_cast<int>(category));
  // As many holes as would give the same spread of losses if they shared them equally.
  const double sum = std::accumulate(losses.begin(), losses.end(), 0.0);
  return sum > 0 ? sum * sum / std::inner_product(losses.begin(), losses.end(), losses.begin(), 0.0) : 0;
}

std::vector<double> CandidateRanking::likelihoods(std::size_t category, std::span<const double> prior) const {
  const auto loss = [&](const Entry& entry) { return entry.skills[category].loss + 1e-9; };
  const auto best = std::ranges::min_element(entries_, {}, loss);
  const double evidence = telling_holes(best - entries_.begin(), category);
  std::vector<double> ratios;
  ratios.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    const double lag = evidence * std::log(loss(entry) / loss(*best));
    ratios.push_back(std::exp(-lag * lag / (lag + tuning::lucky_lead)));
  }
  const double mean = std::inner_product(ratios.begin(), ratios.end(), prior.begin(), 0.0);
  for (double& ratio : ratios) ratio /= mean;
  return ratios;
}

void CandidateRanking::weigh() {
  constexpr double shared = tuning::shared_fabric;
  const double shrinkage = tuning::shrinkage / static_cast<double>(patches_->holes);
  std::vector<double> prior;
  prior.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    prior.push_back(std::exp(-shrinkage * eccentricity(entry.kernel.anisotropy) -
                             (entry.kernel.shape == Shape::linear ? 0 : tuning::smooth_penalty)));
  }
  scale_to_one(prior);
  fabric_ = prior;
  beliefs_.assign(drifts_.size(), {});
  for (const std::size_t k : level_.categories) {
    beliefs_[k] = likelihoods(k, prior);
    for (std::size_t e = 0; e < size(); ++e) fabric_[e] *= 1 - shared + shared * beliefs_[k][e];
    scale_to_one(fabric_);
  }
  for (const std::size_t k : level_.categories) {
    std::vector<double> others = fabric_;
    for (std::size_t e = 0; e < size(); ++e) others[e] /= 1 - shared + shared * beliefs_[k][e];
    scale_to_one(others);
    for (std::size_t e = 0; e < size(); ++e) beliefs_[k][e] *= (1 - shared) * prior[e] + shared * others[e];
    scale_to_one(beliefs_[k]);
  }
}

std::vector<double> CandidateRanking::field(std::size_t entry, std::size_t category) const {
  std::vector<double> values = entries_[entry].fields.column(category);
  for (double& value : values) value /= skill(entry, category).scale;
  return values;
}

std::vector<double> CandidateRanking::mixture(std::span<const double> weights, std::size_t category) const {
  std::vector<double> sum(lengths_.size());
  for (std::size_t e = 0; e < entries_.size(); ++e) {
    const double factor = weights[e] / skill(e, category).scale;
    for (std::size_t p = 0; factor > 0 && p < sum.size(); ++p)
      sum[p] += factor * entries_[e].fields(p, category);
  }
  return sum;
}

}  // namespace isolith
