#include "geology/structure/blend.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"

namespace isolith {
namespace {

Structure unweighted(Structure member) {
  member.contribution = 1;
  return member;
}

}  // namespace

std::string Blend::members_text() const {
  std::vector<std::string> terms;
  if (!members.empty()) terms.push_back(Variogram{0, members}.text());
  for (const Structure& member : latent)
    terms.push_back(fmt::format("{} {}({})", member.contribution, latent_word, member.anisotropy.text()));
  return join(terms, " + ");
}

const Structure& Blend::main_member() const {
  return *std::ranges::max_element(members.empty() ? latent : members, {}, &Structure::contribution);
}

std::vector<Structure> kernels_of(std::span<const Blend> blends, std::span<const std::size_t> categories) {
  std::vector<Structure> kernels;
  for (const std::size_t k : categories) {
    for (const Structure& member : blends[k].members) {
      if (std::ranges::count(kernels, unweighted(member)) == 0) kernels.push_back(unweighted(member));
    }
  }
  return kernels;
}

double weight_in(const Blend& blend, const Structure& kernel) {
  double weight = 0;
  for (const Structure& member : blend.members)
    weight += unweighted(member) == kernel ? member.contribution : 0;
  return weight;
}

}  // namespace isolith
