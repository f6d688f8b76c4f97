#pragma once

#include "estimation/resources/swaths.h"
#include "workflows/composite/composite.h"
#include "workflows/resources/blocks/given_blocks.h"
#include "workflows/resources/swath_output.h"

namespace isolith {

struct SwathOptions {
  CompositeOptions composites{};
  CapFlags caps{.no_cap = true};  ///< only those that are named
  std::optional<Anisotropy> anisotropy{};
  int max_samples = 24;
  int max_per_hole = 4;
};

[[nodiscard]] Parameters parameters_of(SwathOptions& options);

/// A block model beside what nearest neighbour and inverse distance squared make of each domain's composites.
class BlockCheck {
 public:
  /// The assays have an element for each of the model's, in the same order. Without a `length` the composites
  /// are about half a block's height. Throws InputError.
  BlockCheck(const GivenBlocks& model, Assays assays, std::optional<double> length,
             const SwathOptions& options, Progress& progress);

  /// It views this object. The means are of the classified blocks, unless there are none.
  [[nodiscard]] NamedSwaths swaths() const { return {swaths_, elements_, samples_.composites.domains()}; }
  /// Without the columns on the quality of kriging.
  [[nodiscard]] FigureTable global_means() const;
  /// The swath plots of each element in each domain that has any, with their titles.
  [[nodiscard]] std::vector<std::pair<std::string, std::vector<Plot>>> plots() const;
  [[nodiscard]] const CappedComposites& samples() const { return samples_; }
  [[nodiscard]] bool is_of_classified() const { return classified_; }
  /// For each row of the model that has a grade, and else no-data.
  [[nodiscard]] const std::vector<double>& nearest(std::size_t element) const { return nearest_[element]; }
  [[nodiscard]] const std::vector<double>& by_distance(std::size_t element) const {
    return by_distance_[element];
  }

 private:
  /// False if the domain has estimates but no composites.
  bool check_domain(const GivenBlocks& model, int domain, std::size_t element, const SwathOptions& options,
                    Progress& progress);

  CappedComposites samples_;
  std::vector<Element> elements_;
  std::vector<Swaths> swaths_;
  std::vector<std::vector<double>> nearest_, by_distance_;
  bool classified_ = false;
};

}  // namespace isolith
