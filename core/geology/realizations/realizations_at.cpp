#include "geology/realizations/realizations_at.h"

#include <algorithm>
#include <map>

#include "base/parallel.h"
#include "geology/fields/distance_fields.h"
#include "geology/independent_blocks.h"
#include "geology/realizations/event_draws.h"
#include "geometry/slabs.h"

namespace isolith {
namespace {

/// A realization's tables for so many places stay in the processor's cache.
constexpr std::size_t places_in_a_slab = 1U << 16U;

/// The places that lie in lenses, which cut all else, and their rocks.
std::vector<std::pair<std::size_t, int>> rocks_of_lenses(const Lenses& lenses, std::size_t rock_count,
                                                         const Targets& targets) {
  std::vector<std::pair<std::size_t, int>> found;
  if (lenses.each().empty()) return found;
  FieldTable fields(targets.size(), rock_count, Box::far);
  lenses.cut_into(targets, fields);
  const std::vector<int> rocks = classify(fields);
  for (std::size_t i = 0; i < rocks.size(); ++i) {
    if (fields(i, rocks[i]) < 0) found.emplace_back(i, rocks[i]);
  }
  return found;
}

}  // namespace

struct RealizationsAt::Slab {
  struct Correlated {
    std::vector<EventDraws*> events{};
    std::vector<int> modelled{};
    std::vector<std::pair<std::size_t, int>> in_lenses{};
  };

  std::map<const UncertainEvent*, EventDraws> draws{};
  std::vector<Correlated> correlations{};  ///< empty for one that no realization takes
  std::vector<std::size_t> doubtful{};

  /// Keeps only the places whose rock any event puts in doubt.
  void settle(std::span<const AgeLevel> levels, std::size_t places) {
    for (Correlated& each : correlations) {
      if (!each.events.empty() && places > 0)
        each.modelled =
            classify(cut_by_age(levels, [&](std::size_t e) { return each.events[e]->modelled(); }));
    }
    std::vector<bool> flags(places);
    for (const auto& each : draws) each.second.mark_doubtful(flags);
    for (std::size_t i = 0; i < places; ++i) {
      if (flags[i]) doubtful.push_back(i);
    }
    for (auto& each : draws) each.second.keep(doubtful);
  }
};

struct RealizationsAt::Block {
  std::vector<std::size_t> rows;
  std::vector<int> rocks;  ///< the whole model's number for each of its own
  RealizationsAt realized;
};

RealizationsAt::RealizationsAt(RealizationsAt&&) noexcept = default;
RealizationsAt::~RealizationsAt() = default;

RealizationsAt::RealizationsAt(const Realizations& realizations, const Targets& targets, Progress& progress)
    : realizations_(realizations) {
  Progress quiet(cancel_only(progress));
  const auto& correlations = realizations.correlations();
  for (const Event& event : correlations[0].model.events()) levels_.push_back(event.level);
  std::vector<Lenses> lenses;
  lenses.reserve(correlations.size());
  for (const auto& each : correlations)
    lenses.emplace_back(std::vector(each.model.lenses().begin(), each.model.lenses().end()));
  const Slabs slabs(targets, places_in_a_slab);
  slabs_.reserve(slabs.size());
  for (int s = 0; s < slabs.size(); ++s) {
    const Targets some = slabs[s];
    if (some.size() == 0) continue;
    DrawnPlaces places(some, realizations.faults().get());
    Slab& slab =
        slabs_.emplace_back(Slab{.correlations = std::vector<Slab::Correlated>(correlations.size())});
    for (std::size_t c = correlations.size() > 1 ? 1 : 0; c < correlations.size(); ++c) {
      for (std::size_t e = 0; e < levels_.size(); ++e) {
        const auto& event = correlations[c].events[e];
        slab.correlations[c].events.push_back(&slab.draws
                                                   .try_emplace(event.get(), event, e, places,
                                                                realizations.faults_after(e),
                                                                DrawScope::rocks, quiet)
                                                   .first->second);
      }
      slab.correlations[c].in_lenses = rocks_of_lenses(lenses[c], correlations[c].model.rocks().size(), some);
    }
    slab.settle(levels_, some.size());
  }
  if (realizations.blocks() != nullptr) add_blocks(targets, quiet);
}

RealizationsAt::RealizationsAt(const Realizations& realizations) : realizations_(realizations), slabs_(1) {
  Slab& slab = slabs_[0];
  for (const Event& event : realizations.correlations()[0].model.events()) levels_.push_back(event.level);
  for (const auto& correlation : realizations.correlations()) {
    auto& events = slab.correlations.emplace_back().events;
    for (const auto& event : correlation.events)
      events.push_back(&slab.draws.try_emplace(event.get(), event, events.size()).first->second);
  }
  slab.settle(levels_, realizations.core().lengths.size());
}

void RealizationsAt::add_blocks(const Targets& targets, Progress& progress) {
  const IndependentBlocks& apart = *realizations_.blocks();
  const Samples& samples = realizations_.correlations()[0].model.drilling().samples;
  auto rows = apart.rows_by_block(targets);
  for (std::size_t b = 0; b < rows.size(); ++b) {
    if (rows[b].empty() || !realizations_.of_blocks()[b]) continue;
    std::vector<Point> places(rows[b].size());
    std::ranges::transform(rows[b], places.begin(), [&](std::size_t i) { return targets[i]; });
    std::vector<int> rocks(apart.blocks()[b].rocks.size());
    std::ranges::transform(apart.blocks()[b].rocks, rocks.begin(),
                           [&](const std::string& name) { return samples.category_named(name); });
    blocks_.push_back({std::move(rows[b]),
                       std::move(rocks),
                       {*realizations_.of_blocks()[b], Targets(std::move(places)), progress}});
  }
}

std::vector<int> RealizationsAt::rocks(const RandomKey& key) const {
  std::vector<int> all;
  std::vector<std::pair<std::size_t, int>> in_lenses;
  for (const Slab& slab : slabs_) {
    const Slab::Correlated& own = slab.correlations[realizations_.correlation_of(key)];
    const std::size_t first = all.size();
    all.insert(all.end(), own.modelled.begin(), own.modelled.end());
    for (const auto& [row, rock] : own.in_lenses) in_lenses.emplace_back(first + row, rock);
    if (slab.doubtful.empty()) continue;
    const std::vector<int> drawn = classify(cut_by_age(
        levels_, [&](std::size_t e) { return own.events[e]->fields(key, realizations_.faults().get()); }));
    for (std::size_t j = 0; j < drawn.size(); ++j) all[first + slab.doubtful[j]] = drawn[j];
  }
  const auto is_in_blocks = [&](int rock) { return rock != no_category && !levels_.back().younger[rock]; };
  for (const Block& block : blocks_) {
    const std::vector<int> drawn = block.realized.rocks(key);
    for (std::size_t j = 0; j < drawn.size(); ++j) {
      int& rock = all[block.rows[j]];
      if (is_in_blocks(rock) && drawn[j] != no_category && is_in_blocks(block.rocks[drawn[j]]))
        rock = block.rocks[drawn[j]];
    }
  }
  for (const auto& [row, rock] : in_lenses) all[row] = rock;
  return all;
}

std::vector<std::vector<CategoryIndex>> drawn_rocks(const Realizations& realizations, const Targets& places,
                                                    const RealizationOptions& run, Progress& progress) {
  std::vector<std::vector<CategoryIndex>> found(run.realizations);
  if (places.size() == 0) return found;
  const RealizationsAt drawn(realizations, places, progress);
  parallel_for(found.size(), 1, [&](std::size_t r, std::size_t /*end*/) {
    const std::vector<int> rocks = drawn.rocks({run.seed, run.first_realization + static_cast<int>(r)});
    found[r].assign(rocks.begin(), rocks.end());
    progress.advance(0);
  });
  return found;
}

}  // namespace isolith
