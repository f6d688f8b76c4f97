#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/columns.h"

namespace isolith {

/// Words separated by spaces, in the form that name_key gives them.
class WordList {
 public:
  WordList(const char* words = "");

  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  [[nodiscard]] bool has(std::string_view word) const;

 private:
  std::vector<std::string> words_;
};

/// What the column of a role is called.
struct RoleNames {
  const char* flag;
  const char* meaning;
  WordList usual;      ///< whole names, the likeliest first
  WordList telling{};  ///< words that name the role beside any other word, and may be cut short
  WordList hinting{};  ///< words that name it only beside known qualifiers, as the usual names do too
  WordList against{};  ///< words that make a column another of the same sort, as "water" does an elevation
  WordList loose{};    ///< whole names that count only where a table must have the column
};

[[nodiscard]] const RoleNames& names_of(Role role);

/// Words that say which grid, datum or table a column is of, and leave its meaning as it is.
[[nodiscard]] const WordList& qualifying_words();
/// Likewise of a hole's azimuth or dip. They are fewer, since beds and the ground have directions too.
[[nodiscard]] const WordList& direction_qualifiers();
/// Words that make a column a fact about another, such as its error or its source.
[[nodiscard]] const WordList& describing_words();
/// Words such as "id" and "number", which may stand beside any name of a hole.
[[nodiscard]] const WordList& labelling_words();

/// The words of a name, in lower case and without accents.
[[nodiscard]] std::vector<std::string> name_words(std::string_view name);

}  // namespace isolith
