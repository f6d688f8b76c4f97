// Variograms as users write them.
#include <array>

#include "base/error.h"
#include "base/text.h"
#include "variogram/variogram.h"

namespace isolith {
namespace {

struct ShapeWord {
  std::string_view word;
  std::string_view full;
  Shape shape;
  double smoothness = 1.5;
};

constexpr std::array<ShapeWord, 9> shape_words{{{"sph", "spherical", Shape::spherical},
                                                {"exp", "exponential", Shape::exponential},
                                                {"gau", "gaussian", Shape::gaussian},
                                                {"cub", "cubic", Shape::cubic},
                                                {"lin", "linear", Shape::linear},
                                                {"mat", "matern", Shape::matern},
                                                {"mat12", "matern12", Shape::matern, 0.5},
                                                {"mat32", "matern32", Shape::matern},
                                                {"mat52", "matern52", Shape::matern, 2.5}}};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

void add_term(Variogram& model, std::string_view term) {
  const auto malformed = [&] {
    return InputError(fmt::format("cannot read \"{}\"; write terms as in \"0.1 nug + 0.9 sph(500)\".", term));
  };
  const std::size_t open = term.find('(');
  const std::string_view head = trim(term.substr(0, open));
  // The longest start of the term that is a number; without one the contribution is 1.
  std::size_t digits = head.size();
  while (digits > 0 && !to_number(head.substr(0, digits))) --digits;
  const double contribution = to_number(head.substr(0, digits)).value_or(1);
  std::string_view word = trim(head.substr(digits));
  if (word.starts_with('*')) word = trim(word.substr(1));
  if (word.empty()) throw malformed();
  if (contribution < 0) throw InputError(fmt::format("the contribution in \"{}\" is negative.", term));

  if (word == "nug" || word == "nugget") {
    if (open != std::string_view::npos) throw malformed();
    model.nugget += contribution;
    return;
  }
  Structure structure = structure_named(word);
  structure.contribution = contribution;
  if (open != std::string_view::npos) {
    if (!term.ends_with(')')) throw malformed();
    structure.anisotropy = Anisotropy::parse(term.substr(open + 1, term.size() - open - 2));
  } else if (structure.shape != Shape::linear) {
    throw InputError(fmt::format("\"{}\" needs a range, as in \"{}(500)\".", term, term));
  }
  if (contribution > 0) model.structures.push_back(structure);
}

}  // namespace

Structure structure_named(std::string_view word) {
  const std::string wanted = lower_case(word);
  for (const auto& each : shape_words) {
    if (wanted == each.word || wanted == each.full)
      return {.shape = each.shape, .smoothness = each.smoothness};
  }
  throw InputError(
      fmt::format("\"{}\" is not a structure; use nug, sph, exp, gau, cub, lin, mat, mat12 or mat52.", word));
}

std::vector<std::string> sum_terms(const std::string& text) {
  std::vector<std::string> terms(1);
  bool inside = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(' || text[i] == ')') inside = text[i] == '(';
    const bool exponent = i >= 2 && text[i - 1] == 'e' && (is_digit(text[i - 2]) || text[i - 2] == '.');
    if (text[i] == '+' && !inside && !exponent) {
      terms.emplace_back();
    } else {
      terms.back() += text[i];
    }
  }
  return terms;
}

Variogram Variogram::parse(std::string_view text) {
  Variogram model;
  for (const auto& term : sum_terms(lower_case(text))) add_term(model, trim(term));
  if (model.sill() <= 0)
    throw InputError("the variogram is zero everywhere; give it a positive contribution.");
  return model;
}

std::string Variogram::text() const {
  std::vector<std::string> terms;
  if (nugget != 0 || structures.empty()) terms.push_back(fmt::format("{} nug", nugget));
  for (const auto& s : structures) {
    if (s.shape == Shape::matern) static_cast<void>(matern_scale(s.smoothness));
    const auto* word = std::ranges::find_if(shape_words, [&](const ShapeWord& each) {
      return each.shape == s.shape && (s.shape != Shape::matern || each.smoothness == s.smoothness);
    });
    terms.push_back(fmt::format("{} {}({})", s.contribution, word->word, s.anisotropy.text()));
  }
  return join(terms, " + ");
}

}  // namespace isolith
