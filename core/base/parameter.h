#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// The numbers that a parameter accepts.
struct Limits {
  double minimum = -std::numeric_limits<double>::infinity();
  double maximum = std::numeric_limits<double>::infinity();
  bool above_minimum = false;  ///< `minimum` itself is refused
  bool below_maximum = false;  ///< `maximum` itself is refused

  [[nodiscard]] bool allow(double value) const;
  /// Such as "above 0" or "at least 1 and at most 512"; empty when there are no limits.
  [[nodiscard]] std::string text() const;
};

inline constexpr Limits positive{.minimum = 0, .above_minimum = true};

/// What users are told about a parameter.
struct About {
  std::string help{};
  std::string syntax{};  ///< stands for the value in help, as in "NX,NY,NZ"
  std::string unit{};
  Limits limits{};
  bool required = false;
  bool positional = false;  ///< on the command line, given without its flag
  /// A file that the study may read and then write anew. The one that was read is kept, and study.json names
  /// that.
  bool may_be_superseded = false;
};

/// One parameter, bound to a field of an options struct that must outlive it. Flags, XML keys,
/// study.json, validation and the reference page all come from these; the default is the struct's.
struct Parameter {
  enum class Kind { flag, integer, number, choice, text, lines, path };

  std::string name;  ///< the flag without its dashes; the XML key has _ for each -
  Kind kind = Kind::text;
  About about;
  std::vector<std::string> choices;
  std::function<void(std::string_view)> parse;
  /// The field's value as set() takes it: empty when unset, and 0 or 1 for a flag.
  std::function<std::string()> text;

  /// Checks the text and stores it in the field. Throws ParameterError.
  void set(std::string_view value) const;
};

using Parameters = std::vector<Parameter>;

[[nodiscard]] Parameter parameter(std::string name, bool& field, About about);
[[nodiscard]] Parameter parameter(std::string name, int& field, About about);
[[nodiscard]] Parameter parameter(std::string name, std::uint64_t& field, About about);
[[nodiscard]] Parameter parameter(std::string name, double& field, About about);
[[nodiscard]] Parameter parameter(std::string name, std::optional<int>& field, About about);
[[nodiscard]] Parameter parameter(std::string name, std::optional<double>& field, About about);
/// Numbers separated by commas, each within the limits.
[[nodiscard]] Parameter parameter(std::string name, std::vector<double>& field, About about);
[[nodiscard]] Parameter parameter(std::string name, std::string& field, About about);
/// A flag that may be repeated. Its text has one line for each use.
[[nodiscard]] Parameter parameter(std::string name, std::vector<std::string>& field, About about);
[[nodiscard]] Parameter parameter(std::string name, std::filesystem::path& field, About about);

/// The place of `text` among the choices, in any case. Throws InputError.
[[nodiscard]] std::size_t choice_index(std::string_view text, const std::vector<std::string>& choices);

/// One of several words, listed in the order of the enumerators.
template <class Enum>
[[nodiscard]] Parameter choice(std::string name, Enum& field, const std::vector<std::string>& words,
                               About about) {
  return {std::move(name),
          Parameter::Kind::choice,
          std::move(about),
          words,
          [&field, words](std::string_view text) { field = static_cast<Enum>(choice_index(text, words)); },
          [&field, words] { return words.at(static_cast<std::size_t>(field)); }};
}

/// An optional value of a type that has `static T parse(std::string_view)` and `std::string text() const`.
template <class T>
[[nodiscard]] Parameter parsed(std::string name, std::optional<T>& field, About about) {
  return {std::move(name),
          Parameter::Kind::text,
          std::move(about),
          {},
          [&field](std::string_view text) { field = text.empty() ? std::optional<T>() : T::parse(text); },
          [&field] { return field ? field->text() : std::string(); }};
}

/// Both lists, in order.
[[nodiscard]] Parameters operator+(Parameters first, const Parameters& second);

/// Throws InputError when there is none of that name.
[[nodiscard]] const Parameter& find_parameter(const Parameters& parameters, std::string_view name);

/// Holds options that were filled in by code to their declared limits. Throws ParameterError.
template <class Options>
void check_options(Options options) {
  for (const auto& each : parameters_of(options)) each.set(each.text());
}

}  // namespace isolith
