#pragma once

#include <string>

#include "grid/neighbors.h"
#include "utils/named_interface.h"

/// Finds the nodes round a place at which one property is informed. Get one from an object's neighborhood().
class Neighborhood : public Named_interface {
 public:
  using const_iterator = Neighbors::const_iterator;
  using iterator = Neighbors::iterator;

  ~Neighborhood() override = default;

  /// False if the object has no such property. At first it is the object's selected one.
  virtual bool select_property(const std::string& name) = 0;
  /// May be called from several threads at once. The centre may be a node of another object.
  virtual void find_neighbors(const Geovalue& center, Neighbors& neighbors) const = 0;
  /// Keeps the neighbours for begin(), end() and size().
  virtual void find_neighbors(const Geovalue& center) { find_neighbors(center, found_); }

  /// At first 20 for a point set, and every cell for a grid.
  virtual int max_size() const { return max_size_; }
  virtual void max_size(int count) { max_size_ = count; }
  /// Whether a node at the centre itself counts, as at first it does.
  bool includes_center() const { return includes_center_; }
  virtual void includes_center(bool on) { includes_center_ = on; }

  iterator begin() { return found_.begin(); }
  iterator end() { return found_.end(); }
  virtual int size() const { return static_cast<int>(found_.size()); }
  bool is_empty() const { return found_.empty(); }
  virtual Geovalue center() const { return found_.center(); }

 private:
  Neighbors found_;
  int max_size_ = 0;
  bool includes_center_ = true;
};
