#include "geology/frames/unfolding.h"

#include "base/error.h"
#include "geology/frames/fold_search.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// A guide may cover a whole district, and only the part about the model should use up the points.
std::vector<Point> guide_near(std::span<const Point> guide, const Samples& samples, Box box) {
  for (const Point& place : samples.points) box.add(place);
  std::vector<Point> near;
  std::ranges::copy_if(guide, std::back_inserter(near),
                       [&](const Point& p) { return norm(p - box.centre()) <= 0.75 * norm(box.size()); });
  return near.size() >= 100 ? near : std::vector(guide.begin(), guide.end());
}

SeriesData guides_of(std::span<const Orientation> dips, std::vector<Point> surface) {
  SeriesData guides;
  for (const Orientation& each : dips) {
    guides.orientations.push_back(
        {each.place, each.pole.z < 0 ? each.pole * -1 : each.pole, Orientation::Known::without_polarity});
  }
  guides.contacts.categories.assign(surface.size(), 0);
  guides.contacts.category_names.assign(surface.empty() ? 0 : 1, "guide");
  guides.contacts.points = std::move(surface);
  return guides.thinned(1500, 500);
}

void warn_if_overturned(const Warp& warp, const Samples& samples, Progress& progress) {
  const auto gradients = warp.field.slopes(samples.points).gradients;
  const auto count = std::ranges::count_if(gradients, [&](const Point& g) { return dot(g, warp.pole) <= 0; });
  if (100 * static_cast<std::size_t>(count) <= samples.size()) return;
  progress.warn(fmt::format(
      "The layers turn right over at {} of the {} samples, where unfolding lays "
      "different places on each other. A structural trend, such as --trend-dips, can follow them.",
      count, samples.size()));
}

class Unfolding : public Frame {
 public:
  Unfolding(Warp warp, double flattening) : warp_(std::move(warp)), flattening_(flattening) {}

  [[nodiscard]] Targets restore(const Targets& targets, Progress& progress) const override {
    return Targets(warp_(targets, flattening_, progress));
  }

 private:
  Warp warp_;
  double flattening_;
};

}  // namespace

std::shared_ptr<const Frame> unfold(const Drillholes& drilling, const Box& region,
                                    const GeologicalControl& control, Geology& geology, Progress& progress) {
  const Samples& samples = drilling.samples;
  Folding& options = geology.folding;
  const auto& guide = control.guide;
  const bool guided = !control.dips.empty() || !guide.empty();
  if (!guided && !options.from_logs) {
    if (options.flattening)
      geology.refuse(options.line, "flattening",
                     options.line > 0 ? "unfolding needs --dips, --guide or from_logs = true."
                                      : "needs --dips, --guide or --unfold.");
    return nullptr;
  }
  if (!guide.empty() && guide.size() < 3)
    throw ParameterError("guide", "a surface needs at least three points.");
  if (samples.categories.empty()) throw InputError("unfolding needs samples with categories.");
  const auto found =
      find_fold(drilling, guides_of(control.dips, guide_near(guide, samples, region)), options, progress);
  const bool helps = found && found->wrong < tuning::unfolding_allowance * found->wrong_before;
  if (!found || !(helps || guided || options.flattening)) {
    progress.warn(
        "The logged contacts show no layers that help with left-out holes, so nothing is unfolded.");
    options = {};
    return nullptr;
  }
  progress.note(fmt::format(
      "Unfolded the layers with --flattening {}. The nearest sample then gives {:.1f}% of left-out {} the "
      "wrong rock, against {:.1f}% before.",
      found->flattening, 100 * found->wrong, samples.holes.empty() ? "samples" : "core",
      100 * found->wrong_before));
  if (found->wrong > found->wrong_before)
    progress.warn(
        "The logged rocks do not follow the layers that were unfolded. Check the dips and the guide.");
  warn_if_overturned(found->warp, samples, progress);
  options.flattening = found->flattening;
  options.shape = found->shape;
  return std::make_shared<const Unfolding>(found->warp, found->flattening);
}

}  // namespace isolith
