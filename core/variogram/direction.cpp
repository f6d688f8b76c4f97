#include "base/error.h"
#include "base/text.h"
#include "geometry/anisotropy.h"
#include "variogram/experimental.h"

namespace isolith {

Direction Direction::parse(std::string_view text) {
  const auto n = to_numbers(text);
  if (n.empty() || n.size() > 4) {
    throw InputError(fmt::format(
        "\"{}\" is not an azimuth and an optional dip, tolerance and bandwidth, as in \"30,-20,22.5,50\".",
        text));
  }
  Direction out{.azimuth = n[0]};
  if (n.size() > 1) out.dip = n[1];
  if (n.size() > 2) out.tolerance = n[2];
  if (n.size() > 3) out.bandwidth = n[3];
  if (std::abs(out.dip) > 90) throw InputError(fmt::format("a dip is from -90 to 90, not {}.", out.dip));
  if (out.tolerance <= 0 || out.tolerance > 90) {
    throw InputError(fmt::format("a tolerance is above 0 and at most 90 degrees, not {}.", out.tolerance));
  }
  if (out.bandwidth <= 0) throw InputError(fmt::format("a bandwidth is above 0, not {}.", out.bandwidth));
  return out;
}

std::string Direction::text() const {
  const std::array numbers{azimuth, dip, tolerance, bandwidth};
  return numbers_text(std::span(numbers).first(std::isinf(bandwidth) ? 3 : 4));
}

Point Direction::axis() const { return Anisotropy{.angles = {azimuth, dip, 0}}.axes()[0]; }

}  // namespace isolith
