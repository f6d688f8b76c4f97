// The inputs of SGeMS's own algorithms, under its names and in its widgets.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "bridge/form.h"
#include "bridge/selection.h"
#include "search/search_options.h"
#include "variogram/variogram.h"

namespace isolith::plugin {

/// One of core's parameters under SGeMS's key.
[[nodiscard]] Field renamed_field(const Parameters& parameters, const std::string& name,
                                  const std::string& key);

/// A field for a parameter that core does not have.
template <class Value>
[[nodiscard]] Field own_field(const std::string& key, Value& value, const std::string& help,
                              Limits limits = {}) {
  return fields_of({parameter(key, value, {.help = help, .limits = limits})}).front();
}

/// The field, which core's faults in the parameter `name` then mark.
[[nodiscard]] Field answering(const std::string& name, Field field);

/// The field, read only if `used` holds by then: SGeMS's files keep stale values in what is switched off.
[[nodiscard]] Field only_if(const std::function<bool()>& used, Field field);

/// A field that only matters under another option, which we refuse or which it only repeats.
[[nodiscard]] Field idle_field(const std::string& key, const std::string& widget, const std::string& help);

/// An option that we do not have. Any number but `off` is refused.
[[nodiscard]] Field refused_field(const std::string& key, const std::string& widget, const std::string& what,
                                  int off = 0);

/// Throws the InputError that says so.
[[noreturn]] void refuse(const std::string& what);

[[nodiscard]] Field variogram_field(std::optional<Variogram>& model, const std::string& help,
                                    const std::string& key = "Variogram");
[[nodiscard]] Field ellipsoid_field(std::optional<Anisotropy>& ellipsoid);

/// Warns where SGeMS would make something else of the same ranges.
void warn_of_range_order(const Variogram& model, Progress& progress);

/// Search_Ellipsoid and AdvancedSearch.
struct SgemsSearch {
  std::optional<Anisotropy> ellipsoid{};
  int max_per_octant = 0;
  int min_octants = 0;

  [[nodiscard]] Fields fields();
  /// Sets the radius and the octants.
  void apply_to(SearchOptions& options, Progress& progress) const;
};

enum class KrigingType { simple, ordinary, trend, local_mean };

/// From any spelling that SGeMS takes. Throws InputError.
[[nodiscard]] KrigingType kriging_type_named(const std::string& text);

/// The powers of x, y and z for each of SGeMS's nine flags that is set. Throws InputError.
[[nodiscard]] std::vector<std::array<int, 3>> trend_powers(const std::string& flags);

}  // namespace isolith::plugin
