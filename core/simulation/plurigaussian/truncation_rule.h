#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// A bit for each rock.
using RockSet = std::uint32_t;

/// The values of a hidden field that lie above `low` and up to `high`, as standard normal probabilities.
struct Slice {
  double low = 0;
  double high = 1;

  [[nodiscard]] double width() const { return high - low; }
};

/// Which rock the values of some independent Gaussian fields stand for. A cut divides one field into slices,
/// and each slice is a rock or is cut again. Rocks can touch only where their slices do.
class TruncationRule {
 public:
  static constexpr std::size_t max_rocks = 32;

  struct Cut {
    std::size_t field = 0;
    std::vector<RockSet> slices{};  ///< from the field's low values up

    [[nodiscard]] RockSet rocks() const;
    /// The slice that holds a rock, or the number of slices.
    [[nodiscard]] std::size_t slice_of(int rock) const;
  };

  /// Each cut comes after the one whose slice it divides. Fields are numbered from 0, without gaps.
  TruncationRule(std::vector<Cut> cuts, std::vector<std::string> rocks);

  /// As in "Shale, (Silt, Sand), Lime". The list is cut from field G1, and each bracket from a field of its
  /// own, unless it names one, as in "G2(A, B), G2(C, D)". Throws ParameterError against "rule".
  [[nodiscard]] static TruncationRule parse(std::string_view text, std::vector<std::string> rocks);
  [[nodiscard]] std::string text() const;
  /// Throws InputError for fewer than two rocks, or too many.
  static void check_rocks(std::span<const std::string> rocks);

  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  [[nodiscard]] const std::vector<std::string>& rocks() const { return rocks_; }
  [[nodiscard]] std::size_t fields() const { return fields_; }
  /// "G1", "G2" and so on.
  [[nodiscard]] std::vector<std::string> field_names() const;
  /// The cut that divides these rocks, or the number of cuts for a single rock.
  [[nodiscard]] std::size_t cut_of(RockSet rocks) const;

  /// The ends of the slices that give the rocks these proportions, cut after cut, as probabilities.
  void find_limits(std::span<const double> proportions, std::vector<double>& limits) const;
  [[nodiscard]] std::vector<double> limits(std::span<const double> proportions) const;
  /// A cut's part of the limits: one more than it has slices.
  [[nodiscard]] std::span<const double> limits_of(std::size_t cut, std::span<const double> limits) const {
    return limits.subspan(starts_[cut], cuts_[cut].slices.size() + 1);
  }
  /// Whether the rock tells anything of the field.
  [[nodiscard]] bool depends_on(int rock, std::size_t field) const { return slot(rock, field) >= 0; }
  [[nodiscard]] Slice slice_of(int rock, std::size_t field, std::span<const double> limits) const;
  /// Whether some field must pass through another rock to go from one of these to the other.
  [[nodiscard]] bool keeps_apart(int first, int second, std::span<const double> limits) const;

 private:
  [[nodiscard]] int slot(int rock, std::size_t field) const { return slots_[rock * fields_ + field]; }
  [[nodiscard]] std::string text_of(std::size_t cut, bool with_fields) const;

  std::vector<Cut> cuts_;
  std::vector<std::string> rocks_;
  std::size_t fields_ = 0;
  std::vector<std::size_t> starts_;  ///< of each cut among the limits, and then their number
  std::vector<int> parents_;         ///< the limit below the slice of its own field that a cut divides, or -1
  std::vector<int> slots_;           ///< likewise below each rock's slice of each field
};

}  // namespace isolith
