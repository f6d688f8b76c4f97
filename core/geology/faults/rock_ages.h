#pragma once

#include "geology/faults/fit_faults.h"
#include "geology/faults/slip_fit.h"

namespace isolith {

/// For each rock, the evidence that it is younger than a fault: above 0 if its contacts pass over the fault
/// unbroken, below 0 if they are offset, and 0 if they do not tell.
[[nodiscard]] std::vector<double> youth_of_rocks(const FaultedData& data, const ContactStillness& still);

/// Fills in which rocks each of the geology's faults displaces. `youths` has youth_of_rocks for each fault. A
/// rock that is younger than one fault is younger than all that follow it, and so is any rock that is stated
/// to cut it. Throws InputError if what is stated cannot be so.
void date_rocks(std::span<const std::string> rocks, std::span<const std::vector<double>> youths,
                Geology& geology, Progress& progress);

}  // namespace isolith
