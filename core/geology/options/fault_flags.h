#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "geology/structure/geology.h"

// The flags that speak of faults by name, and their text. An entry may hold several, separated by |. A name
// that holds a comma, = or | goes in double quotes. Each reader throws ParameterError.

namespace isolith {

struct FaultOptions {
  std::vector<std::string> fault_order{};  ///< names separated by commas, youngest first
  std::vector<std::string> ends_on{};      ///< "FAULT=OTHER,OTHER" or "FAULT=none"
  std::vector<std::string> slip{};         ///< "FAULT=62 normal" and the like, or "independent"
};

[[nodiscard]] Parameters parameters_of(FaultOptions& options);

/// The `stated` faults, such as a file's, overruled by the options. What those say of all faults is also said
/// of the `others`. No name is checked.
[[nodiscard]] std::vector<FaultEvent> read_fault_flags(const FaultOptions& options,
                                                       std::span<const std::string> others,
                                                       std::vector<FaultEvent> stated = {});

/// The options that read_fault_flags turns back into these faults, which are youngest first, but for their
/// rocks.
[[nodiscard]] FaultOptions fault_flags(std::span<const FaultEvent> fitted);

struct FaultRockOptions {
  std::vector<std::string> fault_code{};  ///< rocks separated by commas, or "none"
  std::vector<std::string> unfaulted{};   ///< "FAULT=ROCK,ROCK" or "FAULT=none"
};

[[nodiscard]] Parameters parameters_of(FaultRockOptions& options);

/// Overrules the geology's fault codes.
void state_fault_codes(const FaultRockOptions& options, std::span<const std::string> rocks, Geology& geology);
/// Overrules the rocks that its faults displace.
void state_unfaulted(const FaultRockOptions& options, std::span<const std::string> rocks, Geology& geology);

/// The options that those two turn back into this geology's.
[[nodiscard]] FaultRockOptions fault_rock_flags(const Geology& fitted);

}  // namespace isolith
