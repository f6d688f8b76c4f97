#include "geology/structure/age_order.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"

namespace isolith {
namespace {

/// The longest name that `text` starts with, up to a comma or its end. A name may itself hold commas.
std::size_t leading_name(std::string_view text, std::span<const std::string> names,
                         const std::string& parameter) {
  std::size_t found = names.size();
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (!text.starts_with(names[k])) continue;
    const auto after = trim(text.substr(names[k].size()));
    if ((after.empty() || after[0] == ',') &&
        (found == names.size() || names[k].size() > names[found].size()))
      found = k;
  }
  if (found == names.size()) {
    throw ParameterError(parameter, fmt::format("there is no category \"{}\"; the categories are {}.",
                                                trim(text.substr(0, text.find(','))), join(names, ", ")));
  }
  return found;
}

/// Gives each of equals half its lead over the nearest of the others, so that they leave no gap.
void share_out(std::span<double> row, std::span<const std::size_t> equals) {
  double least = std::numeric_limits<double>::infinity(), next = least;
  for (const std::size_t k : equals) {
    next = std::min(next, std::max(least, row[k]));
    least = std::min(least, row[k]);
  }
  for (const std::size_t k : equals) row[k] = (row[k] - (row[k] == least ? next : least)) / 2;
}

}  // namespace

Parameters parameters_of(AgeOptions& options) {
  return {parameter("age-order", options.age_order,
                    {.help = "Categories that cut or erode older ones, youngest first, or none. Those not "
                             "named are the oldest. Inferred by the automatic interpolator",
                     .syntax = "YOUNGEST,NEXT,..."})};
}

Samples AgeLevel::older_samples(const Samples& samples) const {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!younger[samples.categories[i]]) rows.push_back(i);
  }
  Samples older = samples.subset(rows);
  for (int& category : older.categories) category = static_cast<int>(place_of(category));
  older.category_names.clear();
  for (std::size_t k = 0; k < younger.size(); ++k) {
    if (!younger[k]) older.category_names.push_back(samples.category_names[k]);
  }
  return older;
}

std::size_t AgeLevel::place_of(std::size_t category) const {
  return std::count(younger.begin(), younger.begin() + static_cast<std::ptrdiff_t>(category), false);
}

AgeOrder AgeOrder::parse(std::string_view text, std::span<const std::string> names,
                         const std::string& parameter) {
  AgeOrder order{names.size()};
  if (trim(text) == "none") return order;
  while (!(text = trim(text)).empty()) {
    const std::size_t k = leading_name(text, names, parameter);
    if (std::ranges::count(order.youngest_first, k) > 0)
      throw ParameterError(parameter, fmt::format("\"{}\" is given twice.", names[k]));
    order.youngest_first.push_back(k);
    text = trim(text.substr(names[k].size()));
    if (!text.empty()) text.remove_prefix(1);
  }
  return order;
}

std::string AgeOrder::text(std::span<const std::string> names) const {
  std::vector<std::string> listed;
  for (const std::size_t k : youngest_first) listed.push_back(names[k]);
  // The comma tells a category called "none" from no order.
  return listed.empty() ? "none" : join(listed, ",") + (listed.size() == 1 && listed[0] == "none" ? "," : "");
}

std::vector<AgeLevel> AgeOrder::levels() const {
  std::vector<AgeLevel> all;
  AgeLevel rest{{}, std::vector<bool>(categories)};
  for (const std::size_t k : youngest_first) {
    if (all.size() + 1 == categories) break;
    all.push_back({{k}, rest.younger});
    rest.younger[k] = true;
  }
  for (std::size_t k = 0; k < categories; ++k) {
    if (!rest.younger[k]) rest.categories.push_back(k);
  }
  if (rest.categories.size() > 1) all.push_back(rest);
  return all;
}

void AgeOrder::cut(FieldTable& fields) const {
  if (youngest_first.empty()) return;
  const auto cutting = std::span(youngest_first).first(std::min(youngest_first.size(), categories - 1));
  std::vector<std::size_t> oldest;
  for (std::size_t k = 0; k < categories; ++k) {
    if (std::ranges::count(cutting, k) == 0) oldest.push_back(k);
  }
  parallel_for(fields.rows(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto row = fields.row(i);
      double to_younger = -std::numeric_limits<double>::infinity();
      if (oldest.size() == 1) row[oldest[0]] = to_younger;
      if (std::ranges::any_of(row, [](double d) { return std::isnan(d); })) {
        std::ranges::fill(row, no_data);
        continue;
      }
      if (oldest.size() > 1) share_out(row, oldest);
      for (const std::size_t k : cutting) {
        const double own = row[k];
        row[k] = std::max(own, to_younger);
        to_younger = std::max(to_younger, -own);
      }
      for (const std::size_t k : oldest) row[k] = std::max(row[k], to_younger);
    }
  });
}

}  // namespace isolith
