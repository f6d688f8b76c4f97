#include "workflows/demo/tutorials/demo_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/parameter.h"
#include "base/random.h"
#include "base/text.h"
#include "data/trace.h"
#include "formats/files/atomic_file.h"

namespace isolith {
namespace {

/// The text of the tables, which grows hole by hole. Depths are counted in decimetres, as core is logged.
class DrillingRecords {
 public:
  explicit DrillingRecords(const TutorialDeposit& deposit)
      : assays("HoleID,From,To," + join(deposit.values, ",") + ",Density\n"), deposit_(deposit) {}

  void drill(const std::string& name, const LaidOutHole& hole) {
    const Point top{hole.x, hole.y, std::round(10 * deposit_.topography(hole.x, hole.y)) / 10};
    const Point mapped = deposit_.corner + top;
    collar +=
        fmt::format("{},{:.1f},{:.1f},{:.1f},{:.1f}\n", name, mapped.x, mapped.y, mapped.z, hole.length);
    const Trace trace(top, survey_hole(name, hole));
    const auto middle = [&](int decimetre) { return trace.at(0.1 * decimetre + 0.05); };
    const int end = static_cast<int>(10 * hole.length);
    std::string_view rock = deposit_.rock(middle(0));
    for (int from = 0, to = 1; to <= end; ++to) {
      const std::string_view next = to < end ? deposit_.rock(middle(to)) : std::string_view();
      if (deposit_.above_fault && deposit_.above_fault(middle(to - 1)) * deposit_.above_fault(middle(to)) < 0)
        faults += fmt::format("F1,{},{:.1f}\n", name, 0.1 * to);
      if (next == rock) continue;
      lithology += fmt::format("{},{:.1f},{:.1f},{}\n", name, 0.1 * from, 0.1 * to, rock);
      if (std::ranges::count(deposit_.ore, rock) > 0) assay(name, trace, rock, from, to);
      from = to;
      rock = next;
    }
  }

  std::string collar = "HoleID,Easting_m,Northing_m,Elevation_m,Depth\n";
  std::string survey = "HoleID,Depth,Azimuth,Dip\n";
  std::string lithology = "HoleID,From,To,Rock\n";
  std::string faults = "Fault,HoleID,Depth\n";
  std::string assays;

 private:
  /// Inclined holes flatten and turn a little with depth.
  std::vector<Station> survey_hole(const std::string& name, const LaidOutHole& hole) {
    std::vector<Station> stations;
    for (int i = 0; i == 0 || (hole.dip < 90 && 50 * i <= hole.length); ++i) {
      const double azimuth = hole.azimuth + i, dip = hole.dip - 0.5 * i;
      stations.push_back({50.0 * i, hole_direction(azimuth, dip)});
      survey += fmt::format("{},{},{:.1f},{:.1f}\n", name, 50 * i, azimuth, -dip);
    }
    return stations;
  }

  void assay(const std::string& name, const Trace& trace, std::string_view rock, int from, int to) {
    const int count = static_cast<int>(std::ceil((to - from) / (10 * deposit_.sample_length)));
    const double error = deposit_.sampling_error;
    for (int i = 0; i < count; ++i) {
      const int first = from + (to - from) * i / count, last = from + (to - from) * (i + 1) / count;
      const std::vector<double> truth = deposit_.grades(rock, trace.at(0.05 * (first + last)));
      assays += fmt::format("{},{:.1f},{:.1f}", name, 0.1 * first, 0.1 * last);
      for (std::size_t k = 0; k + 1 < truth.size(); ++k)
        assays += fmt::format(",{:.3f}", truth[k] * std::exp(error * (errors_.normal(draws_++) - error / 2)));
      assays += fmt::format(",{:.2f}\n", truth.back() * (1 + 0.01 * errors_.normal(draws_++)));
    }
  }

  const TutorialDeposit& deposit_;
  Random errors_{2, 0, Purpose::demo};
  std::uint64_t draws_ = 0;
};

/// Spot heights on a square pattern, which goes well beyond the holes.
std::string topography_table(const TutorialDeposit& deposit) {
  const double step = 10 * std::ceil(deposit.size.x / 300);
  std::string table = "Easting_m,Northing_m,Elevation_m\n";
  for (int j = -3; (j - 3) * step <= deposit.size.y; ++j) {
    for (int i = -3; (i - 3) * step <= deposit.size.x; ++i) {
      const Point place = deposit.corner + Point{i * step, j * step, deposit.topography(i * step, j * step)};
      table += fmt::format("{:.0f},{:.0f},{:.1f}\n", place.x, place.y, place.z);
    }
  }
  return table;
}

std::string lease_table(const TutorialDeposit& deposit) {
  const Point low = deposit.corner, high = low + deposit.size;
  return fmt::format(
      "Easting_m,Northing_m\n{0:.0f},{1:.0f}\n{2:.0f},{1:.0f}\n{2:.0f},{3:.0f}\n{0:.0f},{3:.0f}\n", low.x,
      low.y, high.x, high.y);
}

}  // namespace

std::vector<std::string> tutorial_names() { return {"porphyry", "gold-vein", "coal"}; }

TutorialDeposit tutorial_deposit(std::string_view name) {
  constexpr std::array deposits{porphyry_deposit, gold_vein_deposit, coal_deposit};
  return deposits.at(choice_index(name, tutorial_names()))();
}

DemoTables write_demo_tables(const TutorialDeposit& deposit,
                             const std::function<std::filesystem::path(const std::string&)>& place_of) {
  DrillingRecords records(deposit);
  for (std::size_t i = 0; i < deposit.holes.size(); ++i)
    records.drill(fmt::format("{}{:03}", deposit.hole_prefix, i + 1), deposit.holes[i]);
  const auto write = [&](const char* name, const std::string& text) {
    std::filesystem::path file = place_of(name);
    write_file(file, [&](std::ostream& out) { out << text; });
    return file;
  };
  return {.collar = write("collar.csv", records.collar),
          .survey = write("survey.csv", records.survey),
          .lithology = write("lithology.csv", records.lithology),
          .assays = write("assays.csv", records.assays),
          .topography = write("topography.csv", topography_table(deposit)),
          .boundary = deposit.has_lease ? write("lease.csv", lease_table(deposit)) : std::filesystem::path(),
          .faults = deposit.above_fault ? write("faults.csv", records.faults) : std::filesystem::path(),
          .values = deposit.values,
          .waste = deposit.waste,
          .slip = deposit.slip};
}

DemoTables write_demo_tables(std::string_view name, const std::filesystem::path& folder) {
  const TutorialDeposit deposit = tutorial_deposit(name);
  // If this fails, so does the first file, with a message that names it.
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  return write_demo_tables(deposit, [&](const std::string& file) { return folder / file; });
}

}  // namespace isolith
