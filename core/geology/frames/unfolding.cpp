#include "geology/frames/unfolding.h"

#include "base/error.h"
#include "geology/frames/fold_search.h"

namespace isolith {
namespace {

/// A guide may cover a whole district, and only the part about the model should use up the points.
std::vector<Point> guide_near(std::span<const Point> guide, const Samples& samples, const Targets& targets) {
  Box box = targets.bounds();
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
  progress.warn(
      fmt::format("The layers turn right over at {} of the {} samples, where unfolding lays "
                  "different places on each other. Model each limb apart.",
                  count, samples.size()));
}

}  // namespace

Parameters parameters_of(UnfoldingOptions& options) {
  return {parameter("unfold", options.unfold,
                    {.help = "Let the anisotropy follow folds that are inferred from the logged contacts"}),
          parameter("flattening", options.flattening,
                    {.help = "How many times farther rocks continue along the folded layers than across "
                             "them. By default it is chosen by left-out holes",
                     .syntax = "RATIO",
                     .limits = {.least = 1, .most = 1000}})};
}

std::optional<Unfolded> unfold(const Samples& samples, const Targets& targets,
                               const GeologicalControl& control, UnfoldingOptions& options,
                               Progress& progress) {
  check_options(options);
  const auto& guide = control.guide;
  const bool guided = !control.dips.empty() || !guide.empty();
  if (!guided && !options.unfold) {
    if (options.flattening) throw ParameterError("flattening", "needs --dips, --guide or --unfold.");
    return std::nullopt;
  }
  if (!guide.empty() && guide.size() < 3)
    throw ParameterError("guide", "a surface needs at least three points.");
  if (samples.categories.empty()) throw InputError("unfolding needs samples with categories.");
  const auto found = find_fold(samples, guides_of(control.dips, guide_near(guide, samples, targets)),
                               options.unfold, options.flattening, progress);
  const bool helps = found && found->wrong < 0.95 * found->wrong_before;
  if (!found || !(helps || guided || options.flattening)) {
    progress.warn(
        "The logged contacts show no layers that help with left-out holes, so nothing is unfolded.");
    return std::nullopt;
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
  Unfolded unfolded{samples, Targets(found->warp(targets, found->flattening, progress))};
  unfolded.samples.points = found->warp(Targets(samples.points), found->flattening, progress);
  unfolded.flatten = [fold = *found](const Targets& places, Progress& work) {
    return Targets(fold.warp(places, fold.flattening, work));
  };
  return unfolded;
}

}  // namespace isolith
