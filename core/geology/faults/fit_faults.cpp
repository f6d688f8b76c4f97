#include "geology/faults/fit_faults.h"

#include <algorithm>
#include <unordered_map>

#include "base/text.h"
#include "geology/faults/fault_order.h"
#include "geology/faults/fault_placing.h"
#include "geology/faults/fault_report.h"
#include "geology/faults/rock_ages.h"
#include "geology/faults/slip_fit.h"
#include "interpolation/potential/series.h"

namespace isolith {
namespace {

constexpr std::size_t max_kept_picks = 2000;

bool has_rock(const Marker& marker, std::span<const std::string> listed, std::span<const std::string> rocks) {
  return std::ranges::any_of(marker.rocks, [&](int rock) {
    return rock != no_category && std::ranges::count(listed, rocks[rock]) > 0;
  });
}

class FaultFitter {
 public:
  FaultFitter(const FaultedData& data, std::span<const FaultPicks> picks, Geology& geology)
      : data_(data),
        geology_(geology),
        drilled_(bounding_box(data.samples.points)),
        spacing_(marker_spacing(data.markers)) {
    if (spacing_ == 0) spacing_ = std::max(norm(drilled_.size()) / 5, 1e-6);
    for (const FaultPicks& each : picks) geology.fault_for(each.name);
    for (const FaultEvent& event : geology.faults) {
      FaultPicks& own = picks_.emplace_back(*std::ranges::find(picks, event.name, &FaultPicks::name));
      const std::vector<Point> all = std::exchange(own.places, {});
      for (const std::size_t i : spread_rows(all, {}, max_kept_picks)) own.places.push_back(all[i]);
      unmoved_.push_back({own.name, FaultSurface(own), {}, {}, false, own.places});
    }
    slips_.resize(picks_.size());
    ages_.resize(picks_.size());
  }

  FaultNetwork fit(Progress& progress) {
    // The first round tells the blocks apart by the picks as they lie, and the second by the first's faults.
    FaultNetwork network{unmoved_};
    const bool is_stated = std::ranges::all_of(geology_.faults, [&](const FaultEvent& each) {
      return each.slip && each.rake &&
             each.younger_rocks.size() + each.older_rocks.size() >= data_.samples.category_names.size();
    });
    const int rounds = picks_.size() > 1 && !is_stated ? 2 : 1;
    progress.start("Fitting the faults", rounds * picks_.size());
    std::vector<std::size_t> order;
    for (int round = 0; round < rounds; ++round) {
      std::vector<std::size_t> younger_rocks(ages_.size());
      std::ranges::transform(ages_, younger_rocks.begin(), [](const std::vector<double>& own) {
        return std::ranges::count_if(own, [](double lead) { return lead > 0; });
      });
      order = order_faults(geology_, unmoved_, younger_rocks);
      const FaultNetwork earlier = std::exchange(network, {});
      locate_markers(earlier);
      for (const std::size_t k : order) {
        network.each.push_back(place_fault(network, picks_[k], geology_.faults[k], drilled_));
        fit_last(network, earlier, k);
        progress.advance();
      }
    }
    for (std::size_t n = 0; n < order.size(); ++n)
      report_fault({network, n, slips_[order[n]], !picks_[order[n]].dips.empty()}, data_.samples, spacing_,
                   progress);
    record(network, order, progress);
    return network;
  }

 private:
  void locate_markers(const FaultNetwork& faults) {
    walls_.clear();
    on_faults_.clear();
    for (const Marker& marker : data_.markers) {
      walls_.push_back(faults.walls_at(marker.place));
      on_faults_.push_back(faults_at(faults, marker.place, spacing_));
    }
  }

  void fit_last(FaultNetwork& network, const FaultNetwork& earlier, std::size_t k) {
    const std::size_t last = network.each.size() - 1;
    Fault& fault = network.each[last];
    const FaultEvent& event = geology_.faults[k];
    FaultWalls others;
    others.set().reset(std::ranges::find(earlier.each, fault.name, &Fault::name) - earlier.each.begin());
    std::unordered_map<FaultWalls, int> blocks;
    std::vector<Marker> markers;
    for (std::size_t i = 0; i < data_.markers.size(); ++i) {
      Marker marker = data_.markers[i];
      const auto [place, walls] = network.restore(marker.place, last);
      if ((on_faults_[i] & others).any() || network.beyond_its_end(last, walls) ||
          faults_at(network, marker.place, spacing_)[last] ||
          has_rock(marker, event.younger_rocks, data_.samples.category_names))
        continue;
      marker.place = place;
      marker.block = blocks.try_emplace(walls_[i] & others, static_cast<int>(blocks.size())).first->second;
      markers.push_back(marker);
    }
    slips_[k] = fit_slip(fault, event, markers, spacing_);
    fault.slip = slips_[k].slip;
    fault.slip_error = slips_[k].error;
    ages_[k] = youth_of_rocks(data_, slips_[k].still);
  }

  void record(const FaultNetwork& network, std::span<const std::size_t> order, Progress& progress) {
    std::vector<FaultEvent> events;
    std::vector<std::vector<double>> youths;
    std::vector<std::string> names;
    bool inferred = false;
    for (std::size_t n = 0; n < order.size(); ++n) {
      const Fault& fault = network.each[n];
      FaultEvent& event = events.emplace_back(geology_.faults[order[n]]);
      youths.push_back(ages_[order[n]]);
      event.slip = fault.slip.size;
      event.rake = fault.slip.rake;
      if (fault.slip.taper != SlipTaper{}) event.taper = fault.slip.taper;
      const bool is_open = !event.ends_on;
      event.ends_on.emplace();
      for (const FaultEnding& ending : fault.endings) event.ends_on->push_back(network.each[ending.on].name);
      if (is_open && !event.ends_on->empty()) {
        progress.note(fmt::format("Chose --ends-on \"{}={}\", since it has no picks beyond.", event.name,
                                  join(*event.ends_on, ",")));
      }
      inferred |= n > 0 && std::ranges::count(event.younger_faults, names.back()) == 0;
      event.younger_faults.assign(names.end() - (n > 0 ? 1 : 0), names.end());
      names.push_back(event.name);
    }
    if (inferred) progress.note(fmt::format("Chose --fault-order \"{}\", youngest first.", join(names, ",")));
    geology_.faults = std::move(events);
    if (std::ranges::any_of(data_.markers, [](const Marker& each) { return each.rocks[0] != no_category; }))
      date_rocks(data_.samples.category_names, youths, geology_, progress);
  }

  const FaultedData& data_;
  Geology& geology_;
  Box drilled_;
  double spacing_;
  // These have one for each of the geology's faults, in the order in which it had them.
  std::vector<FaultPicks> picks_;
  std::vector<Fault> unmoved_;
  std::vector<FittedSlip> slips_;
  std::vector<std::vector<double>> ages_;
  // And these one for each marker.
  std::vector<FaultWalls> walls_, on_faults_;
};

}  // namespace

void check_fault_names(const Geology& geology, std::span<const FaultPicks> picks) {
  std::vector<std::string> names(picks.size());
  std::ranges::transform(picks, names.begin(), &FaultPicks::name);
  for (const FaultEvent& event : geology.faults) {
    std::vector<std::string> named{event.name};
    named.insert(named.end(), event.younger_faults.begin(), event.younger_faults.end());
    if (event.ends_on) named.insert(named.end(), event.ends_on->begin(), event.ends_on->end());
    for (const std::string& name : named) {
      if (std::ranges::count(names, name) > 0) continue;
      const bool of_slip = name == event.name && (event.slip || event.rake || event.independent);
      geology.refuse(event.line, of_slip && !names.empty() ? "slip" : "faults",
                     fmt::format("the fault \"{}\" has no picks{}. Give them with --faults.{}", name,
                                 closest_name_hint(name, names),
                                 names.empty() ? "" : " The faults are " + join(names, ", ") + "."));
    }
  }
}

std::shared_ptr<const FaultNetwork> fit_faults(const FaultedData& data, std::span<const FaultPicks> picks,
                                               Geology& geology, Progress& progress) {
  if (picks.size() > max_faults) {
    throw ParameterError("faults",
                         fmt::format("there are {} faults, and the maximum is {}. Check that a column "
                                     "\"fault\" names each pick's fault.",
                                     picks.size(), max_faults));
  }
  return std::make_shared<const FaultNetwork>(FaultFitter(data, picks, geology).fit(progress));
}

}  // namespace isolith
