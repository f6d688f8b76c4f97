#include "bridge/adapter.h"
#include "geology/grade_shells.h"

namespace isolith::plugin {
namespace {

class GradeClassesAdapter : public Adapter {
 public:
  GradeClassesAdapter() : Adapter("isolith_grade_classes") {}

  Form form() override {
    return {.title = "Grade classes for shells",
            .group = group::geology,
            .category = "Utilities",
            .description =
                "Sorts grades into classes at cut-offs. A geological model of the classes then gives grade "
                "shells.",
            .fields = Fields{grades_.property_field("samples", "The samples' grades"),
                             name_field("category_name", name_, "The name of the new categorical property")} +
                      fields_of(parameters_of(options_))};
  }

 private:
  void prepare(Progress& progress) override {
    read_ = read_host_samples(grades_, {.value = grades_.property}, progress);
    read_.samples = grade_classes(std::move(read_.samples), options_);
  }

  void run(Results& results, Progress& /*progress*/) override {
    results.add_categories(read_.nodes, name_, read_.samples.categories,
                           Legend::of_names(read_.samples.category_names));
  }

  Selection grades_;
  std::string name_ = "grade_class";
  ShellOptions options_;
  HostSamples read_;
};

}  // namespace

Named_interface* new_grade_classes_adapter(std::string& /*argument*/) { return new GradeClassesAdapter; }

}  // namespace isolith::plugin
