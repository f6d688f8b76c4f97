#include "formats/geology/toml_table.h"

#include <algorithm>
#include <cmath>

// The library asserts on some malformed files before it reports them.
#define TOML_ASSERT(expression) static_cast<void>(0)
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include "base/text.h"

namespace isolith {

struct TomlTable::Content {
  std::shared_ptr<const toml::table> root;
  const toml::table* table;
  std::string source;
};

namespace {

std::optional<std::string> scalar_text(const toml::node& node) {
  if (node.is_integer()) return std::to_string(node.value_or<std::int64_t>(0));
  if (node.is_floating_point()) return fmt::format("{}", node.value_or(0.0));
  return node.value_exact<std::string>();
}

}  // namespace

TomlTable TomlTable::parse(std::string_view text, const std::string& source) {
  // The library recurses once for each dot of a key.
  for (const std::string& each : split(text, "\n")) {
    if (std::ranges::count(each, '.') > 1000) throw InputError(source + " has a line that is far too long.");
  }
  try {
    const auto root = std::make_shared<const toml::table>(toml::parse(text));
    return TomlTable(std::make_shared<const Content>(Content{root, root.get(), source}));
  } catch (const toml::parse_error& error) {
    throw InputError(
        source, error.source().begin.line,
        fmt::format("this is not valid TOML, in which names go in \"quotes\" and decimals take a "
                    "point. {}.",
                    error.description()));
  }
}

std::vector<std::string> TomlTable::keys() const {
  std::vector<std::string> all;
  for (const auto& [key, value] : *content_->table) all.emplace_back(key.str());
  std::ranges::stable_sort(all, {}, [&](const std::string& key) { return line(key); });
  return all;
}

bool TomlTable::has(const std::string& key) const { return content_->table->contains(key); }

std::size_t TomlTable::line(const std::string& key) const {
  const toml::node* const node = has(key) ? content_->table->get(key) : content_->table;
  return std::max<std::size_t>(1, node->source().begin.line);
}

InputError TomlTable::fault(const std::string& key, const std::string& cause) const {
  return {content_->source, line(key), has(key) ? fmt::format("{}: {}", key, cause) : cause};
}

void TomlTable::allow_only(const std::vector<std::string>& known, const std::string& what) const {
  for (const std::string& key : keys()) {
    if (std::ranges::count(known, key) > 0) continue;
    throw InputError(content_->source, line(key),
                     fmt::format("{} has no \"{}\"{}. It takes {}.", what, key, closest_name_hint(key, known),
                                 join(known, ", ")));
  }
}

std::optional<std::string> TomlTable::text(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  auto found = scalar_text(*content_->table->get(key));
  if (!found) throw fault(key, "must be one value, such as a name in quotes or a number.");
  return found;
}

std::optional<double> TomlTable::number(const std::string& key, const Limits& limits) const {
  return parsed(key, [&](std::string_view given) {
    const auto value = to_number(given);
    if (!value) throw InputError(fmt::format("\"{}\" is not a number.", given));
    if (!limits.allow(*value)) throw InputError(fmt::format("must be {}, not {}.", limits.text(), given));
    return *value;
  });
}

std::optional<bool> TomlTable::flag(const std::string& key) const {
  const auto found = (*content_->table)[key].value_exact<bool>();
  if (has(key) && !found) throw fault(key, "must be true or false.");
  return found;
}

std::vector<std::string> TomlTable::texts(const std::string& key) const {
  std::vector<std::string> all;
  if (!has(key)) return all;
  const toml::array* const list = (*content_->table)[key].as_array();
  for (std::size_t i = 0; list != nullptr && i < list->size(); ++i) {
    if (const auto each = scalar_text((*list)[i])) all.push_back(*each);
  }
  if (list == nullptr || all.size() < list->size()) throw fault(key, "must be a list in [square brackets].");
  return all;
}

std::optional<TomlTable> TomlTable::table(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  const toml::table* const found = (*content_->table)[key].as_table();
  if (found == nullptr) throw fault(key, "must be a table, as in { name = value, name = value }.");
  return TomlTable(std::make_shared<const Content>(Content{content_->root, found, content_->source}));
}

std::vector<TomlTable> TomlTable::tables(const std::string& key) const {
  std::vector<TomlTable> all;
  if (!has(key)) return all;
  const toml::array* const list = (*content_->table)[key].as_array();
  if (list == nullptr || !(list->empty() || list->is_array_of_tables()))
    throw fault(key, fmt::format("must be a list of tables, such as [[{}]] starts.", key));
  for (const toml::node& each : *list)
    all.push_back(TomlTable(
        std::make_shared<const Content>(Content{content_->root, each.as_table(), content_->source})));
  return all;
}

std::string toml_string(std::string_view text) {
  std::string out = "\"";
  for (const char each : text) {
    const auto code = static_cast<unsigned char>(each);
    if (each == '"' || each == '\\') out += '\\';
    out += code < 0x20 || code == 0x7f ? fmt::format("\\u{:04X}", code) : std::string(1, each);
  }
  return out + '"';
}

}  // namespace isolith
