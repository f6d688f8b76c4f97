// The XML in which SGeMS keeps an algorithm's parameters.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// An element of a parameter document. All data are in attributes.
struct ParameterElement {
  std::string name{};
  std::vector<std::pair<std::string, std::string>> attributes{};
  std::vector<ParameterElement> children{};

  /// Takes SGeMS's habits: raw newlines in attributes, which are kept, and nameless attributes.
  /// Throws InputError.
  [[nodiscard]] static ParameterElement parse(const std::string& xml);
  /// An element on each line. Newlines in attributes are escaped, so the lines may be joined.
  [[nodiscard]] std::string xml() const;

  /// The first descendant of that name, in the document's order; null if there is none.
  [[nodiscard]] const ParameterElement* find(const std::string& descendant) const;
  /// Empty if absent.
  [[nodiscard]] std::string attribute(const std::string& key) const;
  /// `Name.attr` is an attribute of find("Name"), and `A/B.attr` searches for B inside A. Empty if absent.
  [[nodiscard]] std::string value(const std::string& path) const;
  friend bool operator==(const ParameterElement&, const ParameterElement&) = default;
};

/// A .par file or a variogram file, in any encoding. Throws InputError that names it.
[[nodiscard]] ParameterElement read_parameter_file(const std::filesystem::path& file, Progress& progress);
/// Writes atomically.
void write_parameter_file(const std::filesystem::path& file, const ParameterElement& root);

}  // namespace isolith
