// Caps a grade at a limit.
#include <geostat/geostat_algo.h>
#include <geostat/parameters_handler.h>
#include <geostat/utilities.h>
#include <grid/geostat_grid.h>
#include <utils/error_messages_handler.h>
#include <utils/gstl_plugins.h>
#include <utils/string_manipulation.h>

#include <algorithm>

class TopCut : public Geostat_algo {
 public:
  static Named_interface* create_new_interface(std::string& /*argument*/) { return new TopCut; }
  std::string name() const override { return "top_cut"; }

  bool initialize(const Parameters_handler* parameters, Error_messages_handler* errors) override {
    if (!geostat_utils::create(object_, parameters->value("grade.grid"), "grade", errors)) return false;
    grade_ = object_->property(parameters->value("grade.property"));
    limit_ = String_Op::to_number<float>(parameters->value("limit.value"));
    errors->report(grade_ == nullptr, "grade", "Choose a property");
    errors->report(limit_ <= 0, "limit", "Give a number above 0");
    return errors->empty();
  }

  int execute(GsTL_project* /*project*/) override {
    auto* cut = geostat_utils::add_property_to_grid(object_, grade_->name() + "_cut");
    for (int node = 0; node < object_->size(); ++node) {
      if (grade_->is_informed(node)) cut->set_value(std::min(grade_->get_value(node), limit_), node);
    }
    return 0;
  }

 private:
  Geostat_grid* object_ = nullptr;
  Grid_continuous_property* grade_ = nullptr;
  float limit_ = 0;
};

GEOSTAT_PLUGIN(TopCut)
