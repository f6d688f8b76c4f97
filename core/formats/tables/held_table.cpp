#include "formats/tables/held_table.h"

#include <algorithm>
#include <mutex>

#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

struct HeldTables {
  std::mutex lock;
  std::vector<const HeldTable*> all;
};

HeldTables& held_tables() {
  static HeldTables tables;
  return tables;
}

}  // namespace

HeldTable::HeldTable(std::filesystem::path path, Content content) : path_(std::move(path)) {
  if (auto* const text = std::get_if<std::string>(&content)) replace_lookalikes(*text);
  content_ = std::make_shared<const Content>(std::move(content));
  const std::lock_guard alone(held_tables().lock);
  held_tables().all.push_back(this);
}

HeldTable::~HeldTable() {
  const std::lock_guard alone(held_tables().lock);
  std::erase(held_tables().all, this);
}

std::shared_ptr<const HeldTable::Content> HeldTable::find(const std::filesystem::path& path) {
  const std::lock_guard alone(held_tables().lock);
  const auto held = std::ranges::find(held_tables().all, path, &HeldTable::path_);
  return held == held_tables().all.end() ? nullptr : (*held)->content_;
}

std::optional<std::string> HeldTable::text(const std::filesystem::path& path) {
  const auto content = find(path);
  const auto* const held = std::get_if<std::string>(content.get());
  return held ? std::optional(*held) : std::nullopt;
}

std::optional<Table> HeldTable::read(const std::filesystem::path& path, const Problems& problems) {
  const auto content = find(path);
  if (!content) return std::nullopt;
  if (const auto* const text = std::get_if<std::string>(content.get()))
    return parse_table(*text, path.string(), problems);
  return table_from_columns(std::get<0>(*content), path.string(), problems);
}

}  // namespace isolith
