#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace isolith {

/// The label of each field of a form, by the flag that it stands for, without the leading dashes.
using FieldLabels = std::map<std::string, std::string>;

/// A message, note or warning as the user of a form should read it.
///
/// Each flag becomes its field's label in quotes. Advice to use a flag that has no field is left out. If such
/// a flag is in the statement that opens a line, it is written as plain words. Text in quotes is the user's
/// own, and stays as it is. `choices` tells a flag's value from the next word, as in "interpolator local".
[[nodiscard]] std::string in_form_words(std::string_view message, const FieldLabels& labels,
                                        const std::set<std::string>& choices = {});

}  // namespace isolith
