#pragma once

#include <array>
#include <string>
#include <string_view>

#include "base/parameter.h"
#include "geology/structure/fault_event.h"

// How a fault's slip is written, in --slip and in geology.toml. Each reader throws InputError.

namespace isolith {

/// At least 0.
[[nodiscard]] double read_slip_size(std::string_view text);
/// Degrees, or normal, reverse, left-lateral or right-lateral.
[[nodiscard]] double read_rake(std::string_view text);

/// One number of a taper.
struct TaperKey {
  const char* name;
  double SlipTaper::*field;
  Limits limits;
  const char* meaning;

  /// The power always is, so that no taper is written as nothing.
  [[nodiscard]] bool is_written(const SlipTaper& taper) const {
    return field == &SlipTaper::power || taper.*field != SlipTaper{}.*field;
  }
};

inline constexpr std::array<TaperKey, 5> taper_keys{
    {{"length", &SlipTaper::length, positive, "from tip to tip along the strike"},
     {"height", &SlipTaper::height, positive, "from tip to tip along the dip"},
     {"taper", &SlipTaper::power, positive, "the slip falls off as (1 - r^2) to this power"},
     {"width", &SlipTaper::width, positive, "rocks this far from the fault have not moved"},
     {"footwall_share", &SlipTaper::footwall_share, {0, 1}, "of the movement"}}};

/// Whether the slip dies out along the fault, so that it needs a centre.
[[nodiscard]] inline bool has_tips(const SlipTaper& taper) {
  return taper.length < Box::far || taper.height < Box::far;
}

/// Overrules the fault's slip by text such as "62", "reverse", "62 rake -60", "independent" or
/// "62 normal centre 100,200,50 length 900 height 400". A size that has no taper beside it is the same
/// everywhere.
void read_slip(std::string_view text, FaultEvent& fault);
/// The text that read_slip turns back into exactly this. Empty if nothing is said of the slip.
[[nodiscard]] std::string slip_text(const FaultEvent& fault);

}  // namespace isolith
