#include "geology/faults/fault_order.h"

#include <algorithm>

#include "base/text.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

/// A pick is on a fault if it is within this share of its own fault's size.
constexpr double on_a_fault = 0.01;
/// So few of a mesh's points may poke through the fault that it ends on.
constexpr double stray_picks = 0.02;

std::vector<double> heights_over(const Fault& fault, std::span<const Point> places) {
  std::vector<double> heights(places.size());
  std::ranges::transform(places, heights.begin(),
                         [&](const Point& each) { return fault.surface.over(each); });
  return heights;
}

/// The share of a fault's departure from a smooth surface that remains once it may step where `heights`
/// change sign.
double left_after_step(const Fault& fault, std::span<const double> heights) {
  const double size = norm(fault.surface.extent().size());
  const std::size_t smooth = fault.picks.size() >= 10 ? 6 : 3;
  std::array<double, 2> left{};
  for (std::size_t stepped = 0; stepped < 2; ++stepped) {
    const std::size_t n = smooth + stepped;
    std::vector<double> normal(n * n), sums(n);
    for (std::size_t p = 0; p < fault.picks.size(); ++p) {
      const auto [x, y, z] = fault.surface.frame().local(fault.picks[p]) * (1 / size);
      std::array<double, 7> terms{1, x, y, x * x, x * y, y * y};
      terms[smooth] = heights[p] > 0 ? 1 : 0;
      left[stepped] += z * z;
      for (std::size_t i = 0; i < n; ++i) {
        sums[i] += terms[i] * z;
        for (std::size_t j = 0; j < n; ++j) normal[i * n + j] += terms[i] * terms[j] + (i == j ? 1e-9 : 0);
      }
    }
    if (!invert_positive_definite(n, normal.data())) return 1;
    for (std::size_t i = 0; i < n * n; ++i)
      left[stepped] -=
          sums[i / n] * sums[i % n] * normal[std::min(i / n, i % n) * n + std::max(i / n, i % n)];
  }
  const double noise = 1e-6 * static_cast<double>(fault.picks.size());
  return (left[1] + noise) / (left[0] + noise);
}

/// Whether the picks show the first to be the younger.
bool looks_younger(const Fault& one, const Fault& other) {
  const std::vector<double> own = heights_over(other, one.picks), others = heights_over(one, other.picks);
  if (only_wall(own, norm(one.surface.extent().size()))) return false;
  return only_wall(others, norm(other.surface.extent().size())) ||
         left_after_step(other, others) < left_after_step(one, own);
}

std::vector<std::string> stated_younger(const FaultEvent& fault) {
  std::vector<std::string> names = fault.younger_faults;
  if (fault.ends_on) names.insert(names.end(), fault.ends_on->begin(), fault.ends_on->end());
  return names;
}

[[noreturn]] void refuse_circle(const Geology& geology, const std::vector<std::size_t>& left) {
  const auto& faults = geology.faults;
  std::vector<std::size_t> path{left[0]};
  while (std::ranges::count(path, path.back()) < 2) {
    const auto younger = stated_younger(faults[path.back()]);
    path.push_back(*std::ranges::find_if(
        left, [&](std::size_t k) { return std::ranges::count(younger, faults[k].name) > 0; }));
  }
  std::vector<std::string> steps;
  std::size_t line = 0;
  bool ends = false;
  for (auto k = std::ranges::find(path, path.back()); k + 1 != path.end(); ++k) {
    const FaultEvent &older = faults[*k], &younger = faults[*(k + 1)];
    const bool by_ending = std::ranges::count(older.younger_faults, younger.name) == 0;
    steps.push_back(
        fmt::format("\"{}\" {} \"{}\"", older.name, by_ending ? "ends on" : "is older than", younger.name));
    if (by_ending || !ends) line = older.line;
    ends |= by_ending;
  }
  geology.refuse(
      line, ends ? "ends-on" : "fault-order",
      fmt::format("the order of the faults goes round in a circle: {}. A fault can only end on, or be "
                  "offset by, one that comes before it. Say which is the youngest, and remove the "
                  "statement that contradicts it.",
                  join(steps, ", and ")));
}

}  // namespace

bool may_have_strays(std::size_t picks) { return stray_picks * static_cast<double>(picks) > 1; }

std::optional<bool> only_wall(std::span<const double> heights, double size) {
  const auto above = std::ranges::count_if(heights, [&](double each) { return each > on_a_fault * size; });
  const auto below = std::ranges::count_if(heights, [&](double each) { return each < -on_a_fault * size; });
  if (static_cast<double>(std::min(above, below)) > stray_picks * static_cast<double>(heights.size()))
    return std::nullopt;
  return above > below;
}

std::vector<std::size_t> order_faults(const Geology& geology, std::span<const Fault> unmoved,
                                      std::span<const std::size_t> younger_rocks) {
  const std::size_t count = unmoved.size();
  std::vector<std::size_t> order, left;
  std::vector<std::vector<bool>> younger(count);
  for (std::size_t k = 0; k < count; ++k) {
    left.push_back(k);
    for (std::size_t j = 0; j < count; ++j)
      younger[k].push_back(j != k && looks_younger(unmoved[j], unmoved[k]));
  }
  const auto rank_of = [&](std::size_t k) {
    const auto stated = stated_younger(geology.faults[k]);
    const bool must_wait = std::ranges::any_of(
        left, [&](std::size_t j) { return std::ranges::count(stated, unmoved[j].name) > 0; });
    return std::tuple{must_wait, std::ranges::count_if(left, [&](std::size_t j) { return younger[k][j]; }),
                      younger_rocks[k], -std::ssize(unmoved[k].picks)};
  };
  while (!left.empty()) {
    const auto next = std::ranges::min_element(left, {}, rank_of);
    if (std::get<0>(rank_of(*next))) refuse_circle(geology, left);
    order.push_back(*next);
    left.erase(next);
  }
  return order;
}

}  // namespace isolith
