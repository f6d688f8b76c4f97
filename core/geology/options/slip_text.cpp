#include "geology/options/slip_text.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

struct SlipSense {
  std::string_view word;
  double rake;
};

constexpr std::array<SlipSense, 7> slip_senses{{{"normal", -90},
                                                {"reverse", 90},
                                                {"left-lateral", 0},
                                                {"right-lateral", 180},
                                                {"thrust", 90},
                                                {"sinistral", 0},
                                                {"dextral", 180}}};

std::optional<double> rake_of_sense(std::string_view text) {
  const std::string word = lower_case(text);
  const auto found = std::ranges::find(slip_senses, word, &SlipSense::word);
  return found == slip_senses.end() ? std::nullopt : std::optional(found->rake);
}

/// The words of a slip, taken one by one.
class SlipWords {
 public:
  explicit SlipWords(std::string_view text) : words_(split(lower_case(text), " \t,")) {
    std::erase(words_, "");
  }

  [[nodiscard]] bool done() const { return next_ == words_.size(); }
  std::string take() { return done() ? "" : words_[next_++]; }
  double number_for(const std::string& key, const Limits& limits = {}) {
    const auto value = to_number(take());
    if (!value)
      throw InputError(
          fmt::format("\"{}\" needs {} after it.", key, key.starts_with("cent") ? "X,Y,Z" : "a number"));
    if (!limits.allow(*value))
      throw InputError(fmt::format("{} must be {}, not {}.", key, limits.text(), *value));
    return *value;
  }

 private:
  std::vector<std::string> words_;
  std::size_t next_ = 0;
};

FaultEvent slip_in(std::string_view text) {
  FaultEvent said;
  SlipTaper taper;
  bool tapered = false, centred = false;
  const auto set_once = [](std::optional<double>& field, double value, const char* what) {
    if (field)
      throw InputError(fmt::format(
          "there are two {}. Decimals take a point, and an oblique slip is given as in \"62 rake -60\".",
          what));
    field = value;
  };
  for (SlipWords words(text); !words.done();) {
    const std::string word = words.take();
    const auto key =
        std::ranges::find(taper_keys, word == "footwall-share" ? "footwall_share" : word, &TaperKey::name);
    if (to_number(word)) {
      set_once(said.slip, read_slip_size(word), "sizes");
    } else if (word == "rake" || rake_of_sense(word)) {
      set_once(said.rake, read_rake(word == "rake" ? words.take() : word), "directions");
    } else if (word == "independent") {
      said.independent = true;
    } else if (word == "centre" || word == "center") {
      for (std::size_t axis = 0; axis < 3; ++axis) taper.centre[axis] = words.number_for(word);
      tapered = centred = true;
    } else if (key != taper_keys.end()) {
      taper.*key->field = words.number_for(word, key->limits);
      tapered = true;
    } else {
      throw InputError(
          fmt::format("cannot read \"{}\". Give the slip as in \"62\", \"62 reverse\", \"left-lateral\", "
                      "\"62 rake -60\" or \"independent\".",
                      word));
    }
  }
  if (has_tips(taper) && !centred)
    throw InputError(
        "a length or a height needs the place of the greatest slip, as in \"centre 100,200,50\".");
  if (tapered) said.taper = taper;
  return said;
}

}  // namespace

double read_slip_size(std::string_view text) {
  const auto size = to_number(text);
  if (!size) throw InputError(fmt::format("\"{}\" is not a number.", text));
  if (*size < 0) {
    throw InputError(fmt::format(
        "a slip is a distance of at least 0, not {}. If the hanging wall moved up, give {} and \"reverse\".",
        *size, -*size));
  }
  return *size;
}

double read_rake(std::string_view text) {
  const auto rake = to_number(text) ? to_number(text) : rake_of_sense(text);
  if (rake && std::abs(*rake) <= 360) return *rake;
  throw InputError(
      fmt::format("\"{}\" is not a rake. Give normal, reverse, left-lateral or right-lateral, or degrees: "
                  "those are -90, 90, 0 and 180.",
                  text));
}

void read_slip(std::string_view text, FaultEvent& fault) {
  const FaultEvent said = slip_in(text);
  if (slip_text(said).empty()) throw InputError("the slip is missing after \"=\".");
  fault.independent = said.independent;
  if (said.slip || said.independent) fault.slip = said.slip;
  if (said.rake || said.independent) fault.rake = said.rake;
  if (said.slip || said.taper || said.independent) fault.taper = said.taper;
}

std::string slip_text(const FaultEvent& fault) {
  std::vector<std::string> words;
  if (fault.independent) words.emplace_back("independent");
  if (fault.slip) words.push_back(fmt::format("{}", *fault.slip));
  if (fault.rake) {
    const auto sense = std::ranges::find(slip_senses, *fault.rake, &SlipSense::rake);
    words.push_back(sense == slip_senses.end() ? fmt::format("rake {}", *fault.rake)
                                               : std::string(sense->word));
  }
  if (const auto& taper = fault.taper) {
    if (has_tips(*taper) || taper->centre != Point{})
      words.push_back(fmt::format("centre {},{},{}", taper->centre.x, taper->centre.y, taper->centre.z));
    for (const TaperKey& key : taper_keys) {
      if (key.is_written(*taper)) words.push_back(fmt::format("{} {}", key.name, *taper.*key.field));
    }
  }
  return join(words, " ");
}

}  // namespace isolith
