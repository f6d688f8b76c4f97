#pragma once

#include "planning/drill_plan.h"
#include "workflows/resources/figure_table.h"

namespace isolith {

/// A plan in tables and sentences.
struct NamedPlan {
  const Prospect& prospect;
  const DrillPlan& plan;

  /// Best first, with their gains.
  [[nodiscard]] FigureTable holes() const;
  [[nodiscard]] FigureTable collars() const;
  [[nodiscard]] FigureTable surveys() const;
  [[nodiscard]] FigureTable prognosis() const;
  /// P10 to P90 of the volume and the metal, now and after the holes.
  [[nodiscard]] FigureTable narrowing() const;
  /// These need a study of spacings.
  [[nodiscard]] FigureTable spacings() const;
  [[nodiscard]] FigureTable periods() const;
  [[nodiscard]] std::string spacing_verdict() const;

  /// What the gains are of, as in "misplaced volume", and their unit.
  [[nodiscard]] std::string stake() const;
  [[nodiscard]] std::string gain_unit() const;
  [[nodiscard]] std::string verdict() const;
  [[nodiscard]] std::string length_text(double length) const;
};

}  // namespace isolith
