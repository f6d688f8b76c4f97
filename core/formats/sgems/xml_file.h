// What the readers and writers of SGeMS's XML files share. Not for headers elsewhere.
#pragma once

#include <filesystem>
#include <optional>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <vector>

#include "base/error.h"
#include "formats/sgems/sgems_object.h"

namespace isolith {

/// A parsed file. Every fault is an InputError that names it and the line.
class SgemsXmlFile {
 public:
  SgemsXmlFile(const std::filesystem::path& file, Progress& progress);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] InputError fault(pugi::xml_node node, const std::string& cause) const;
  /// An attribute that must not be empty.
  [[nodiscard]] std::string text(pugi::xml_node node, const char* attribute) const;
  [[nodiscard]] double number(pugi::xml_node node, const char* attribute,
                              std::optional<double> otherwise = {}) const;
  /// A whole number from 0.
  [[nodiscard]] int count(pugi::xml_node node, const char* attribute,
                          std::optional<double> otherwise = {}) const;
  /// The file that an attribute names, which must lie under this file's folder.
  [[nodiscard]] std::filesystem::path file_at(pugi::xml_node node, const char* attribute) const;
  /// The tables under a <CategoricalDefinitions>, in either host's spelling.
  [[nodiscard]] std::vector<CategoryTable> definitions(pugi::xml_node parent) const;
  /// Refuses what a later release wrote.
  void require_known_format() const;

 private:
  [[nodiscard]] InputError fault_at(std::ptrdiff_t offset, const std::string& cause) const;

  std::filesystem::path file_;
  std::string text_;
  pugi::xml_document document_;
};

/// Marks a root element with the format and the release that write it.
void stamp_format(pugi::xml_node root);
void set_text(pugi::xml_node node, const char* attribute, const std::string& text);
/// With as many digits as read back exactly.
void set_number(pugi::xml_node node, const char* attribute, double value);
void append_definitions(pugi::xml_node root, const std::vector<CategoryTable>& tables);
/// Writes atomically, in UTF-8 and without the declaration that SGeMS does not expect.
void write_sgems_xml(const std::filesystem::path& file, const pugi::xml_document& document);

/// Turns users' names into those of files that every system can hold, and that differ in more than case.
class PortableNames {
 public:
  [[nodiscard]] std::string of(const std::string& name, const std::string& ending);

 private:
  std::set<std::string> taken_;
};

}  // namespace isolith
