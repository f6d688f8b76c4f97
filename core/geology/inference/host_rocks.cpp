#include "geology/inference/host_rocks.h"

#include <algorithm>
#include <iterator>

#include "geology/features/cover_base.h"
#include "geology/inference/infer.h"
#include "geology/inference/log_order.h"

namespace isolith {
namespace {

using Events = std::vector<GeologicalEvent>;

bool is_sheet(const GeologicalEvent& event) { return event.kind == EventKind::sheet; }

class StrataRanking {
 public:
  StrataRanking(const Drillholes& drilling, const Geology& given)
      : drilling_(drilling), lengths_(drilling.samples.category_names.size()) {
    for (std::size_t i = 0; i < drilling.samples.size(); ++i)
      lengths_[drilling.samples.categories[i]] += drilling.samples.length(i);
    for (const GeologicalEvent& event : given.events) {
      if (is_sheet(event)) {
        sheets_.push_back({event, event.cuts() && !ranked_rocks_.empty() ? ranked_rocks_.back() : ""});
      } else {
        (event.cuts() ? ranked_ : unranked_).push_back(event);
      }
      if (event.cuts()) ranked_rocks_.push_back(event.rock);
    }
    for (const std::string& rock : drilling.samples.category_names) {
      if (std::ranges::count(given.events, rock, &GeologicalEvent::rock) == 0) unlisted_.push_back({rock});
    }
  }

  /// The events of all but the sheets, with every series ranked, and the cover too.
  Events hosts() {
    for (GeologicalEvent* layer = nullptr; (layer = first_unranked_layer()) != nullptr;)
      rank_series(layer->series);
    if (const auto top = likely_cover(drilling_);
        top && (ranked_.empty() || ranked_[0].kind != EventKind::series)) {
      const bool covers = std::ranges::none_of(
          sheets_, [&](const RankedSheet& each) { return lies_within(drilling_, index(each.event), *top); });
      const auto is_top = [&](const GeologicalEvent& event) {
        return covers && !event.relation && index(event) == *top;
      };
      if (const Events cover = take(is_top); !cover.empty()) {
        ranked_.insert(ranked_.begin(), cover[0]);
        ranked_[0].relation = Relation::intrudes;
      }
    }
    Events all = ranked_;
    all.insert(all.end(), unranked_.begin(), unranked_.end());
    // Beside a series, a body that does not lie over it is older.
    if (std::ranges::count(all, EventKind::layer, &GeologicalEvent::kind) > 0)
      all.insert(all.end(), unlisted_.begin(), unlisted_.end());
    return all;
  }

  /// A sheet whose age was stated keeps its place. Any other is just younger than the youngest rock that it
  /// lies within.
  void insert_sheets(Events& events) {
    std::ranges::stable_sort(sheets_, std::greater{}, [&](const RankedSheet& each) {
      return each.event.cuts() ? Box::far : lengths_[index(each.event)];
    });
    for (auto& [sheet, after] : sheets_) {
      const auto is_older = [&, &own = sheet](const GeologicalEvent& other) {
        const bool is_cover = &other == events.data() && std::ranges::count(ranked_rocks_, other.rock) == 0 &&
                              likely_cover(drilling_) == index(other);
        return !other.cuts() || (own.cuts() && !is_cover) ||
               lies_within(drilling_, index(own), index(other)) ||
               (other.kind == EventKind::layer && lies_against(drilling_, index(own), index(other)));
      };
      const auto place = after.empty() ? std::ranges::find_if(events, is_older)
                                       : std::ranges::find(events, after, &GeologicalEvent::rock) + 1;
      sheet.relation = Relation::intrudes;
      sheet.blend = {.max_extrapolation = sheet.blend.max_extrapolation};
      sheet.base = {};
      // The oldest rock takes what is left, which a sheet cannot.
      events.insert(std::min(place, events.end() - 1), sheet);
    }
  }

 private:
  struct RankedSheet {
    GeologicalEvent event;
    std::string after;  ///< the rock that is stated to be next younger, if any
  };

  [[nodiscard]] std::size_t index(const GeologicalEvent& event) const {
    return drilling_.samples.category_named(event.rock);
  }

  GeologicalEvent* first_unranked_layer() {
    const auto found = std::ranges::find(unranked_, EventKind::layer, &GeologicalEvent::kind);
    return found == unranked_.end() ? nullptr : &*found;
  }

  /// Removes some of the events that have no rank, and gives them.
  template <class Wanted>
  Events take(Wanted wanted) {
    Events taken;
    for (Events* events : {&unranked_, &unlisted_}) {
      std::ranges::copy_if(*events, std::back_inserter(taken), wanted);
      std::erase_if(*events, wanted);
    }
    return taken;
  }

  /// Ranks a series next, after the bodies that lie over it, of which the smallest is the youngest.
  void rank_series(int series) {
    const Events layers = take([&](const GeologicalEvent& event) {
      return event.kind == EventKind::layer && event.series == series;
    });
    std::vector<std::size_t> rocks;
    for (const GeologicalEvent& layer : layers) rocks.push_back(index(layer));
    Events next = take([&](const GeologicalEvent& event) {
      return !event.is_walled() && lies_over(drilling_, index(event), rocks);
    });
    const auto top = likely_cover(drilling_);
    std::ranges::stable_sort(next, {}, [&](const GeologicalEvent& event) {
      return top == index(event) ? 0 : lengths_[index(event)];
    });
    next.insert(next.end(), layers.begin(), layers.end());
    for (GeologicalEvent& event : next) {
      event.relation = Relation::intrudes;
      ranked_.push_back(std::move(event));
    }
  }

  const Drillholes& drilling_;
  std::vector<double> lengths_;  ///< of each rock's core
  std::vector<std::string> ranked_rocks_;
  Events ranked_, unranked_, unlisted_;
  std::vector<RankedSheet> sheets_;
};

bool continues_series(const Events& events, std::size_t e) {
  return e > 0 && events[e].kind == EventKind::layer && events[e - 1].kind == EventKind::layer &&
         events[e].series == events[e - 1].series;
}

/// Infers the bodies among the hosts, with the first layer of each series standing for all of it.
Events with_bodies_inferred(const Drillholes& drilling, const Geology& given, const Events& hosts,
                            const Ground& ground, Progress& progress) {
  const auto& names = drilling.samples.category_names;
  std::vector<std::size_t> stands_for(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) stands_for[k] = k;
  Geology simple = given;
  simple.events.clear();
  for (std::size_t e = 0; e < hosts.size(); ++e) {
    if (continues_series(hosts, e)) {
      stands_for[drilling.samples.category_named(hosts[e].rock)] =
          drilling.samples.category_named(simple.events.back().rock);
    } else if (hosts[e].kind == EventKind::layer) {
      simple.events.push_back(
          {hosts[e].rock, EventKind::body, Relation::intrudes, {.members = {{.shape = Shape::linear}}}});
    } else {
      simple.events.push_back(hosts[e]);
    }
  }
  std::vector<int> groups(names.size(), no_category);
  std::vector<std::string> group_names;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (stands_for[k] != k || is_sheet(given.event_of(names[k]))) continue;
    groups[k] = static_cast<int>(group_names.size());
    group_names.push_back(names[k]);
  }
  for (std::size_t k = 0; k < names.size(); ++k) groups[k] = groups[stands_for[k]];
  const Drillholes grouped = drilling.regrouped(groups, std::move(group_names));

  Events all;
  for (GeologicalEvent& event :
       infer(grouped, HoleSet(cut_patches(grouped)), std::move(simple), ground, progress).events) {
    std::size_t e = std::ranges::find(hosts, event.rock, &GeologicalEvent::rock) - hosts.begin();
    if (e == hosts.size() || hosts[e].kind != EventKind::layer) {
      all.push_back(std::move(event));
      continue;
    }
    all.push_back(hosts[e]);
    while (++e < hosts.size() && continues_series(hosts, e)) all.push_back(hosts[e]);
  }
  return all;
}

}  // namespace

Geology infer_among_strata(const Drillholes& drilling, Geology given, const Ground& ground,
                           Progress& progress) {
  const auto& names = drilling.samples.category_names;
  if (std::ranges::count_if(given.events, is_sheet) == std::ssize(names))
    given.refuse(given.events.back().line, "sheet",
                 "every rock is a sheet, so none is left for them to lie in.");
  StrataRanking ranking(drilling, given);
  Events events = ranking.hosts();
  const std::size_t bodies = names.size() - std::ranges::count_if(given.events, &GeologicalEvent::is_walled);
  const bool over_layers = !events.empty() && events.back().kind == EventKind::layer;
  if (bodies > (over_layers ? 0 : 1)) {
    events = with_bodies_inferred(drilling, given, events, ground, progress);
  } else if (bodies == 1) {
    const auto& rock = *std::ranges::find_if(
        names, [&](const std::string& each) { return !given.event_of(each).is_walled(); });
    std::erase_if(events, [&](const GeologicalEvent& event) { return event.rock == rock; });
    events.push_back({rock, EventKind::body, Relation::abuts});
  }
  ranking.insert_sheets(events);
  given.events = std::move(events);
  return given;
}

}  // namespace isolith
