#include "formats/tables/ags_file.h"

#include <algorithm>
#include <fstream>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/text_file.h"
#include "formats/tables/table_layout.h"

namespace isolith {

bool is_ags_file(const std::filesystem::path& file) {
  // Looking into a pipe would use up its first bytes.
  if (std::error_code absent; !std::filesystem::is_regular_file(file, absent)) return false;
  std::string start(1024, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  // What is left of UTF-16 and of a byte-order mark is plain text.
  std::erase_if(start, [](char c) { return c == '\0' || static_cast<unsigned char>(c) >= 0x80; });
  std::string_view rest = start;
  const auto next_tag = [&] {
    std::string_view tag;
    while (tag.empty() && !rest.empty()) tag = tag_of_line(take_line(rest));
    return tag;
  };
  const std::string_view first = next_tag(), second = next_tag();
  return (first == "GROUP" && second == "HEADING") || (first == "**PROJ" && second.starts_with('*'));
}

AgsFile::AgsFile(const std::filesystem::path& file, Progress& progress)
    : source_(file.string()), text_(read_text(file, progress)) {
  constexpr std::size_t max_groups = 1000;
  std::string_view rest = text_;
  for (std::size_t above = 0; !rest.empty(); ++above) {
    const std::size_t start = text_.size() - rest.size();
    const std::string_view line = take_line(rest);
    if (tag_of_line(line) == "GROUP") {
      const std::string name(tag_of_line(line.substr(line.find_first_of("\t,;|") + 1)));
      if (std::ranges::count(groups_, name, &Group::name) > 0)
        throw InputError(source_, above + 1, fmt::format("the group {} is here again. Join the two.", name));
      if (groups_.size() == max_groups)
        throw InputError(source_, above + 1, fmt::format("there are over {} groups.", max_groups));
      groups_.push_back({name, above, start});
    }
    if (!groups_.empty()) groups_.back().end = text_.size() - rest.size();
  }
  if (groups_.empty())
    throw InputError(fmt::format("{} is AGS 3, which Isolith does not read. Convert it to AGS 4.", source_));
}

std::vector<std::string> AgsFile::group_names() const {
  std::vector<std::string> names(groups_.size());
  std::ranges::transform(groups_, names.begin(), &Group::name);
  return names;
}

std::string AgsFile::group_text(const std::string& name, std::size_t max_lines) const {
  const auto group =
      std::ranges::find(groups_, lower_case(name), [](const Group& each) { return lower_case(each.name); });
  if (group == groups_.end()) {
    throw InputError(
        fmt::format("{} has no group {}. Its groups are {}.", source_, name, join(group_names(), ", ")));
  }
  const auto whole = std::string_view(text_).substr(group->start, group->end - group->start);
  std::string_view rest = whole;
  for (std::size_t line = 0; line < max_lines && !rest.empty(); ++line) take_line(rest);
  return std::string(group->lines_above, '\n').append(whole.substr(0, whole.size() - rest.size()));
}

}  // namespace isolith
