#include <algorithm>

#include "adapters/host_limits.h"
#include "base/error.h"
#include "base/text.h"
#include "bridge/adapter.h"
#include "bridge/editors.h"
#include "interpolation/kriging/block_support.h"
#include "interpolation/kriging/drift_kriging.h"
#include "interpolation/kriging/krige.h"
#include "sgems/sgems_fields.h"
#include "workflows/inputs/trend_input.h"

namespace isolith::plugin {
namespace {

struct KrigingOutput {
  const char* key;
  const char* suffix;
  const char* help;
};

/// In the order of KrigingDetail, from the variance. The spelling is SGeMS's.
constexpr std::array<KrigingOutput, 6> kriging_outputs{{
    {"ouput_kriging_variance", " krig_var", "Adds the kriging variance"},
    {"output_n_samples_", " n samples", "Adds the number of data used"},
    {"output_average_distance", " average sample distance", "Adds their mean distance"},
    {"output_sum_weights", " sum weigts", "Adds the sum of their weights"},
    {"output_sum_positive_weights", " sum positive weights", "Adds the sum of the weights above 0"},
    {"output_lagrangian", " Lagrangian", "Adds the Lagrange multiplier of OK or KT"},
}};

class KrigingAdapter : public Adapter {
 public:
  KrigingAdapter() : Adapter("kriging") {}

  Form form() override {
    Fields general{targets_.object_field("Grid_Name", "The grid or points to estimate"),
                   name_field("Property_Name", name_, "The name of the estimate"),
                   data_.property_field("Hard_Data", "The values to estimate from"),
                   answering("mean", {"Kriging_Type", "KrigingTypeSelector", "What is known of the mean.",
                                      [this](const Parameters_handler& xml) { read_type(xml); }}),
                   answering("discretization", own_field("do_block_kriging", of_blocks_,
                                                         "Estimates each block's mean, not its centre"))};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      general.push_back(only_if([this] { return of_blocks_; },
                                own_field(std::string("npoints_") + "xyz"[axis], block_points_[axis],
                                          "Points along this side of a block", {1, 20})));
    }
    const Fields counts{answering("min-samples", own_field("Min_Conditioning_Data", min_data_,
                                                           "With fewer data, a node is no-data", {0, 1000})),
                        renamed_field(parameters_of(limits_), "max-samples", "Max_Conditioning_Data")};
    return {.title = "Kriging",
            .group = group::sgems,
            .category = "Estimation",
            .description = "SGeMS's kriging, with its parameters, on Isolith's engines.",
            .fields = general + counts + search_.fields() +
                      Fields{variogram_field(model_, "The variogram of the values")} +
                      fields_of(parameters_of(trend_input_)) + output_fields() + extent_.fields()};
  }

 private:
  Fields output_fields() {
    Fields fields;
    for (std::size_t k = 0; k < kriging_outputs.size(); ++k)
      fields.push_back(own_field(kriging_outputs[k].key, wanted_[k], kriging_outputs[k].help));
    // Files of SGeMS 2 lack the switch.
    fields[0].read = [this, read = fields[0].read](const Parameters_handler& xml) {
      from_sgems_2_ = xml.value("ouput_kriging_variance.value").empty();
      read(xml);
    };
    return fields;
  }

  void read_type(const Parameters_handler& xml) {
    const std::string path = "Kriging_Type/parameters.";
    type_ = kriging_type_named(xml.value("Kriging_Type.type"));
    if (type_ == KrigingType::simple) mean_ = number_at(xml, path + "mean");
    if (type_ == KrigingType::trend) drift_.powers = trend_powers(xml.value(path + "trend"));
    if (type_ != KrigingType::trend && type_ != KrigingType::local_mean) return;
    const bool trend = type_ == KrigingType::trend;
    const std::string attribute = trend ? "external_drifts" : "property";
    const auto need = trend ? Selection::Need::optional : Selection::Need::required;
    at_targets_ = targets_.properties_in(xml.value(path + attribute), need);
    at_data_ = data_.object == targets_.object
                   ? at_targets_
                   : data_.properties_in(xml.value(path + "hd_" + attribute), Selection::Need::optional);
    if (!at_data_.empty() && at_data_.size() != at_targets_.size())
      throw InputError(fmt::format("hd_{0} must name as many properties as {0}.", attribute));
    if (!trend) mean_ = 0;
  }

  void prepare(Progress& progress) override {
    where_ = read_host_targets(targets_);
    samples_ = read_host_samples(data_, {.value = data_.property, .further = at_data_}, progress).samples;
    extent_.apply(where_, samples_.points, progress);
    search_.apply_to(limits_, progress);
    limits_.min_samples = std::max(min_data_, 1);
    warn_of_range_order(model_.value_or(Variogram()), progress);
    if (of_blocks_) counts_.assign(block_points_.begin(), block_points_.end());
    support_ = block_support(counts_, where_.targets);
    // The search checks its limits, while a fault can still mark a field.
    const NeighbourSearch checked({}, {}, limits_);
    if (mean_ && wanted_.back()) {
      progress.warn("Simple kriging has no Lagrangian, so none is added.");
      wanted_.back() = false;
    }
    drift_.at_targets = read_host_fields(where_.nodes, at_targets_);
    drift_.at_samples = secondary_at_samples();
    trend_ = read_grade_trend(trend_input_, {}, where_.targets, progress);
    if (trend_ && !is_plain())
      throw ParameterError("Kriging_Type",
                           "a structural trend cannot go with KT, or with any output but the variance.");
  }

  [[nodiscard]] bool is_plain() const {
    return type_ != KrigingType::trend && std::count(wanted_.begin() + 1, wanted_.end(), true) == 0;
  }

  /// The local mean or the external drifts. SGeMS 2 has no names for them at the data, and takes the blocks'.
  [[nodiscard]] FieldTable secondary_at_samples() const {
    FieldTable table(samples_.size(), at_targets_.size());
    for (std::size_t k = 0; k < table.columns(); ++k) {
      for (std::size_t i = 0; i < table.rows(); ++i) {
        if (!at_data_.empty()) {
          table(i, k) = samples_.columns.at(at_data_[k])[i];
        } else if (const auto block = where_.targets.target_holding(samples_.points[i])) {
          table(i, k) = drift_.at_targets(*block, k);
        }
        if (!std::isnan(table(i, k))) continue;
        throw ParameterError(
            "Kriging_Type",
            fmt::format("{} has no value for node {} of {}; every datum needs one.",
                        (at_data_.empty() ? at_targets_ : at_data_)[k], samples_.lines[i] - 1, data_.name));
      }
    }
    return table;
  }

  void run(Results& results, Progress& progress) override {
    const bool local_mean = type_ == KrigingType::local_mean;
    std::vector<double> values = samples_.values;
    for (std::size_t i = 0; local_mean && i < values.size(); ++i) values[i] -= drift_.at_samples(i, 0);
    // ar2gems adds this to the diagonal of every system, but not to a point's own variance.
    const double steadying = model_ ? std::min(1e-4, model_->sill() / 1000) : 0;
    if (model_) model_->nugget += steadying;
    FieldTable details = is_plain() ? quickly(values, progress) : in_detail(values, progress);
    for (std::size_t i = 0; !of_blocks_ && i < details.rows(); ++i)
      details(i, 1) -= std::min(steadying, details(i, 1));
    for (std::size_t i = 0; local_mean && i < details.rows(); ++i) {
      details(i, 0) += drift_.at_targets(i, 0);
      if (std::isnan(details(i, 0))) std::ranges::fill(details.row(i), no_data);
    }
    std::vector<Column> columns{{"", details.column(0)}};
    for (std::size_t k = 0; k < wanted_.size(); ++k) {
      const char* suffix = k == 0 && from_sgems_2_ ? "_krig_var" : kriging_outputs[k].suffix;
      if (wanted_[k]) columns.push_back({suffix, details.column(k + 1)});
    }
    results.add_columns(where_.nodes, name_, columns);
  }

  /// The estimate and the variance.
  FieldTable quickly(const std::vector<double>& values, Progress& progress) const {
    KrigingOptions options;
    options.interpolation.variogram = model_;
    options.interpolation.search = limits_;
    options.interpolation.mean = mean_;
    options.discretization = counts_;
    options.trend = trend_;
    options.no_variance = !wanted_[0];
    const Estimates kriged = krige(samples_, FieldTable(values), where_.targets, options, progress);
    FieldTable both(where_.targets.size(), 2);
    for (std::size_t i = 0; i < both.rows(); ++i) {
      both(i, 0) = kriged.values(i, 0);
      if (wanted_[0]) both(i, 1) = kriged.variance[i];
    }
    return both;
  }

  FieldTable in_detail(const std::vector<double>& values, Progress& progress) const {
    progress.start("Kriging", where_.targets.size());
    FieldTable details = krige_with_drift(samples_.points, values, where_.targets,
                                          NeighbourSearch(samples_.points, {}, limits_),
                                          {model_.value_or(Variogram()), mean_, support_}, drift_, progress);
    const auto missed = std::ranges::count_if(details.column(0), [](double v) { return std::isnan(v); });
    if (missed > 0) {
      progress.warn(
          fmt::format("{} of {} blocks or points are left as no-data: they have too few samples, no drift or "
                      "a singular system.",
                      missed, details.rows()));
    }
    return details;
  }

  Selection targets_, data_;
  std::string name_ = "kriging";
  KrigingType type_ = KrigingType::ordinary;
  std::optional<double> mean_;
  std::vector<std::string> at_targets_, at_data_;  ///< the properties of the local mean or the drifts
  bool of_blocks_ = false;
  std::array<int, 3> block_points_{5, 5, 5};
  int min_data_ = 0;
  SearchOptions limits_{.max_samples = 12};
  SgemsSearch search_;
  std::optional<Variogram> model_;
  std::array<bool, kriging_outputs.size()> wanted_{true};
  bool from_sgems_2_ = false;
  TrendInput trend_input_;

  HostLimits extent_;
  HostTargets where_;
  Samples samples_;
  DriftTerms drift_;
  std::shared_ptr<const StructuralTrend> trend_;
  std::vector<double> counts_;
  std::vector<Point> support_;
};

}  // namespace

Named_interface* new_kriging_adapter(std::string& /*argument*/) { return new KrigingAdapter; }

}  // namespace isolith::plugin
