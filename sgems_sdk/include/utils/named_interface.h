#pragma once

#include <string>

#include "GsTL/utils/smartptr.h"

/// The base of all that a Manager holds. It deletes itself with its last SmartPtr; the count is not atomic.
class Named_interface {
 public:
  const Named_interface* new_ref() const;
  void delete_ref() const;
  long references() const { return references_; }

  virtual std::string name() const { return {}; }
  virtual std::string type() const { return {}; }

  Named_interface(const Named_interface&) = delete;
  Named_interface& operator=(const Named_interface&) = delete;

 protected:
  Named_interface() = default;
  virtual ~Named_interface();

 private:
  mutable long references_ = 0;
};
