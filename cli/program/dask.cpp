#include "dask.h"

#include <cstdlib>

#include "base/error.h"
#include "base/text.h"
#include "programs.h"

namespace isolith {
extern const unsigned char embedded_cluster_script[];
}

namespace isolith::cli {
namespace {

/// The script's exit status when its Python lacks Dask, and that of a shell that finds no Python.
constexpr int without_dask = 3, without_python = 127;

std::vector<std::string> pythons_to_try() {
  const char* const chosen = std::getenv("ISOLITH_PYTHON");
  return chosen && *chosen ? std::vector<std::string>{chosen}
                           : std::vector<std::string>{"python3", "/usr/bin/python3"};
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
    throw ParameterError(
        "scheduler",
        fmt::format("this needs a Python with Dask, and {} has none. Install python3-distributed, or set "
                    "ISOLITH_PYTHON to the Python that the cluster uses.",
                    join(pythons_to_try(), " or ")));
  };
}

}  // namespace isolith::cli
