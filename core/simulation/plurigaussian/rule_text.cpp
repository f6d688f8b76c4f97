// A truncation rule as users write it.
#include <algorithm>
#include <bit>
#include <map>
#include <optional>

#include "base/error.h"
#include "base/text.h"
#include "data/rock_names.h"
#include "simulation/plurigaussian/truncation_rule.h"

namespace isolith {
namespace {

class RuleReader {
 public:
  RuleReader(std::string_view text, std::span<const std::string> rocks) : rest_(trim(text)), rocks_(rocks) {}

  std::vector<TruncationRule::Cut> read() {
    read_list({}, 0);
    if (!rest_.empty()) fail(fmt::format("\"{}\" follows the end of the rule", rest_));
    std::vector<std::string> omitted;
    for (std::size_t k = 0; k < rocks_.size(); ++k) {
      if ((seen_ >> k & 1U) == 0) omitted.push_back(fmt::format("\"{}\"", rocks_[k]));
    }
    if (!omitted.empty()) {
      throw ParameterError("rule", fmt::format("it omits {}. Every rock needs a place in the rule; leave the "
                                               "rule out to have it inferred from the logs.",
                                               join(omitted, ", ")));
    }
    return numbered();
  }

 private:
  struct Listed {
    std::optional<std::size_t> field;
    std::vector<RockSet> slices{};
  };

  [[noreturn]] static void fail(const std::string& cause) {
    throw ParameterError("rule", cause + ". A rule looks like \"Shale, (Silt, Sand), Lime\".");
  }

  bool take(char mark) {
    if (!rest_.starts_with(mark)) return false;
    rest_ = trim(rest_.substr(1));
    return true;
  }

  RockSet read_list(std::optional<std::size_t> field, std::size_t depth) {
    if (depth > TruncationRule::max_rocks) fail("it has more brackets than rocks");
    const std::size_t own = lists_.size();
    lists_.push_back({field});
    RockSet all = 0;
    do {
      const RockSet slice = read_slice(depth);
      lists_[own].slices.push_back(slice);
      all |= slice;
    } while (take(','));
    return all;
  }

  /// The longest name that the text starts with, since a name may itself hold commas and brackets.
  [[nodiscard]] std::size_t whole_name() const {
    std::size_t longest = 0;
    for (const std::string& name : rocks_) {
      if (!rest_.starts_with(name)) continue;
      const std::string_view after = trim(rest_.substr(name.size()));
      if (after.empty() || after[0] == ',' || after[0] == ')') longest = std::max(longest, name.size());
    }
    return longest;
  }

  RockSet read_slice(std::size_t depth) {
    const std::size_t known = whole_name();
    const std::size_t length = known > 0 ? known : std::min(rest_.find_first_of(",()"), rest_.size());
    const std::string word(trim(rest_.substr(0, length)));
    rest_ = trim(rest_.substr(length));
    if (!take('(')) return rock_named(word);
    const RockSet all = read_list(field_named(word), depth + 1);
    if (!take(')'))
      fail(rest_.empty() ? "a bracket is not closed"
                         : fmt::format("a comma is missing before \"{}\"", rest_));
    return all;
  }

  static std::optional<std::size_t> field_named(const std::string& word) {
    if (word.empty()) return {};
    for (std::size_t f = 0; f < TruncationRule::max_rocks; ++f) {
      if (lower_case(word) == fmt::format("g{}", f + 1)) return f;
    }
    fail(fmt::format("\"{}\" stands before a bracket without a comma, but is not a field such as G2", word));
  }

  RockSet rock_named(const std::string& word) {
    if (word.empty()) fail("a rock is missing beside a comma or a bracket");
    const int rock = matching_rock(word, rocks_);
    if (rock < 0) {
      throw ParameterError("rule", fmt::format("\"{}\" is not one of the rocks, which are {}{}.", word,
                                               join(rocks_, ", "), closest_name_hint(word, rocks_)));
    }
    const RockSet own = RockSet{1} << rock;
    if ((seen_ & own) != 0) throw ParameterError("rule", fmt::format("it has \"{}\" twice.", rocks_[rock]));
    seen_ |= own;
    return own;
  }

  /// A bracket that names no field takes the first that is free.
  std::vector<TruncationRule::Cut> numbered() {
    std::erase_if(lists_, [](const Listed& list) { return list.slices.size() < 2; });
    std::uint64_t used = 0;
    for (const Listed& list : lists_) used |= list.field ? std::uint64_t{1} << *list.field : 0;
    std::vector<TruncationRule::Cut> cuts;
    cuts.reserve(lists_.size());
    for (const Listed& list : lists_) {
      cuts.push_back({list.field.value_or(std::countr_one(used)), list.slices});
      used |= std::uint64_t{1} << cuts.back().field;
    }
    if (!std::has_single_bit(used + 1)) {
      throw ParameterError("rule", fmt::format("it has a field G{}, but no G{}; number them without gaps.",
                                               std::bit_width(used), std::countr_one(used) + 1));
    }
    return cuts;
  }

  std::string_view rest_;
  std::span<const std::string> rocks_;
  std::vector<Listed> lists_;
  RockSet seen_ = 0;
};

}  // namespace

TruncationRule TruncationRule::parse(std::string_view text, std::vector<std::string> rocks) {
  check_rocks(rocks);
  auto cuts = RuleReader(text, rocks).read();
  return {std::move(cuts), std::move(rocks)};
}

std::string TruncationRule::text_of(std::size_t cut, bool with_fields) const {
  std::vector<std::string> pieces;
  pieces.reserve(cuts_[cut].slices.size());
  for (const RockSet slice : cuts_[cut].slices) {
    pieces.push_back(std::has_single_bit(slice) ? rocks_[std::countr_zero(slice)]
                                                : text_of(cut_of(slice), with_fields));
  }
  if (with_fields) return fmt::format("G{}({})", cuts_[cut].field + 1, join(pieces, ", "));
  return cut == 0 ? join(pieces, ", ") : "(" + join(pieces, ", ") + ")";
}

std::string TruncationRule::text() const {
  const std::string plain = text_of(0, false);
  const auto read = RuleReader(plain, rocks_).read();
  const bool same = std::ranges::all_of(read, [&](const Cut& cut) {
    return cut_of(cut.rocks()) < cuts_.size() && cuts_[cut_of(cut.rocks())].field == cut.field;
  });
  return same ? plain : text_of(0, true);
}

}  // namespace isolith
