#pragma once

#include "bridge/form.h"
#include "workflows/resources/statement_limit_input.h"
#include "workflows/resources/statement_output.h"

namespace isolith::plugin {

/// What limits a plugin's statement, and where it goes.
class HostStatement {
 public:
  /// pit, region and save_statement.
  [[nodiscard]] Fields fields();
  /// Throws ParameterError.
  [[nodiscard]] StatementLimits read_limits(const DepositUnits& units, Progress& progress) const;
  /// The totals by class as messages, and the rows of resources.csv in the file, if one was named. `writer`
  /// is the algorithm's name.
  void give(const NamedStatement& named, const std::string& writer, Progress& progress) const;

 private:
  StatementLimitInput limits_;
  std::filesystem::path file_;
};

}  // namespace isolith::plugin
