#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// The user's changes to the usual codes for a missing value. Each entry is codes separated by commas.
struct MissingCodes {
  std::vector<std::string> missing{};  ///< further codes
  std::vector<std::string> keep{};     ///< usual codes that are data after all
};

/// Tells the codes for a missing value from data.
class MissingTest {
 public:
  explicit MissingTest(const MissingCodes& codes);

  /// Such as -99, -999 and 1e31.
  [[nodiscard]] bool number(double value) const;
  /// Such as NS and NA, in a column of numbers. Empty text is missing.
  [[nodiscard]] bool word(std::string_view text) const;
  /// Such as NA, -99 and "No core", in a column of categories, where NS could be a rock.
  [[nodiscard]] bool category(std::string_view text) const;

 private:
  [[nodiscard]] bool listed(std::string_view text, const std::vector<std::string>& usual) const;

  std::vector<std::string> words_, kept_words_;
  std::vector<double> numbers_, kept_numbers_;
};

}  // namespace isolith
