#include "formats/sgems/distribution_file.h"

#include <algorithm>

#include "base/text.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
namespace {

NamedDistribution::Tail read_tail(const SgemsXmlFile& xml, pugi::xml_node node, const char* limit) {
  NamedDistribution::Tail tail;
  if (node) tail.type = xml.text(node, "type");
  if (tail.has_limit()) tail.limit = xml.number(node, limit);
  if (tail.has_omega()) tail.omega = xml.number(node, "omega");
  return tail;
}

NamedDistribution read_distribution(const SgemsXmlFile& xml, pugi::xml_node node) {
  NamedDistribution distribution{xml.text(node, "name"), xml.text(node, "type")};
  const auto on_this_line = [&](const auto& work) {
    try {
      return work();
    } catch (const InputError& error) {
      throw xml.fault(node, error.what());
    }
  };
  const auto list = [&](const char* child) {
    std::string text = node.child_value(child);
    std::ranges::replace(text, '\n', ' ');
    return on_this_line([&] { return to_numbers(trim(text)); });
  };
  for (const auto& name : on_this_line([&] { return distribution.parameter_names(); }))
    distribution.parameters.push_back(xml.number(node, name.c_str()));
  if (distribution.is_table()) {
    distribution.values = list("Quantiles");
    distribution.probabilities = list("Cdf");
    distribution.lower = read_tail(xml, node.child("LowerTail"), "min");
    distribution.upper = read_tail(xml, node.child("UpperTail"), "max");
  }
  on_this_line([&] { distribution.check(); });
  return distribution;
}

void append_tail(pugi::xml_node node, const NamedDistribution::Tail& tail, const char* limit) {
  set_text(node, "type", tail.type);
  if (tail.has_limit()) set_number(node, limit, tail.limit);
  if (tail.has_omega()) set_number(node, "omega", tail.omega);
}

void append_number_list(pugi::xml_node node, const std::vector<double>& numbers) {
  std::string text;
  for (const double number : numbers) text += fmt::format("{}{}", text.empty() ? "" : " ", number);
  node.text().set(text.c_str());
}

}  // namespace

std::vector<NamedDistribution> read_distribution_file(const std::filesystem::path& file, Progress& progress) {
  const SgemsXmlFile xml(file, progress);
  const auto parent =
      std::string_view(xml.root().name()) == "Distributions" ? xml.root() : xml.root().parent();
  std::vector<NamedDistribution> distributions;
  for (const auto node : parent.children("Distribution"))
    distributions.push_back(read_distribution(xml, node));
  if (distributions.empty()) throw xml.fault(xml.root(), "there is no <Distribution>.");
  return distributions;
}

void write_distribution_file(const std::filesystem::path& file,
                             std::span<const NamedDistribution> distributions) {
  pugi::xml_document document;
  auto parent = distributions.size() == 1 ? document.root() : document.append_child("Distributions");
  for (const auto& each : distributions) {
    auto node = parent.append_child("Distribution");
    set_text(node, "name", each.name);
    set_text(node, "type", each.type);
    const auto names = each.parameter_names();
    for (std::size_t i = 0; i < names.size(); ++i) set_number(node, names[i].c_str(), each.parameters.at(i));
    if (!each.is_table()) continue;
    append_number_list(node.append_child("Cdf"), each.probabilities);
    append_number_list(node.append_child("Quantiles"), each.values);
    append_tail(node.append_child("LowerTail"), each.lower, "min");
    append_tail(node.append_child("UpperTail"), each.upper, "max");
  }
  write_sgems_xml(file, document);
}

}  // namespace isolith
