#include "formats/tables/problems.h"

#include <charconv>

namespace isolith {

std::string Problem::text() const {
  if (file.empty()) return message;
  return line == 0 ? fmt::format("{}: {}", file, message) : InputError(file, line, message).what();
}

void Problems::fail(const char* kind, const InputError& error) const {
  if (!gathering()) throw InputError(error);
  gather(kind, error.what());
}

void Problems::gather(const char* kind, std::string_view message) const {
  Problem problem{Problem::Severity::error, kind};
  // The inverse of InputError's "FILE, line N: CAUSE".
  constexpr std::string_view mark = ", line ";
  const std::size_t at = message.find(mark), colon = message.find(": ", at);
  if (colon != std::string_view::npos) {
    const char* const end = message.data() + colon;
    if (std::size_t line = 0; std::from_chars(message.data() + at + mark.size(), end, line).ptr == end) {
      problem.file = message.substr(0, at);
      problem.line = line;
      message.remove_prefix(colon + 2);
    }
  }
  problem.message = message;
  list_->push_back(std::move(problem));
}

void Doubts::warn(const std::string& source, const std::string& what, const std::string& resolution) const {
  findings_.warn(problems_.progress(), source, what, resolution);
  for (const auto& [line, text] : cases_) {
    // The problem has its line already.
    const std::string start = fmt::format("line {} (", line);
    const std::string detail =
        text.starts_with(start) ? text.substr(start.size(), text.size() - start.size() - 1) : text;
    problems_.list_->push_back(
        {Problem::Severity::warning, what, source, line, fmt::format("{}. {}", detail, resolution)});
  }
}

}  // namespace isolith
