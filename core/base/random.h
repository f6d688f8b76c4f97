#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isolith {

/// What a stream of random numbers is for. The values are part of every seeded result: never change one.
enum class Purpose : std::uint32_t {
  servo_path = 1,
  demo = 2,
  sgs_path = 10,
  sgs_value = 11,
  tie_break = 12,
  gaussian_field = 13,
  sis_class = 14,
  sis_value = 15,
  category_check = 16,
  field_nugget = 30,
  snesim_path = 20,
  snesim_value = 21,
  jackknife = 50,
  contact_shift = 51,
};

/// Counter-based random numbers (Philox 4x32-10): a pure function of seed, realization, purpose and
/// node, so a draw is the same in any order, batch or thread.
class Random {
 public:
  Random(std::uint64_t seed, std::uint32_t realization, Purpose purpose)
      : seed_(seed), realization_(realization), purpose_(purpose) {}

  /// 128 random bits.
  [[nodiscard]] std::array<std::uint32_t, 4> bits(std::uint64_t node) const;
  /// The bits of the nodes from `first` on, one after another. It is several times as fast for many.
  void fill(std::uint64_t first, std::span<std::uint32_t> out) const;
  /// Uniform in (0, 1), never either end.
  [[nodiscard]] double uniform(std::uint64_t node) const;
  /// Standard normal.
  [[nodiscard]] double normal(std::uint64_t node) const;
  /// 0 to count - 1 in random order.
  [[nodiscard]] std::vector<std::uint32_t> permutation(std::size_t count) const;

 private:
  std::uint64_t seed_;
  std::uint32_t realization_;
  Purpose purpose_;
};

}  // namespace isolith
