// Channels, error reports and the splitting of commands.
#include <utility>

#include "utils/error_messages_handler.h"
#include "utils/gstl_messages.h"
#include "utils/string_manipulation.h"

Channel& Channel::operator<<(const std::string& text) {
  pending_ += text;
  return *this;
}

Channel& Channel::operator<<(const char* text) { return *this << std::string(text); }
Channel& Channel::operator<<(int number) { return *this << std::to_string(number); }
Channel& Channel::operator<<(long number) { return *this << std::to_string(number); }
Channel& Channel::operator<<(float number) { return *this << String_Op::to_string(number); }
Channel& Channel::operator<<(double number) { return *this << String_Op::to_string(number); }
Channel& Channel::operator<<(bool flag) { return *this << (flag ? "1" : "0"); }

void Channel::send() {
  std::string message = std::exchange(pending_, {});
  message.erase(message.find_last_not_of(" \n") + 1);
  if (receiver_ && !message.empty()) receiver_(message);
}

Channel& gstlIO::end(Channel& channel) {
  channel.send();
  return channel;
}

Channel& gstlIO::status_channel() {
  static Channel channel;
  return channel;
}

Channel& gstlIO::error_channel() {
  static Channel channel;
  return channel;
}

Channel& gstlIO::log_channel() {
  static Channel channel;
  return channel;
}

void Error_messages_handler::report(const std::string& field, const std::string& message) {
  report("<" + field + " diagnostic=\"" + message + "\" />");
}

void Error_messages_handler::report(bool condition, const std::string& field, const std::string& message) {
  if (condition) report(field, message);
}

void Error_messages_handler::report(const std::string& message) { lines_ += message + '\n'; }

void Error_messages_handler::report_if(bool condition, const std::string& message) {
  if (condition) report(message);
}

std::vector<std::string> String_Op::decompose_string(const std::string& text, const std::string& separator,
                                                     bool unique) {
  if (text.empty() || separator.empty()) return {text};
  std::vector<std::string> fields;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t stop = std::min(text.find(separator, start), text.size());
    if (unique || stop > start) fields.push_back(text.substr(start, stop - start));
    start = stop + separator.size();
  }
  return fields;
}
