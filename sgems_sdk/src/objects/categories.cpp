#include <charconv>
#include <set>

#include "grid/grid_categorical_property.h"
#include "utils/manager_repository.h"

namespace {

constexpr std::string_view unnamed_category = "Category ";

std::string name_of_code(unsigned int code) { return std::string(unnamed_category) + std::to_string(code); }

}  // namespace

// NOLINTBEGIN(performance-unnecessary-value-param): SGeMS's signatures

std::string CategoricalPropertyDefinitionDefault::get_category_name(unsigned int code) const {
  return name_of_code(code);
}

int CategoricalPropertyDefinitionDefault::category_id(std::string category) const {
  if (!category.starts_with(unnamed_category)) return -1;
  int code = -1;
  std::from_chars(category.data() + unnamed_category.size(), category.data() + category.size(), code);
  return code >= 0 && name_of_code(code) == category ? code : -1;
}

std::string CategoricalPropertyDefinitionName::get_category_name(unsigned int code) const {
  const auto found = names_.find(static_cast<int>(code));
  return found == names_.end() ? name_of_code(code) : found->second;
}

int CategoricalPropertyDefinitionName::category_id(std::string category) const {
  const auto found = codes_.find(category);
  return found == codes_.end() ? -1 : found->second;
}

int CategoricalPropertyDefinitionName::add_category(int code, std::string category) {
  if (code < 0 || names_.contains(code) || codes_.contains(category)) return -1;
  codes_[category] = code;
  names_[code] = std::move(category);
  return code;
}

std::vector<int> CategoricalPropertyDefinitionName::category_codes() const {
  std::vector<int> codes;
  codes.reserve(names_.size());
  for (const auto& entry : names_) codes.push_back(entry.first);
  return codes;
}

void Grid_categorical_property::set_value(std::string category, GsTLInt id) {
  set_value(static_cast<float>(definition_->category_id(std::move(category))), id);
}

std::string Grid_categorical_property::get_category_name(GsTLInt id) const {
  // The values can also be set through data(), to anything.
  if (!is_informed(id) || get_value(id) < 0 || get_value(id) > 2e9F) return {};
  return definition_->get_category_name(static_cast<unsigned int>(get_value(id)));
}

int Grid_categorical_property::get_number_of_category() const {
  std::set<float> codes;
  for (GsTLInt id = 0; id < size(); ++id) {
    if (is_informed(id)) codes.insert(get_value(id));
  }
  return static_cast<int>(codes.size());
}

bool Grid_categorical_property::set_category_definition(std::string name) {
  const auto found = Root::instance()->interface(categoricalDefinition_manager + "/" + name);
  return set_category_definition(dynamic_cast<CategoricalPropertyDefinition*>(found.raw_ptr()));
}

// NOLINTEND(performance-unnecessary-value-param)

bool Grid_categorical_property::set_category_definition(CategoricalPropertyDefinition* definition) {
  if (definition) definition_ = definition;
  return definition != nullptr;
}
