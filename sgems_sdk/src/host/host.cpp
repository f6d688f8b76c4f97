#include "host/host.h"

#include <utility>

#include "appli/project.h"
#include "appli/utilities.h"
#include "base/error.h"
#include "base/text.h"
#include "formats/files/text_file.h"
#include "host/python_loader.h"
#include "objects/project_objects.h"
#include "services/xml_parameters.h"
#include "utils/error_messages_handler.h"

namespace isolith::host {
namespace {

Host* session = nullptr;

class SessionNotifier : public Progress_notifier {
 public:
  void title(const std::string& text) override { title_ = text; }

  bool notify() override {
    try {
      if (!std::exchange(started_, true)) Host::progress().start(title_, std::max(total_steps(), 0));
      Host::progress().advance();
      return true;
    } catch (const Cancelled&) {
      return false;
    }
  }

 private:
  std::string title_;
  bool started_ = false;
};

/// Passes on the lines of an error-channel message that say they are warnings, and gives the others.
std::vector<std::string> sift_warnings(const std::string& message, Progress& progress) {
  constexpr std::string_view mark = "Warning: ";
  std::vector<std::string> others;
  for (const auto& line : split(message, "\n")) {
    line.starts_with(mark) ? progress.warn(line.substr(mark.size())) : others.push_back(line);
  }
  return others;
}

}  // namespace

Progress& Host::progress() {
  static Progress silent;
  return session ? session->progress_ : silent;
}

Host& Host::current() {
  if (!session) throw std::logic_error("there is no host in this process.");
  return *session;
}

Host::Host(Progress& progress) : progress_(progress) {
  if (session) throw std::logic_error("there is already a host in this process.");
  for (const auto& root : plugin_roots()) load_plugins(root, progress);
  session = this;
  try {
    load_python_plugins();
  } catch (const InputError& error) {
    progress.warn(fmt::format("The Python plugins are skipped: {}", error.what()));
  }
  GsTLcout.deliver_to([&progress](const std::string& message) { progress.note(message); });
  GsTLcerr.deliver_to([this, &progress](const std::string& message) {
    for (const auto& line : sift_warnings(message, progress)) complaints_.push_back(line);
  });
}

Host::~Host() {
  GsTLcout.deliver_to({});
  GsTLcerr.deliver_to({});
  session = nullptr;
  clear_project();
}

void Host::execute(const std::string& command) {
  const std::string_view text = trim(command);
  const std::string name(text.substr(0, text.find_first_of(" \t\n")));
  auto& project = dynamic_cast<GsTL_project&>(*manager_at(projects_manager).interface("project").raw_ptr());
  progress().start(name, 0);
  complaints_.clear();
  Error_messages_handler errors;
  const bool done = project.execute(name, std::string(trim(text.substr(name.size()))), &errors);
  GsTLcout << gstlIO::end;
  GsTLcerr << gstlIO::end;
  if (done) {
    for (const auto& complaint : std::exchange(complaints_, {})) progress().warn(complaint);
    return;
  }
  // Throws if the command failed because it was cancelled.
  progress().advance(0);
  for (const auto& complaint : std::exchange(complaints_, {})) errors.report(complaint);
  std::string cause =
      errors.empty() ? "the command failed, and gave no reason." : readable_errors(errors.errors());
  CommandError::Fields fields;
  for (const auto& line : split(errors.errors(), "\n")) {
    if (const auto fault = field_fault(line)) fields.push_back(*fault);
  }
  throw CommandError(fmt::format("{:.60}: {}", name, join(split(cause, "\n"), "\n  ")), fields);
}

void Host::checkpoint() {
  if (checkpoints_.size() == max_checkpoints) checkpoints_.pop_front();
  checkpoints_.emplace_back();
  undone_.clear();
}

void Host::undo() {
  Inventory now;
  roll_back();
  undone_.push_back(std::move(now));
}

void Host::redo() {
  if (undone_.empty()) throw InputError("there is no Undo to take back.");
  checkpoints_.emplace_back();
  undone_.back().restore();
  undone_.pop_back();
}

void Host::roll_back() {
  if (checkpoints_.empty()) throw InputError("there is no Checkpoint to go back to.");
  checkpoints_.back().restore();
  checkpoints_.pop_back();
}

void Host::run_file(const std::filesystem::path& file) {
  std::size_t number = 0;
  bool any = false;
  const std::string text = read_text(file, progress());
  for (const auto& line : split(text, text.find('\n') == std::string::npos ? "\r" : "\n")) {
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    any = true;
    try {
      execute(line);
    } catch (const InputError& error) {
      throw InputError(file.string(), number, error.what());
    }
  }
  if (!any) throw InputError(fmt::format("{}: the file holds no command.", file.string()));
}

}  // namespace isolith::host

SmartPtr<Progress_notifier> utils::create_notifier(const std::string& title, int total_steps, int frequency) {
  SmartPtr<Progress_notifier> notifier = new isolith::host::SessionNotifier;
  notifier->title(title);
  notifier->total_steps(total_steps);
  notifier->frequency(frequency);
  return notifier;
}
