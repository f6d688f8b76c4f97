#pragma once

#include <utility>

/// Shares an object that counts its own references, through new_ref() and delete_ref().
template <class T>
class SmartPtr {
 public:
  SmartPtr(T* object = nullptr) : object_(object) {
    if (object_) object_->new_ref();
  }
  SmartPtr(const SmartPtr& other) : SmartPtr(other.object_) {}
  template <class Derived>
  SmartPtr(const SmartPtr<Derived>& other) : SmartPtr(other.raw_ptr()) {}
  SmartPtr& operator=(SmartPtr other) {
    std::swap(object_, other.object_);
    return *this;
  }
  ~SmartPtr() {
    if (object_) object_->delete_ref();
  }

  T* raw_ptr() const { return object_; }
  T* operator->() const { return object_; }
  operator bool() const { return object_ != nullptr; }

 private:
  T* object_;
};
