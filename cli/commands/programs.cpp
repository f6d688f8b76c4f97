#include "programs.h"

#include <boost/dll/runtime_symbol_info.hpp>

namespace isolith::cli {

std::filesystem::path own_program() { return boost::dll::program_location(); }

}  // namespace isolith::cli
