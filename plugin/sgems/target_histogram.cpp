#include "sgems/target_histogram.h"

#include "base/error.h"
#include "base/text.h"
#include "bridge/editors.h"
#include "bridge/host_api.h"
#include "bridge/host_data.h"
#include "formats/files/text_file.h"
#include "sgems/sgems_fields.h"

namespace isolith::plugin {
namespace {

Tails read_tails(const Parameters_handler& xml, const std::string& key) {
  const std::string lower = key + "/LTI_type.", upper = key + "/UTI_type.";
  const auto shape = [&](const std::string& tail, const std::string& other) {
    const std::string word = xml.value(tail + "function");
    return word.empty() ? 0 : choice_index(word, {"No extrapolation", "Power", other});
  };
  const std::size_t below = shape(lower, "Exponential"), above = shape(upper, "Hyperbolic");
  Tails tails{.lower_tail = below == 2 ? LowerTail::exponential : LowerTail::power,
              .upper_tail = above == 2 ? UpperTail::hyperbolic : UpperTail::power};
  if (below == 1) {
    tails.min_value = number_at(xml, lower + "extreme");
    tails.lower_omega = number_at(xml, lower + "omega");
  }
  if (above == 1) tails.max_value = number_at(xml, upper + "extreme");
  if (above > 0) tails.upper_omega = number_at(xml, upper + "omega");
  return tails;
}

}  // namespace

Field TargetHistogram::field(const std::string& key, SgsOptions& options) {
  Field made = reference_.property_field(key, "The values whose histogram is reproduced, and its tails");
  made.widget = "NonParamCdfInput";
  made.answers_for = {"histogram", "min_value", "max_value", "lower_omega", "upper_omega", "upper_tail"};
  made.read = [this, key, &options, read_property = made.read](const Parameters_handler& xml) {
    if (xml.value(key + ".ref_in_distribution") == "1")
      refuse("ref_in_distribution (take the reference from a property or a file)");
    if (xml.value(key + ".ref_on_file") == "1") {
      file_ = xml.value(key + ".filename");
      if (file_.empty()) throw InputError("choose a file.");
    } else {
      read_property(xml);
    }
    options.ties = xml.value(key + ".break_ties") == "1" ? Ties::random : Ties::same;
    options.tails = read_tails(xml, key);
  };
  return made;
}

WeightedValues TargetHistogram::values(Progress& progress) const {
  try {
    WeightedValues read{file_.empty() ? read_host_fields(read_host_targets(reference_).nodes,
                                                         std::span(&reference_.property, 1))
                                            .column(0)
                                      : to_numbers(trim(read_text(file_, progress)))};
    std::erase_if(read.values, [](double value) { return std::isnan(value); });
    if (read.values.empty()) throw InputError("the reference has no values.");
    return read;
  } catch (const ParameterError&) {
    throw;
  } catch (const InputError& error) {
    throw ParameterError(reference_.key, error.what());
  }
}

}  // namespace isolith::plugin
