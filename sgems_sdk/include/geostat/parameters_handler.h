#pragma once

#include <string>

#include "utils/named_interface.h"

/// An algorithm's parameters: the XML that its form writes.
class Parameters_handler : public Named_interface {
 public:
  /// `Name.attr` is an attribute of the first descendant called Name, and `A/B.attr` searches for B
  /// inside A. Empty if there is none.
  virtual std::string value(const std::string& path) const = 0;
  /// Parses a document. False if it is malformed.
  virtual bool handle(const std::string& xml) = 0;
  virtual bool is_ready() const { return false; }

  /// The document as it was given. Not in SGeMS.
  virtual std::string text() const { return {}; }
};
