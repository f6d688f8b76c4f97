#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace isolith {

/// The absolute path, without links or a final separator. Throws ParameterError against "out".
[[nodiscard]] std::filesystem::path results_path(const std::filesystem::path& folder);
/// The path, or else the nearest one above it that exists.
[[nodiscard]] std::filesystem::path nearest_existing(std::filesystem::path path);
/// ".isolith-WORD-" and a tag that is the same for every run into this results_path.
[[nodiscard]] std::string hidden_name_for(const std::filesystem::path& results, const std::string& word);

/// A hidden folder in which results wait, and which is gone with this object. Those that killed runs left for
/// the same results are removed.
class Staging {
 public:
  /// It lies inside a folder of results that exists, which may be a disk of its own, unless it is to be
  /// `beside` it. Throws ParameterError against "out".
  explicit Staging(const std::filesystem::path& results, bool beside = false);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging();

  /// Where to write the results.
  [[nodiscard]] std::filesystem::path path() const { return root_ / "results"; }
  /// Where to write what is not kept.
  [[nodiscard]] const std::filesystem::path& scratch() const { return root_; }

  /// Puts the results in place in one step, so that no crash can mix two runs. False, with nothing done, if
  /// the folder holds more than the `earlier` files, or cannot be swapped.
  [[nodiscard]] bool swap_in(const std::vector<std::filesystem::path>& earlier);

  /// Likewise whatever the folder holds, for a staging that is beside it.
  [[nodiscard]] bool replace_folder();

 private:
  std::filesystem::path results_;
  std::filesystem::path root_;
  int lock_ = -1;
};

}  // namespace isolith
