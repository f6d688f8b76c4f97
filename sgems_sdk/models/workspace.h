#pragma once

#include <functional>

#include "base/parameter.h"
#include "base/progress.h"
#include "formats/files/staging.h"
#include "model_record.h"

namespace isolith::host {

/// A model's files, laid out in a temporary folder so that the command's own code can read them. What was
/// drawn becomes drawn.csv, drawn-faults.csv and drawn-boundary.csv. All throws InputError.
class Workspace {
 public:
  explicit Workspace(const ModelRecord& record);

  [[nodiscard]] std::filesystem::path root() const { return staging_.path(); }
  /// The flags of `isolith model` that give the model as it has been edited.
  [[nodiscard]] const Flags& model_flags() const { return flags_; }
  /// Of the faults in the files that those flags name.
  [[nodiscard]] std::vector<std::string> read_fault_names() const;
  /// Sets the parameters. Files must be the model's own.
  void apply(const Flags& flags, const Parameters& parameters) const;
  /// Does some work, whose messages and errors then name files without this folder. Notes and warnings for
  /// which `is_news` is false are not passed on.
  void run(Progress& progress, const std::function<void(Progress&)>& work,
           const std::function<bool(const std::string&)>& is_news = {}) const;
  /// Runs a subcommand, whose results go to the folder of its name. Meanwhile this is the working directory
  /// of the process, so other threads must name their files in full.
  void run_command(const std::string& command, const Flags& flags, Progress& progress) const;

 private:
  [[nodiscard]] std::string without_folder(std::string message) const;

  Staging staging_;
  Flags flags_;
};

/// The parameters of a subcommand, to look at.
[[nodiscard]] const Parameters& parameters_of_command(const std::string& command);

/// Copies the files that some flags name into the model, and gives the flags with the copies' names. A name
/// that is one of the model's own files already stays as it is.
[[nodiscard]] Flags with_files_stored(Flags flags, const std::string& command, ModelRecord& record);

/// Removes the copies that no flag of the model or of its studies names, nor one of those that are `coming`.
/// A newer file of the same name then gets that name, which may be a fault's.
void drop_unused_files(const Flags& coming, ModelRecord& record);

}  // namespace isolith::host
