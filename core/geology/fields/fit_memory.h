#pragma once

#include <any>
#include <map>
#include <optional>
#include <ranges>
#include <set>
#include <span>
#include <string>
#include <type_traits>

#include "data/drillholes.h"
#include "geology/structure/age_order.h"
#include "geology/structure/sheet_intercept.h"
#include "geometry/orientation.h"
#include "geometry/targets.h"
#include "variogram/variogram.h"

namespace isolith {

/// All that one part of a model is fitted from, byte for byte.
class FitKey {
 public:
  template <class... Parts>
  explicit FitKey(const Parts&... parts) {
    add_all(parts...);
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees a pointer in the defaulted comparison
  friend auto operator<=>(const FitKey&, const FitKey&) = default;

 private:
  template <class... Parts>
  void add_all(const Parts&... parts) {
    (add(parts), ...);
  }
  template <class Number>
  requires std::is_arithmetic_v<Number> || std::is_enum_v<Number>
  void add(Number number) { bytes_.append(reinterpret_cast<const char*>(&number), sizeof number); }
  template <class Value>
  void add(const std::optional<Value>& value) {
    value ? add_all(true, *value) : add(false);
  }
  template <std::ranges::sized_range Values>
  void add(const Values& values) {
    add(std::ranges::size(values));
    for (const auto& each : values) add(each);
  }
  void add(const FitKey& other) { bytes_ += other.bytes_; }
  void add(const Point& place) { add_all(place.x, place.y, place.z); }
  void add(const Orientation& dip) { add_all(dip.place, dip.pole, dip.known); }
  void add(const Anisotropy& shape) { add_all(shape.ranges, shape.angles); }
  void add(const Structure& kernel) {
    add_all(kernel.shape, kernel.contribution, kernel.anisotropy, kernel.smoothness);
  }
  void add(const AgeLevel& level) { add_all(level.categories, level.younger, level.relation); }
  void add(const SheetIntercept& each) { add_all(each.number, each.from, each.to, each.rock, each.sheet); }
  void add(const Targets& places);
  void add(const Drillholes& drilling);

  std::string bytes_;
};

/// The parts of the last fit of a model that is being edited. The next fit takes over each part whose data
/// and choices are unchanged, and so gives the same model as a fit from nothing. It is for one thread.
class FitMemory {
 public:
  /// Forgets what the last fit did not use, and everything if the topography is another.
  void begin_fit(std::span<const Point> topography);

  /// The part that was fitted from `key`, or else a new one, which is put down to these rocks.
  template <class Make>
  [[nodiscard]] auto recall(const FitKey& key, std::span<const std::string> rocks, Make make) {
    using Part = decltype(make());
    if (auto earlier = before_.extract(key)) now_.insert(std::move(earlier));
    if (const auto found = now_.find(key); found != now_.end()) return std::any_cast<Part>(found->second);
    Part made = make();
    now_.emplace(key, made);
    refitted_.insert(rocks.begin(), rocks.end());
    return made;
  }
  /// Keeps a part under a further key.
  void keep(const FitKey& key, std::any part) { now_[key] = std::move(part); }

  /// The rocks of which the last fit made any part anew.
  [[nodiscard]] const std::set<std::string>& refitted() const { return refitted_; }

 private:
  FitKey topography_;
  std::map<FitKey, std::any> before_, now_;
  std::set<std::string> refitted_;
};

/// FitMemory::recall, or without a memory a new part. `key` makes the key.
template <class Key, class Make>
[[nodiscard]] auto recalled(FitMemory* memory, Key key, std::span<const std::string> rocks, Make make) {
  return memory != nullptr ? memory->recall(key(), rocks, make) : make();
}

}  // namespace isolith
