#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/parameter.h"

namespace isolith {

/// A table of a TOML file that people edit. A key that is absent gives nothing, and one of the wrong kind
/// throws InputError with its line.
class TomlTable {
 public:
  [[nodiscard]] static TomlTable parse(std::string_view text, const std::string& source);

  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] bool is_list(const std::string& key) const;
  /// A key's line, or without that key the table's.
  [[nodiscard]] std::size_t line(const std::string& key = "") const;
  [[nodiscard]] InputError fault(const std::string& key, const std::string& cause) const;
  /// Throws for any other key. `what` names the table, as in "a trend".
  void allow_only(const std::vector<std::string>& known, const std::string& what) const;

  /// A number counts as its text.
  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;
  [[nodiscard]] std::optional<double> number(const std::string& key, const Limits& limits = {}) const;
  [[nodiscard]] std::optional<bool> flag(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const;
  [[nodiscard]] std::optional<TomlTable> table(const std::string& key) const;
  [[nodiscard]] std::vector<TomlTable> tables(const std::string& key) const;

  /// What `read` makes of a key's text. Its InputError gets the line.
  template <class Read>
  [[nodiscard]] auto parsed(const std::string& key, Read read) const -> std::optional<decltype(read(""))> {
    const auto given = text(key);
    if (!given) return std::nullopt;
    try {
      return read(*given);
    } catch (const ParameterError& error) {
      throw fault(key, error.cause());
    } catch (const InputError& error) {
      throw fault(key, error.what());
    }
  }

  /// One of several words, listed in the order of the enumerators.
  template <class Enum>
  [[nodiscard]] std::optional<Enum> word(const std::string& key,
                                         const std::vector<std::string>& words) const {
    return parsed(key, [&](std::string_view given) { return static_cast<Enum>(choice_index(given, words)); });
  }

 private:
  struct Content;
  explicit TomlTable(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

  std::shared_ptr<const Content> content_;
};

/// Text as a TOML string.
[[nodiscard]] std::string toml_string(std::string_view text);

}  // namespace isolith
