#include "report/lettering.h"

#include <stb_truetype.h>

#include <bit>
#include <cmath>

namespace isolith {

extern const unsigned char embedded_font[];

namespace {

const stbtt_fontinfo* typeface() {
  static const stbtt_fontinfo font = [] {
    stbtt_fontinfo loaded{};
    stbtt_InitFont(&loaded, embedded_font, 0);
    return loaded;
  }();
  return &font;
}

/// Takes one character off the text. What is not UTF-8 gives U+FFFD, and a control character a space.
int take_character(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  const int bytes = std::countl_one(first);
  if (bytes == 0) return first < ' ' ? ' ' : first;
  if (bytes == 1 || bytes > 4) return 0xfffd;
  int code = first & (0x7f >> bytes);
  for (int k = 1; k < bytes; ++k) {
    if (text.empty() || (text[0] & 0xc0) != 0x80) return 0xfffd;
    code = code << 6 | (text[0] & 0x3f);
    text.remove_prefix(1);
  }
  return code;
}

/// A line of glyphs and its length in pixels.
struct GlyphRun {
  float scale = 1;
  std::vector<int> glyphs{};
  double width = 0;

  [[nodiscard]] double advance(int glyph) const {
    int units = 0;
    stbtt_GetGlyphHMetrics(typeface(), glyph, &units, nullptr);
    return static_cast<double>(scale) * units;
  }
  void add(int character) {
    glyphs.push_back(stbtt_FindGlyphIndex(typeface(), character));
    width += advance(glyphs.back());
  }
};

GlyphRun set_line(std::string_view text, const TextStyle& style) {
  GlyphRun run{stbtt_ScaleForMappingEmToPixels(typeface(), static_cast<float>(style.size))};
  while (!text.empty()) run.add(take_character(text));
  if (run.width <= style.room + 0.5) return run;
  for (; !run.glyphs.empty() && run.width > style.room - style.size; run.glyphs.pop_back()) {
    run.width -= run.advance(run.glyphs.back());
  }
  run.add(0x2026);
  return run;
}

}  // namespace

double text_width(std::string_view text, double size) { return set_line(text, {.size = size}).width; }

void draw_text(Canvas& canvas, CanvasPoint at, std::string_view text, const TextStyle& style) {
  if (!(std::abs(at.x) + std::abs(at.y) < 1e6)) return;
  constexpr double capital_height = 0.73;
  const GlyphRun run = set_line(text, style);
  const auto baseline =
      static_cast<int>(std::lround((style.upward ? at.x : at.y) + capital_height * style.size / 2));
  double pen = std::round((style.upward ? -at.y : at.x) - run.width * static_cast<int>(style.align) / 2);
  std::vector<unsigned char> cover;
  for (const int glyph : run.glyphs) {
    const auto whole = static_cast<int>(std::floor(pen));
    const auto shift = static_cast<float>(pen - whole);
    Rect box;
    stbtt_GetGlyphBitmapBoxSubpixel(typeface(), glyph, run.scale, run.scale, shift, 0, &box.left, &box.top,
                                    &box.right, &box.bottom);
    cover.assign(static_cast<std::size_t>(box.width()) * box.height(), 0);
    stbtt_MakeGlyphBitmapSubpixel(typeface(), cover.data(), box.width(), box.height(), box.width(), run.scale,
                                  run.scale, shift, 0, glyph);
    const unsigned char* next = cover.data();
    for (int down = baseline + box.top; down < baseline + box.bottom; ++down) {
      for (int along = whole + box.left; along < whole + box.right; ++along, ++next) {
        if (*next == 0) continue;
        canvas.blend(style.upward ? down : along, style.upward ? -1 - along : down, style.colour,
                     *next / 255.0);
      }
    }
    pen += run.advance(glyph);
  }
}

}  // namespace isolith
