#include "dask.h"

#include <array>

#include "base/environment.h"
#include "base/error.h"
#include "base/text.h"
#include "programs.h"

namespace isolith {
extern const unsigned char embedded_cluster_script[];
}

namespace isolith::cli {
namespace {

/// The script's exit status when its Python lacks Dask.
constexpr int without_dask = 3;

// With them is the exit status of a shell, or of Windows' stand-in for Python, that finds no Python.
#ifdef _WIN32
constexpr std::array usual_pythons{"python", "py"};
constexpr int without_python = 9009;
constexpr const char* dask_package = "dask[distributed] with pip";
#else
constexpr std::array usual_pythons{"python3", "/usr/bin/python3"};
constexpr int without_python = 127;
constexpr const char* dask_package = "python3-distributed";
#endif

std::vector<std::string> pythons_to_try() {
  if (const std::string chosen = environment_variable("ISOLITH_PYTHON"); !chosen.empty()) return {chosen};
  return {usual_pythons.begin(), usual_pythons.end()};
}

}  // namespace

Cluster dask_cluster(const std::string& scheduler, int threads) {
  return [=](const PieceOrder& order, const std::function<void()>& tick) {
    std::vector<std::string> arguments{"",
                                       "-c",
                                       reinterpret_cast<const char*>(embedded_cluster_script),
                                       scheduler,
                                       own_program().string(),
                                       order.folder.string(),
                                       std::to_string(order.stage),
                                       std::to_string(threads)};
    for (const auto& [first, end] : order.ranges) arguments.push_back(fmt::format("{},{}", first, end));
    for (const auto& python : pythons_to_try()) {
      arguments[0] = python;
      const auto ended = run_program(arguments, tick);
      if (!ended || ended->status == without_dask || ended->status == without_python) continue;
      if (ended->status == 0) return;
      const std::string cause(trim(ended->output));
      if (ended->status == 2) throw ParameterError("scheduler", cause);
      throw std::runtime_error(cause.empty() ? "the cluster's client stopped." : cause);
    }
    throw ParameterError("scheduler",
                         fmt::format("this needs a Python with Dask, and {} has none. Install {}, or set "
                                     "ISOLITH_PYTHON to the Python that the cluster uses.",
                                     join(pythons_to_try(), " or "), dask_package));
  };
}

}  // namespace isolith::cli
