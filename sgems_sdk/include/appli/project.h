#pragma once

#include <functional>
#include <string>

#include "utils/named_interface.h"

class Error_messages_handler;

/// Runs commands, and tells the views what they changed. It is at projects_manager + "/project".
class GsTL_project : public Named_interface {
 public:
  /// False if the command failed or threw; `errors` then says why.
  bool execute(std::string action, std::string param, Error_messages_handler* errors = nullptr);

  /// An object has changed; without a name, any may have.
  void update(std::string obj = "") { tell(Change::updated, std::move(obj)); }
  void new_object(std::string obj) { tell(Change::added, std::move(obj)); }
  void deleted_object(std::string obj) { tell(Change::deleted, std::move(obj)); }

  // The rest is not in SGeMS.

  enum class Change { updated, added, deleted };
  void watch(std::function<void(Change, std::string object)> view) { view_ = std::move(view); }

 private:
  void tell(Change change, std::string object) const {
    if (view_) view_(change, std::move(object));
  }

  std::function<void(Change, std::string)> view_;
};
