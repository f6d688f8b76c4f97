#pragma once

#include <functional>
#include <string>

/// Gathers text, and sends it as one message on `<< gstlIO::end`. It takes the types that SGeMS's does.
class Channel {
 public:
  Channel& operator<<(const std::string& text);
  Channel& operator<<(const char* text);
  Channel& operator<<(int number);
  Channel& operator<<(long number);
  Channel& operator<<(float number);
  Channel& operator<<(double number);
  Channel& operator<<(bool flag);
  Channel& operator<<(Channel& (*manipulator)(Channel&)) { return manipulator(*this); }

  // The rest is not in SGeMS.

  /// Sets who gets the messages. Without a receiver they are dropped.
  void deliver_to(std::function<void(const std::string&)> receiver) { receiver_ = std::move(receiver); }
  void send();

 private:
  std::string pending_;
  std::function<void(const std::string&)> receiver_;
};

namespace gstlIO {

Channel& end(Channel& channel);

// Functions, because a Windows library cannot export data without annotations.
Channel& status_channel();
Channel& error_channel();
Channel& log_channel();

}  // namespace gstlIO

inline Channel& GsTLcout = gstlIO::status_channel();
inline Channel& GsTLcerr = gstlIO::error_channel();
inline Channel& GsTLlog = gstlIO::log_channel();
