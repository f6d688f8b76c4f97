#include "base/parameter.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

using Kind = Parameter::Kind;

double within(double value, const Limits& limits) {
  if (!limits.allow(value)) throw InputError(fmt::format("must be {}, not {}.", limits.text(), value));
  return value;
}

template <class Number>
Number read_number(std::string_view text, Limits limits) {
  const auto value = to_number(text);
  if (!value) throw InputError(fmt::format("\"{}\" is not a number.", text));
  if constexpr (std::is_integral_v<Number>) {
    if (*value != std::floor(*value)) throw InputError(fmt::format("{} is not a whole number.", text));
    within(*value, limits);
    limits = {std::numeric_limits<Number>::min(), std::numeric_limits<Number>::max()};
  }
  return static_cast<Number>(within(*value, limits));
}

template <class Number>
constexpr Kind kind_of = std::is_integral_v<Number> ? Kind::integer : Kind::number;

template <class Number>
Parameter bind_number(std::string name, Number& field, About about) {
  const Limits limits = about.limits;
  return {std::move(name),
          kind_of<Number>,
          std::move(about),
          {},
          [&field, limits](std::string_view text) { field = read_number<Number>(text, limits); },
          [&field] { return fmt::format("{}", field); }};
}

template <class Number>
Parameter bind_number(std::string name, std::optional<Number>& field, About about) {
  const Limits limits = about.limits;
  return {std::move(name),
          kind_of<Number>,
          std::move(about),
          {},
          [&field, limits](std::string_view text) {
            field = text.empty() ? std::optional<Number>() : read_number<Number>(text, limits);
          },
          [&field] { return field ? fmt::format("{}", *field) : std::string(); }};
}

}  // namespace

bool Limits::allow(double value) const {
  return (above_minimum ? value > minimum : value >= minimum) &&
         (below_maximum ? value < maximum : value <= maximum);
}

std::string Limits::text() const {
  std::vector<std::string> parts;
  if (std::isfinite(minimum))
    parts.push_back(fmt::format("{} {}", above_minimum ? "above" : "at least", minimum));
  if (std::isfinite(maximum))
    parts.push_back(fmt::format("{} {}", below_maximum ? "below" : "at most", maximum));
  return join(parts, " and ");
}

void Parameter::set(std::string_view value) const {
  try {
    if (kind != Kind::path) value = trim(value);
    if (about.required && value.empty()) throw InputError("a value is required.");
    parse(value);
  } catch (const ParameterError&) {
    throw;
  } catch (const InputError& error) {
    throw ParameterError(name, error.what());
  }
}

Parameter parameter(std::string name, bool& field, About about) {
  return {std::move(name),
          Kind::flag,
          std::move(about),
          {},
          [&field](std::string_view text) {
            field = choice_index(text, {"0", "1", "false", "true"}) % 2 == 1;
          },
          [&field] { return std::string(field ? "1" : "0"); }};
}

Parameter parameter(std::string name, int& field, About about) {
  return bind_number(std::move(name), field, std::move(about));
}

Parameter parameter(std::string name, std::uint64_t& field, About about) {
  return {std::move(name),
          Kind::integer,
          std::move(about),
          {},
          [&field](std::string_view text) {
            const char* last = text.data() + text.size();
            const auto result = std::from_chars(text.data(), last, field);
            if (result.ec != std::errc() || result.ptr != last) {
              throw InputError(fmt::format("\"{}\" is not a whole number from 0 to 2^64 - 1.", text));
            }
          },
          [&field] { return std::to_string(field); }};
}

Parameter parameter(std::string name, double& field, About about) {
  return bind_number(std::move(name), field, std::move(about));
}

Parameter parameter(std::string name, std::optional<int>& field, About about) {
  return bind_number(std::move(name), field, std::move(about));
}

Parameter parameter(std::string name, std::optional<double>& field, About about) {
  return bind_number(std::move(name), field, std::move(about));
}

Parameter parameter(std::string name, std::vector<double>& field, About about) {
  const Limits limits = about.limits;
  return {std::move(name),
          Kind::text,
          std::move(about),
          {},
          [&field, limits](std::string_view text) {
            field = to_numbers(text);
            for (const double value : field) within(value, limits);
          },
          [&field] { return numbers_text(field); }};
}

Parameter parameter(std::string name, std::string& field, About about) {
  return {std::move(name),
          Kind::text,
          std::move(about),
          {},
          [&field](std::string_view text) { field = text; },
          [&field] { return field; }};
}

Parameter parameter(std::string name, std::vector<std::string>& field, About about) {
  return {std::move(name),
          Kind::lines,
          std::move(about),
          {},
          [&field](std::string_view text) {
            field = split(text, "\n");
            std::erase(field, "");
          },
          [&field] { return join(field, "\n"); }};
}

Parameter parameter(std::string name, std::filesystem::path& field, About about) {
  return {std::move(name),
          Kind::path,
          std::move(about),
          {},
          [&field](std::string_view text) { field = text; },
          [&field] { return field.string(); }};
}

std::size_t choice_index(std::string_view text, const std::vector<std::string>& choices) {
  const auto found = std::ranges::find(choices, lower_case(text));
  if (found == choices.end())
    throw InputError(fmt::format("\"{}\" is not one of {}.", text, join(choices, ", ")));
  return found - choices.begin();
}

Parameters operator+(Parameters first, const Parameters& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

const Parameter& find_parameter(const Parameters& parameters, std::string_view name) {
  std::vector<std::string> names;
  for (const auto& each : parameters) {
    if (each.name == name) return each;
    names.push_back(each.name);
  }
  throw InputError(fmt::format("there is no parameter \"{}\"{}.", name, closest_name_hint(name, names)));
}

}  // namespace isolith
