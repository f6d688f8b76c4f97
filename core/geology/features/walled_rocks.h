#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "geology/features/feature.h"
#include "geology/strata/horizon.h"
#include "geology/strata/layer_stack.h"
#include "geology/strata/sheet.h"
#include "geology/structure/sheet_intercept.h"

namespace isolith {

/// Rocks that are modelled by their walls: the sheets of some rocks, or the layers of a series. Each of its
/// rocks cuts those that follow it in the level.
class WalledRocks : public Feature {
 public:
  /// Gives the walls of each stratum, in its own frame.
  using WallFunction = std::function<std::vector<Walls>(Plans&)>;

  /// The field of a rock that has no sheet at all.
  static constexpr double nowhere = 1e6;

  /// Of layers.
  WalledRocks(std::shared_ptr<const Drillholes> drilling, AgeLevel level, std::vector<Stratum> strata,
              WallFunction walls);
  /// Of a sheet for each stratum. `ground` is the one that they were fitted with.
  WalledRocks(std::shared_ptr<const Drillholes> drilling, AgeLevel level, std::vector<Stratum> strata,
              std::vector<Sheet> sheets, Ground ground);

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override;
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;
  [[nodiscard]] Strata strata() const override;
  /// At places down the holes of these numbers, each as if its own hole had not been drilled. The other
  /// holes' intercepts keep their sheets.
  [[nodiscard]] FieldTable down_holes_without(const Targets& places, std::span<const int> holes,
                                              Progress& progress) const;

  /// Strata::heights, likewise if there are `holes`.
  [[nodiscard]] FieldTable heights(const Targets& places, std::span<const int> holes = {}) const;

  /// As its frame has restored them.
  [[nodiscard]] const std::shared_ptr<const Drillholes>& drilling() const { return drilling_; }
  /// None for layers.
  [[nodiscard]] const std::vector<Sheet>& sheets() const { return *sheets_; }
  /// With no maximum extrapolation.
  [[nodiscard]] WalledRocks endless() const;
  /// Its sheets fitted again to other intercepts.
  [[nodiscard]] WalledRocks correlated_as(std::span<const SheetIntercept> intercepts) const;

 private:
  std::shared_ptr<const Drillholes> drilling_;
  AgeLevel level_;
  std::vector<Stratum> strata_;
  std::shared_ptr<const std::vector<Sheet>> sheets_ = std::make_shared<const std::vector<Sheet>>();
  Ground ground_;
  WallFunction walls_;
};

/// The level's rocks as the sheets that `intercepts` gives. `reaches` has for each rock the distance beyond
/// its intercepts at which a sheet ends, and those that are unset are filled in.
[[nodiscard]] WalledRocks sheets_of(std::shared_ptr<const Drillholes> drilling, const AgeLevel& level,
                                    std::span<const SheetIntercept> intercepts,
                                    std::span<std::optional<double>> reaches, const Ground& ground);

[[nodiscard]] WalledRocks layers_of(std::shared_ptr<const Drillholes> drilling, const AgeLevel& level,
                                    LayerStack stack);

}  // namespace isolith
