#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "data/samples.h"

namespace isolith {

struct AgeOptions {
  std::string age_order{};  ///< names apart by commas, youngest first, or "none"
};

[[nodiscard]] Parameters parameters_of(AgeOptions& options);

/// Categories whose fields are measured and interpolated together.
struct AgeLevel {
  std::vector<std::size_t> categories;
  /// For every category, whether it is younger. What such a rock replaced is unknown, so its samples
  /// say nothing about this level.
  std::vector<bool> younger;

  /// The samples that are not younger, with only their own categories.
  [[nodiscard]] Samples older_samples(const Samples& samples) const;
  /// A category's index among those of older_samples.
  [[nodiscard]] std::size_t place_of(std::size_t category) const;
};

/// Which categories cut or erode which. Those that are not listed are older than all that are, and
/// meet each other as equals.
struct AgeOrder {
  std::size_t categories = 0;
  std::vector<std::size_t> youngest_first{};

  /// Throws ParameterError against `parameter`.
  [[nodiscard]] static AgeOrder parse(std::string_view text, std::span<const std::string> names,
                                      const std::string& parameter = "age-order");
  [[nodiscard]] std::string text(std::span<const std::string> names) const;

  /// From the youngest. An oldest category that stands alone takes what is left, and has no level.
  [[nodiscard]] std::vector<AgeLevel> levels() const;
  /// Turns each level's fields into distances to what the younger rocks leave of each category. The
  /// least of a row is then its only negative one. Without an order, nothing changes.
  void cut(FieldTable& fields) const;
};

}  // namespace isolith
