#include <algorithm>
#include <map>

#include "base/error.h"
#include "bridge/adapter.h"
#include "bridge/host_api.h"
#include "simulation/summaries/grade_tonnage.h"
#include "simulation/summaries/summary_blocks.h"
#include "workflows/realizations/percentile_output.h"

namespace isolith::plugin {
namespace {

std::string percentile_sentence(const std::string& label, const Percentiles& figure) {
  const auto row = percentile_row(label, figure);
  return fmt::format("{}: mean {}, P10 {}, P50 {}, P90 {}.", row[0], row[1], row[2], row[3], row[4]);
}

class PostprocessAdapter : public Adapter {
 public:
  PostprocessAdapter() : Adapter("isolith_postprocess") {}

  Form form() override {
    const Fields data{
        where_.object_field("targets", "The grid or points that hold the realizations"),
        where_.further_properties("realizations", properties_, "One property for each realization"),
        name_field("prefix", prefix_, "The start of the results' names")};
    const Parameters kind{
        parameter("categories", as_categories_,
                  {.help = "Take whole numbers as categories, as categorical properties always are"})};
    return {.title = "Summarise realizations",
            .group = group::simulation,
            .category = "Utilities",
            .description =
                "Gives the E-type, variance, quantiles and probabilities above cut-offs of values, or the "
                "frequencies and entropy of categories.",
            .fields = data + fields_of(kind + parameters_of(options_) +
                                       Parameters{coordinate_unit_parameter(options_.units)})};
  }

 private:
  void prepare(Progress& /*progress*/) override {
    host_ = read_host_targets(where_);
    options_ = without_repeats(options_);
    legend_.reset();
    const auto categorical = [&](const std::string& name) {
      return where_.object->categorical_property(name) != nullptr;
    };
    if (!as_categories_ && std::ranges::none_of(properties_, categorical)) return;
    require_no_value_options(options_);
    std::map<int, std::string> names;
    for (const auto& property : properties_) {
      const Legend own = read_host_categories(host_.nodes, property, "realizations").legend;
      if (!legend_) legend_ = Legend{.definition = own.definition};
      if (own.definition != legend_->definition) {
        throw ParameterError(
            "realizations",
            fmt::format("{} and {} do not have the same categorical definition.", properties_[0], property));
      }
      for (std::size_t k = 0; k < own.codes.size(); ++k) names[own.codes[k]] = own.names[k];
    }
    if (names.empty() || names.size() > std::numeric_limits<CategoryIndex>::max()) {
      throw ParameterError("realizations",
                           fmt::format("they hold {} categories; choose other properties.", names.size()));
    }
    for (const auto& [code, name] : names) {
      legend_->codes.push_back(code);
      legend_->names.push_back(name);
    }
  }

  void run(Results& results, Progress& progress) override {
    progress.start("Reading realizations", properties_.size());
    const TargetMeasure measure = target_measure(host_.targets, options_.density, options_.units, progress);
    legend_ ? summarise_categories(measure, results, progress) : summarise_values(measure, results, progress);
  }

  void read(std::size_t realization, std::size_t first, std::span<float> values) const {
    const auto ids = std::span(host_.nodes.ids).subspan(first, values.size());
    const auto table =
        read_host_fields({host_.nodes.object, {ids.begin(), ids.end()}}, {&properties_[realization], 1});
    std::ranges::transform(table.values(), values.begin(),
                           [](double value) { return static_cast<float>(value); });
  }

  void summarise_values(const TargetMeasure& measure, Results& results, Progress& progress) const {
    std::vector<float> values(host_.targets.size());
    ValueSummary summary(values.size(), options_.cutoffs);
    GradeTonnage curves(options_.cutoffs);
    for (std::size_t r = 0; r < properties_.size(); ++r, progress.advance()) {
      read(r, 0, values);
      summary.add(values);
      curves.add(values);
    }
    const StoredRealizations stored{properties_.size(), values.size(),
                                    std::bind_front(&PostprocessAdapter::read, this)};
    std::vector<Results::Property> wanted;
    for (const auto& name : summary_names(options_)) wanted.push_back({name, prefix_ + "_" + name});
    results.add(host_.nodes, summary_blocks(host_.targets, summary, options_, stored, progress), wanted);
    const DepositUnits units = options_.units.or_else(DepositUnits::of_value(properties_.front()));
    const auto metal = measure.weighed ? metal_unit_or_note(units, progress) : std::nullopt;
    for (const auto& row : curves.rows()) {
      progress.note(percentile_sentence(fmt::format("The {} above {}", measure.label(), row.cutoff),
                                        row.amount.times(measure.each)));
      progress.note(percentile_sentence(
          fmt::format("The {} above {}", labelled("grade", units.grade_symbol()), row.cutoff), row.grade));
      if (!metal) continue;
      progress.note(percentile_sentence(fmt::format("The metal ({}) above {}", metal->name, row.cutoff),
                                        row.metal.times(measure.each * metal->factor)));
    }
  }

  void summarise_categories(const TargetMeasure& measure, Results& results, Progress& progress) const {
    const auto& codes = legend_->codes;
    std::vector<float> values(host_.targets.size());
    std::vector<CategoryIndex> indices(values.size());
    CategorySummary summary(values.size(), codes.size());
    FieldTable amounts(properties_.size(), codes.size());
    for (std::size_t r = 0; r < properties_.size(); ++r, progress.advance()) {
      read(r, 0, values);
      std::ranges::transform(values, indices.begin(), [&](float code) {
        return static_cast<CategoryIndex>(
            std::isnan(code) ? no_category
                             : std::ranges::lower_bound(codes, static_cast<int>(code)) - codes.begin());
      });
      summary.add(indices);
      std::ranges::copy(count_categories(indices, codes.size()), amounts.row(r).begin());
    }
    results.add(host_.nodes, summary_blocks(host_.targets, summary, legend_->names),
                {{"category", prefix_ + "_category", *legend_},
                 {"p", prefix_ + "_p", {}, "CategoricalProbability"},
                 {"entropy", prefix_ + "_entropy"}});
    for (std::size_t k = 0; k < codes.size(); ++k) {
      progress.note(percentile_sentence(fmt::format("The {} of {}", measure.label(), legend_->names[k]),
                                        percentiles_of(amounts.column(k)).times(measure.each)));
    }
  }

  Selection where_;
  std::vector<std::string> properties_;
  std::string prefix_ = "post";
  bool as_categories_ = false;
  SummaryOptions options_;
  HostTargets host_;
  std::optional<Legend> legend_;  ///< of every realization; empty for values
};

}  // namespace

Factories postprocess_adapters() { return {new_adapter<PostprocessAdapter>}; }

}  // namespace isolith::plugin
