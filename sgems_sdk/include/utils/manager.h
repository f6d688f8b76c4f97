#pragma once

#include <map>
#include <string>
#include <vector>

#include "utils/named_interface.h"

/// A folder of named objects, other managers among them, and the factories that make its objects.
class Manager : public Named_interface {
 public:
  using CallBackType = Named_interface* (*)(std::string& argument);

  explicit Manager(std::string plugin_path = "") : plugin_path_(std::move(plugin_path)) {}

  /// False if the key is taken; the first factory stays.
  bool factory(const std::string& type, const CallBackType& create);
  /// Null if absent.
  virtual SmartPtr<Named_interface> interface(const std::string& path);
  /// Makes an object with a factory of the path's folder. `type_param` is `key` or `key://argument`.
  /// A path that ends at the folder gives an object that is not stored. Null if the name is taken.
  virtual SmartPtr<Named_interface> new_interface(const std::string& type_param, const std::string& name = "",
                                                  std::string* final_name = nullptr);
  virtual bool delete_interface(const std::string& path);

  using Named_interface::name;
  /// The name under which this manager holds an object; empty if it does not.
  std::string name(const Named_interface* object) const;
  /// This manager's folder under the plugin root.
  std::string plugin_path() { return plugin_path_; }

  // The rest is not in SGeMS.

  /// Holds an object that is already made. False if the name is taken or the folder is absent.
  bool store(const std::string& path, const SmartPtr<Named_interface>& object);
  std::vector<std::string> factory_names() const;
  std::vector<std::string> interface_names() const;

 private:
  /// The manager of a path's last part, which is left in `leaf`. Null if absent.
  Manager* holder(const std::string& path, std::string& leaf);

  std::string plugin_path_;
  std::map<std::string, CallBackType> factories_;
  std::map<std::string, SmartPtr<Named_interface>> objects_;
};

class Root_manager : public Manager {};

class Root {
 public:
  /// The top folder, which holds those of manager_repository.h.
  static Root_manager* instance();
};
