// Sheets whose walls are formulas, in one host rock.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "mesh/solids.h"

namespace isolith::test {

struct AnalyticSheet {
  using Formula = std::function<double(double along, double up_dip)>;

  int rock = 1;
  Formula middle, thickness;  ///< along the frame's pole
};

/// Rock 0 is the host. Fields are the distances to the nearest wall of each rock, as a model's are.
struct AnalyticStrata {
  PlaneFrame frame{};
  std::vector<AnalyticSheet> sheets{};
  std::size_t rocks = 2;

  [[nodiscard]] FieldTable heights(const Targets& targets) const {
    FieldTable table(targets.size(), 2 * sheets.size());
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const Point p = frame.local(targets[i]);
      for (std::size_t s = 0; s < sheets.size(); ++s) {
        const double over = p.z - sheets[s].middle(p.x, p.y), half = sheets[s].thickness(p.x, p.y) / 2;
        table(i, 2 * s) = over - half;
        table(i, 2 * s + 1) = over + half;
      }
    }
    return table;
  }

  [[nodiscard]] Strata strata() const {
    Strata all{{}, [this](const Targets& targets) { return heights(targets); }};
    for (const AnalyticSheet& sheet : sheets) all.each.push_back({"sheet", sheet.rock, true, frame});
    return all;
  }

  [[nodiscard]] FieldFunction fields() const {
    return [this](const Targets& targets, Progress&) {
      const FieldTable walls = heights(targets);
      FieldTable table(targets.size(), rocks, 1e6);
      for (std::size_t i = 0; i < targets.size(); ++i) {
        table(i, 0) = -1e6;
        for (std::size_t s = 0; s < sheets.size(); ++s) {
          const double outside = std::max(walls(i, 2 * s), -walls(i, 2 * s + 1));
          table(i, sheets[s].rock) = std::min(table(i, sheets[s].rock), outside);
          table(i, 0) = std::max(table(i, 0), -outside);
        }
      }
      return table;
    };
  }

  [[nodiscard]] std::vector<Solid> solids(const ModelSpace& space, const Point& cell) const {
    Progress progress;
    return mesh_solids(fields(), std::vector<std::string>(rocks, "rock"), space, cell, progress, {},
                       std::vector{strata()})
        .solids;
  }
};

inline AnalyticSheet::Formula constant(double value) {
  return [value](double, double) { return value; };
}

}  // namespace isolith::test
