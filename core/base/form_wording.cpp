#include "base/form_wording.h"

#include <algorithm>
#include <vector>

namespace isolith {
namespace {

constexpr std::string_view flag_letters = "abcdefghijklmnopqrstuvwxyz-";

/// The words of a line, with the spaces between them dropped. Text in quotes is part of one word.
using MessageWords = std::vector<std::string>;

MessageWords message_words(std::string_view line) {
  MessageWords words(1);
  for (std::size_t at = 0; at < line.size(); ++at) {
    const bool opens =
        line[at] == '"' && (words.back().empty() || line[at - 1] == '(' || line[at - 1] == '=');
    const std::size_t close = opens ? line.find('"', at + 1) : std::string_view::npos;
    if (close != std::string_view::npos) {
      words.back() += line.substr(at, close + 1 - at);
      at = close;
    } else if (line[at] == ' ') {
      words.emplace_back();
    } else {
      words.back() += line[at];
    }
  }
  return words;
}

/// The flag that a word starts with, perhaps after a bracket, or nothing.
std::string flag_in(const std::string& word) {
  const std::size_t start = word.starts_with("(--") ? 3 : word.starts_with("--") ? 2 : word.size();
  if (start == word.size() || word[start] == '-') return {};
  return word.substr(start, word.find_first_not_of(flag_letters, start) - start);
}

bool is_conjunction(const std::string& word) { return word == "or" || word == "and"; }

/// The full stop, semicolon or comma that ends a word, or nothing.
std::string closing_mark(const std::string& word) {
  return word.ends_with('.') || word.ends_with(';') || word.ends_with(',') ? word.substr(word.size() - 1)
                                                                           : "";
}

class FormWording {
 public:
  FormWording(const FieldLabels& labels, const std::set<std::string>& choices)
      : labels_(labels), choices_(choices) {}

  [[nodiscard]] std::string of_line(std::string_view line) const {
    const MessageWords words = without_advice(with_shorter_lists(message_words(line)));
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) text += (i == 0 ? "" : " ") + labelled(words, i);
    return text;
  }

 private:
  [[nodiscard]] bool lacks_field(const std::string& word) const {
    const std::string flag = flag_in(word);
    return !flag.empty() && !labels_.contains(flag);
  }

  /// "--a, --b or --c" keeps the flags that have fields, if any has.
  [[nodiscard]] MessageWords with_shorter_lists(const MessageWords& words) const {
    const auto is_flag = [&](std::size_t i) { return i < words.size() && words[i].starts_with("--"); };
    MessageWords result;
    for (std::size_t first = 0, last = 0; first < words.size(); first = ++last) {
      while (is_flag(last) && words[last].ends_with(',') && is_flag(last + 1)) ++last;
      const bool list = is_flag(last) && closing_mark(words[last]).empty() && is_flag(last + 2) &&
                        is_conjunction(words[last + 1]);
      if (list) last += 2;
      MessageWords kept;
      for (std::size_t i = first; list && i <= last; ++i) {
        if (is_flag(i) && !lacks_field(words[i])) kept.push_back("--" + flag_in(words[i]));
      }
      for (std::size_t i = first; kept.empty() && i <= last; ++i) result.push_back(words[i]);
      for (std::size_t i = 0; i < kept.size(); ++i) {
        if (i > 0 && i + 1 == kept.size()) result.push_back(words[last - 1]);
        result.push_back(kept[i] + (i + 2 < kept.size() ? "," : ""));
      }
      if (!kept.empty()) result.back() += words[last].substr(2 + flag_in(words[last]).size());
    }
    return result;
  }

  /// A clause ends at a full stop, a semicolon, ", or" or ", and". One that starts with "or" or "and" can go
  /// alone, and any other takes the rest of its sentence with it.
  [[nodiscard]] MessageWords without_advice(const MessageWords& words) const {
    MessageWords result;
    bool dropping = false;
    for (auto first = words.begin(); first != words.end();) {
      auto end = first + 1;
      for (; end != words.end(); ++end) {
        const std::string mark = closing_mark(end[-1]);
        if (mark == "," ? is_conjunction(*end) : !mark.empty()) break;
      }
      const std::string mark = closing_mark(end[-1]);
      const bool command_line = std::find(first, end, "isolith") != end;
      const bool unusable = std::any_of(first, end, [&](const std::string& word) {
        return command_line ? !flag_in(word).empty() : lacks_field(word);
      });
      if (first == words.begin() || !(dropping || unusable)) {
        result.insert(result.end(), first, end);
      } else {
        dropping = dropping || !is_conjunction(*first);
        if (!result.back().ends_with('.')) {
          std::string& before = result.back();
          before.replace(before.size() - closing_mark(before).size(), 1, mark);
        }
      }
      dropping = dropping && mark != ".";
      first = end;
    }
    return result;
  }

  [[nodiscard]] bool has_value(const MessageWords& words, std::size_t i) const {
    if (i + 1 == words.size() || words[i + 1].empty() || !flag_in(words[i + 1]).empty()) return false;
    const std::string& next = words[i + 1];
    const std::string bare = next.substr(0, next.size() - closing_mark(next).size());
    return next.find_first_of("\"-0123456789") == 0 || (i > 0 && words[i - 1] == "Chose") ||
           choices_.contains(flag_in(words[i]) + ' ' + bare);
  }

  [[nodiscard]] std::string labelled(const MessageWords& words, std::size_t i) const {
    const std::string& word = words[i];
    std::string flag = flag_in(word);
    if (flag.empty()) return word;
    const std::size_t start = word.find("--");
    const std::string before = word.substr(0, start), after = word.substr(start + 2 + flag.size());
    const auto label = labels_.find(flag);
    if (label == labels_.end()) {
      std::ranges::replace(flag, '-', ' ');
      return before + flag + after;
    }
    if (i == 0 && after == ":") return label->second + after;
    const std::string quoted = before + '"' + label->second + '"';
    if (after.starts_with('=')) return quoted + " = " + after.substr(1);
    return quoted + (after.empty() && has_value(words, i) ? " =" : after);
  }

  const FieldLabels& labels_;
  const std::set<std::string>& choices_;
};

}  // namespace

std::string in_form_words(std::string_view message, const FieldLabels& labels,
                          const std::set<std::string>& choices) {
  const FormWording wording(labels, choices);
  std::string text;
  for (std::size_t start = 0; start <= message.size();) {
    const std::size_t end = std::min(message.find('\n', start), message.size());
    text += (start == 0 ? "" : "\n") + wording.of_line(message.substr(start, end - start));
    start = end + 1;
  }
  return text;
}

}  // namespace isolith
