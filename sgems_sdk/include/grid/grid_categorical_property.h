#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "grid/grid_property.h"
#include "utils/named_interface.h"

/// The names of category codes. Definitions are held by categoricalDefinition_manager.
class CategoricalPropertyDefinition : public Named_interface {
 public:
  virtual std::string get_category_name(unsigned int code) const = 0;
  /// -1 for an unknown name.
  virtual int category_id(std::string category) const = 0;
  virtual bool is_category_exist(std::string category) const = 0;
  std::string name() const override = 0;
};

/// The definition "Default", which calls code n "Category n".
class CategoricalPropertyDefinitionDefault : public CategoricalPropertyDefinition {
 public:
  std::string get_category_name(unsigned int code) const override;
  int category_id(std::string category) const override;
  bool is_category_exist(std::string category) const override { return category_id(category) >= 0; }
  std::string name() const override { return "Default"; }
};

/// A table of codes and names, made by the factory `categoricaldefinition://<name>`.
class CategoricalPropertyDefinitionName : public CategoricalPropertyDefinition {
 public:
  explicit CategoricalPropertyDefinitionName(std::string name) : name_(std::move(name)) {}

  /// "Category n" for a code that the table lacks.
  std::string get_category_name(unsigned int code) const override;
  int category_id(std::string category) const override;
  bool is_category_exist(std::string category) const override { return codes_.count(category) > 0; }
  std::string name() const override { return name_; }

  virtual int number_of_category() const { return static_cast<int>(names_.size()); }
  /// The code, or -1 if it is negative or it or the name is taken.
  int add_category(int code, std::string category);
  /// In ascending order.
  std::vector<int> category_codes() const;

  /// Red, green, blue and alpha from 0 to 1, for the codes that have a colour. Not in SGeMS.
  std::map<int, std::array<float, 4>>& colours() { return colours_; }
  const std::map<int, std::array<float, 4>>& colours() const { return colours_; }

 private:
  std::string name_;
  std::map<int, std::string> names_;
  std::map<std::string, int> codes_;
  std::map<int, std::array<float, 4>> colours_;
};

class Grid_categorical_property : public Grid_continuous_property {
 public:
  Grid_categorical_property(GsTLInt size, std::string name, CategoricalPropertyDefinition* definition)
      : Grid_continuous_property(size, std::move(name)), definition_(definition) {}

  /// Drops the fraction. A negative code gives no-data here, but not in SGeMS: use set_not_informed.
  void set_value(float code, GsTLInt id) {
    Grid_continuous_property::set_value(code >= 0 ? std::trunc(code) : no_data_value, id);
  }
  /// An unknown name gives no-data.
  void set_value(std::string category, GsTLInt id);
  /// Empty where there is no data.
  std::string get_category_name(GsTLInt id) const;
  /// How many different codes the nodes have.
  int get_number_of_category() const;

  const CategoricalPropertyDefinition* get_category_definition() const { return definition_.raw_ptr(); }
  /// False if there is no such definition.
  bool set_category_definition(std::string name);
  bool set_category_definition(CategoricalPropertyDefinition* definition);

 private:
  SmartPtr<CategoricalPropertyDefinition> definition_;
};
