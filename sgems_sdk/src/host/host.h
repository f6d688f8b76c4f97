#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/progress.h"
#include "objects/inventory.h"

namespace isolith::host {

/// The folders whose plugins are loaded: those that come with the program, then
/// $AR2GEMS_PLUGINS_DIR/plugins and $GSTLAPPLIHOME/plugins.
[[nodiscard]] std::vector<std::filesystem::path> plugin_roots();

/// Loads every library in a root's Geostat, filters and actions folders, once in a process, and calls
/// its plugin_init. One that cannot be loaded is skipped with a warning.
void load_plugins(const std::filesystem::path& root, Progress& progress);

/// A command that failed.
class CommandError : public InputError {
 public:
  using Fields = std::vector<std::pair<std::string, std::string>>;
  CommandError(const std::string& message, Fields fields) : InputError(message), fields_(std::move(fields)) {}
  /// The fields of an algorithm's form that are at fault, each with its reason.
  [[nodiscard]] const Fields& fields() const { return fields_; }

 private:
  Fields fields_;
};

/// A session of our SGeMS host: the plugins are loaded, their notifiers and channels lead to `progress`,
/// and the project is empty before and after. The SGeMS API is global, so there is one at a time.
class Host {
 public:
  explicit Host(Progress& progress);
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host();

  /// Runs one command, such as "NewCartesianGrid g::10::10::1". Throws InputError or Cancelled.
  void execute(const std::string& command);
  /// Runs a command on each line but blank ones and # comments, and stops at the first that fails.
  void run_file(const std::filesystem::path& file);

  /// Remembers what the project holds, though not the values. The last `max_checkpoints` are kept.
  void checkpoint();
  /// Goes back to the last checkpoint, which is then used up. Throws InputError if there is none.
  void undo();
  /// Takes back the last undo, if there has been no checkpoint since. Throws InputError.
  void redo();
  /// Like undo, for work that has failed and is not to be redone.
  void roll_back();
  static constexpr std::size_t max_checkpoints = 20;

  /// The one that is running.
  [[nodiscard]] static Host& current();
  /// The session's progress; outside one, a silent one.
  [[nodiscard]] static Progress& progress();

 private:
  Progress& progress_;
  /// What the running command has sent to GsTLcerr.
  std::vector<std::string> complaints_;
  std::deque<Inventory> checkpoints_, undone_;
};

}  // namespace isolith::host
