#pragma once

#include "formats/geology/toml_table.h"
#include "geology/structure/geology.h"

// The events of geology.toml that are faults.

namespace isolith {

[[nodiscard]] bool is_fault_event(const TomlTable& table);

/// Adds it as older than all the rocks and faults that the geology has so far. Throws InputError.
void read_fault_event(const TomlTable& table, Geology& geology);

}  // namespace isolith
