#pragma once

#include <array>
#include <cstddef>

// The constants of the geological model and its realizations that were set by trial and not derived. They
// were tuned on synthetic deposits and on subsets of public data sets, apart from those that the benchmarks
// score. Changing one changes automatic choices: measure it with `./run bench accuracy` and `./run bench
// uncertainty`.

namespace isolith::tuning {

// When there is enough to choose from.

inline constexpr std::size_t min_holes_to_choose = 4;
inline constexpr std::size_t min_holes_for_ages = 10;
/// The commonest rocks lead the search, and only they are tried as the next youngest.
inline constexpr std::size_t max_main_rocks = 6;
/// Past this, the global solver iterates, and a smooth kernel makes it slow.
inline constexpr std::size_t max_samples_for_smooth = 5000;
/// Past this, distances are kept for their cost: all rocks share a few solves, where each latent field has
/// its own.
inline constexpr std::size_t max_samples_for_latent = 50'000;
/// Past this, the dense global system takes longer than a geologist should wait by default.
inline constexpr std::size_t max_samples_for_default_global = 10'000;
/// Past the first, a blend has at most four members and not eight; past the second, two.
inline constexpr std::array<std::size_t, 2> samples_for_fewer_members{20'000, 50'000};

// Cross-validation.

inline constexpr std::size_t knots_in_a_patch = 560;
inline constexpr std::size_t min_knots_in_a_hole = 8;
inline constexpr std::size_t probes_to_a_knot = 4;
inline constexpr std::size_t max_patches = 3;
/// Of the published method and of unfolding, which have no closed form for leaving out a hole.
inline constexpr int folds = 5;
/// Omega is one number, so the first folds that hold this many samples settle it.
inline constexpr std::size_t samples_for_omega = 15'000;

// Ranking the candidate kernels.

/// The best of a hundred trials leads by luck too, so a lag well under this counts for little.
inline constexpr double lucky_lead = 8;
/// The prior probability that a rock follows the deposit's fabric.
inline constexpr double shared_fabric = 0.7;
/// The prior shrinks towards the sphere as strongly as this many holes would.
inline constexpr double shrinkage = 10;
/// The prior's log odds against a smooth kernel.
inline constexpr double smooth_penalty = 2;
/// The shortest range that is tried, over the longest.
inline constexpr double min_range_ratio = 0.01;
/// A member with a smaller share of a blend is dropped.
inline constexpr double min_member_weight = 0.04;
/// A further member must move the probabilities by a few thousandths, which is this much squared misfit.
inline constexpr double min_member_gain = 2e-5;

// How much cross-validation must favour a choice: the Brier score with it, over that without, must be under
// these.

inline constexpr double drift_allowance = 1.05;  ///< cross-validation shows little of what a drift gains
inline constexpr double cover_allowance = 1.02;  ///< a surface is the simpler account, so it wins a near tie
inline constexpr double latent_allowance = 1.1;  ///< the blend was fitted to the holes that judge it
inline constexpr double age_allowance = 0.995;
inline constexpr double unfolding_allowance = 0.95;  ///< of the nearest sample's error

// Whether a rock is open beyond the drilling: any of these is enough.

inline constexpr double open_area_share = 0.5;    ///< of the area that all samples span
inline constexpr double open_length_share = 0.7;  ///< the same for samples on one plane
inline constexpr double open_linear_share = 0.4;  ///< of its indicator's variance, explained by a plane
/// An open rock with more of that explained lies to one side, and takes a linear drift.
inline constexpr double one_sided_share = 0.15;

// A rock is scattered, and never open, if the next hole confirms less than this share of it.

inline constexpr double scattered_share = 1.0 / 3;
inline constexpr std::size_t min_holes_to_scatter = 10;
inline constexpr std::size_t samples_to_confirm = 200;  ///< of each rock, evenly taken
/// Fans and twins make the holes' usual spacing small, so such a rock goes at least this share of the
/// extrapolation distance.
inline constexpr double scattered_reach_share = 0.25;

// Fields.

/// A sample this near to a kept one, as a share of that one's distance, cannot be near a boundary, and is
/// thinned.
inline constexpr double implied_share = 0.5;
inline constexpr int propagation_rounds = 6;
inline constexpr double latent_steps_in_a_hole = 5;
/// The variances that a linear drift and a closing trend add across the samples, over what chance does.
inline constexpr double tilt_variance = 15;
inline constexpr double cone_variance = 0.2;
inline constexpr std::size_t max_sites_in_one_window = 900;
/// Of more sites than that. At most half are the window's own, and the rest its margin.
inline constexpr std::size_t sites_in_a_window = 640;

// A cover.

inline constexpr std::size_t min_base_contacts = 8;
/// The share of a rock that must lie at the tops of holes.
inline constexpr double cover_on_top = 0.9;
/// The base's share of the field away from the samples. The blend keeps the rest, as a second opinion.
inline constexpr double base_share = 0.8;
/// The blend hands over to the base within this share of the holes' spacing from a sample.
inline constexpr double handover_share = 0.15;
inline constexpr std::size_t base_neighbours = 40;
/// Closer steps near 1, where a thin cover on high relief makes a small change count.
inline constexpr std::array drapes_to_try{0.0, 0.5, 0.75, 0.9, 1.0};
inline constexpr std::array roughnesses_to_try{1.0, 0.1, 0.01};
inline constexpr std::array lifts_to_try{0.0, 0.05, 0.1, 0.15, 0.2, 0.3};

// Sheets and layers.

/// How far a surface is taken to bend over one hole spacing, as a share of that, until its data say more.
inline constexpr double usual_bend = 0.05;
/// A surface follows another unless that makes its left-out error this many times larger.
inline constexpr double parallel_allowance = 1.15;
inline constexpr double partial_relief =
    0.6;  ///< the share of another surface's that one may follow, besides all
inline constexpr double parallel_angle = 25;  ///< degrees, beyond which a sheet does not follow another
/// Under these dips, in degrees, thickness is measured vertically, and the topography may be followed.
inline constexpr double level_sheet_dip = 10, level_series_dip = 30;
/// A hole that meets a surface at a smaller cosine to its pole runs along it, and tells no thickness.
inline constexpr double grazing_cosine = 0.15;
/// How much better, from -1 to 1, a base must explain the contacts under it to be an unconformity.
inline constexpr double unconformity_lead = 0.4;
inline constexpr double taper_share = 0.25;  ///< of a sheet's maximum extrapolation, over which it thins out
/// A sheet goes on for its wider hole spacings, at this quantile, or if more for this share of its drilled
/// size.
inline constexpr double reach_quantile = 0.9, reach_over_size = 0.1;
inline constexpr double lens_aspect = 6;  ///< a lens's diameter over its thickness
inline constexpr double dip_span = 0.2;   ///< the share of the holes' spacing that a dip stands for

// Correlating intercepts. Slopes and bends are shares of the holes' spacing.

inline constexpr std::size_t min_holes_in_a_sheet = 4;
inline constexpr double thickness_correlation = 0.75;  ///< of an intercept with its sheet's in the next holes
inline constexpr double common_tilt = 0.1;             ///< by which the attitude that was found may be off
inline constexpr double min_continuity =
    0.4;  ///< the share of the holes next to a sheet's that must meet it too
inline constexpr double joining_allowance =
    1.3;  ///< two parts are one sheet unless its error is this many times theirs
inline constexpr double min_bend = 0.001, max_bend = 0.3, bend_step = 2.5;
/// What is tried beside the usual SheetVariability.
inline constexpr double splay_tilt = 0.15, parallel_own_share = 0.3, many_strays = 0.3;

// Choosing sheets and series.

inline constexpr std::size_t min_holes_for_a_series = 3;
/// The most of a layer that may be out of order in the logs.
inline constexpr double max_disorder = 0.1;
/// The share of the holes that enter a layer which must pass through its base.
inline constexpr double min_pierced_share = 0.25;
/// A sheet's usual intercept is shorter than these shares of the holes' spacing and of their length.
inline constexpr double max_sheet_over_spacing = 1, max_sheet_over_hole = 0.2;
/// An intercept counts as found within the smaller of these shares: of the holes' spacing, and of the hole's
/// length for each intercept of that rock.
inline constexpr double found_over_spacing = 0.25, found_over_hole = 0.15;
/// The agreement of predicted with logged intercepts, from 0 to 1, that sheets must reach.
inline constexpr double min_sheet_agreement = 0.45;
inline constexpr double patchy_weight = 0.5;  ///< of that agreement, for sheets that few of the holes meet
/// Past these agreements, and for layers under this share of wrong core, bodies are not tried.
inline constexpr double sure_sheet_agreement = 0.65, sure_layer_agreement = 0.8, sure_wrong = 0.02;
/// The error that layers may have, over that of a quick trial of bodies, which the full search would improve
/// on.
inline constexpr double series_allowance = 0.7, layer_cake_allowance = 1.1;
/// A layer cake has all the rocks but sheets, each in this share of the holes on average.
inline constexpr double layer_cake_presence = 0.8;
inline constexpr std::array flattenings_to_try{0.5, 0.1, 0.02};

// Realizations; docs/methods/uncertainty.md gives the methods.

inline constexpr std::size_t min_holes_to_calibrate = 10;
/// Of the boundary method: enough for a smooth field, of which only a threshold is seen.
inline constexpr int contact_waves = 128;

// The jackknife that calibrates C.

inline constexpr std::size_t jackknife_folds = 10;
inline constexpr std::size_t jackknife_rounds = 2;
/// About so many samples, evenly taken, stand for all in each round.
inline constexpr std::size_t max_jackknifed = 4000;

}  // namespace isolith::tuning
