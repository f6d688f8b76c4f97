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

/// 0 for no extrapolation, 1 for a power tail and 2 for the `other` shape.
std::size_t tail_shape(const Parameters_handler& xml, const std::string& key, const std::string& other) {
  const std::string word = xml.value(key + ".function");
  return word.empty() ? 0 : choice_index(word, {"no extrapolation", "power", other});
}

}  // namespace

void read_lower_tail(const Parameters_handler& xml, const std::string& key, Tails& tails) {
  const std::size_t shape = tail_shape(xml, key, "exponential");
  tails.lower_tail = shape == 2 ? LowerTail::exponential : LowerTail::power;
  if (shape != 1) return;
  tails.min_value = number_at(xml, key + ".extreme");
  tails.lower_omega = number_at(xml, key + ".omega");
}

void read_upper_tail(const Parameters_handler& xml, const std::string& key, Tails& tails) {
  const std::size_t shape = tail_shape(xml, key, "hyperbolic");
  tails.upper_tail = shape == 2 ? UpperTail::hyperbolic : UpperTail::power;
  if (shape == 1) tails.max_value = number_at(xml, key + ".extreme");
  if (shape > 0) tails.upper_omega = number_at(xml, key + ".omega");
}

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
    read_lower_tail(xml, key + "/LTI_type", options.tails);
    read_upper_tail(xml, key + "/UTI_type", options.tails);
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
