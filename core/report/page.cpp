#include "report/page.h"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <bit>
#include <nlohmann/json.hpp>
#include <string_view>

namespace isolith {

extern const unsigned char embedded_page[], embedded_page_style[], embedded_page_script[];

static_assert(std::endian::native == std::endian::little, "The page reads packed numbers as little-endian.");

namespace {

/// JSON without a "<", so that no text in it can end the script element or open a comment.
std::string script_safe(const nlohmann::ordered_json& value) {
  const std::string text = value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  std::string safe;
  safe.reserve(text.size());
  std::size_t done = 0;
  for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', done)) {
    safe.append(text, done, at - done).append("\\u003c");
    done = at + 1;
  }
  return safe.append(text, done);
}

std::string first_letters(const std::string& text, std::size_t letters) {
  if (text.size() <= letters) return text;
  while (letters > 0 && (static_cast<unsigned char>(text[letters]) & 0xC0) == 0x80) --letters;
  return text.substr(0, letters) + "…";
}

nlohmann::ordered_json first_items(const nlohmann::ordered_json& value, std::size_t letters,
                                   std::size_t items) {
  if (value.is_string()) return first_letters(value.get_ref<const std::string&>(), letters);
  if (!value.is_structured()) return value;
  nlohmann::ordered_json out(value.type());
  for (auto each = value.begin(); each != value.end() && out.size() < items; ++each) {
    if (value.is_array()) {
      out.push_back(first_items(*each, letters, items));
    } else {
      out[first_letters(each.key(), letters)] = first_items(*each, letters, items);
    }
  }
  return out;
}

std::string html_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    switch (c) {
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '&':
        safe += "&amp;";
        break;
      case '"':
        safe += "&quot;";
        break;
      default:
        safe += c;
    }
  }
  return safe;
}

/// The volumes, for mail and file previews that run no scripts.
std::string volumes_without_script(const nlohmann::ordered_json& data) {
  constexpr std::size_t max_bytes = 50'000;
  const auto results = data.find("results");
  if (results == data.end() || !results->contains("volumes")) return "";
  std::string table = "<table><tr><th>Rock<th>Volume<th>P10<th>P50<th>P90<th>Solid";
  for (const auto& rock : results->at("volumes").items()) {
    if (table.size() > max_bytes) break;
    table += "\n<tr><td>" + html_text(rock.key());
    for (const char* key : {"estimate", "p10", "p50", "p90", "solid"}) {
      const auto figure = rock.value().find(key);
      const bool known = figure != rock.value().end() && figure->is_number();
      table += known ? fmt::format("<td>{:.9g}", figure->get<double>()) : "<td>";
    }
  }
  return table + "</table>";
}

}  // namespace

std::string page_html(const nlohmann::ordered_json& data) {
  const auto text = [](const unsigned char* bytes) {
    return std::string_view(reinterpret_cast<const char*>(bytes));
  };
  std::string_view rest = text(embedded_page);
  std::string html;
  const auto fill = [&](std::string_view mark, std::string_view content) {
    const std::size_t at = rest.find(mark);
    html.append(rest.substr(0, at)).append(content);
    rest.remove_prefix(at + mark.size());
  };
  fill("/*style*/", text(embedded_page_style));
  fill("<!--volumes-->", volumes_without_script(data));
  fill("/*data*/", script_safe(data));
  fill("/*script*/", text(embedded_page_script));
  return html.append(rest);
}

std::string base64(std::span<const std::byte> bytes) {
  std::string text((bytes.size() + 2) / 3 * 4 + 1, '\0');
  text.resize(EVP_EncodeBlock(reinterpret_cast<unsigned char*>(text.data()),
                              reinterpret_cast<const unsigned char*>(bytes.data()),
                              static_cast<int>(bytes.size())));
  return text;
}

std::string packed_bytes(std::span<const std::byte> bytes, std::size_t width) {
  const std::size_t count = bytes.size() / width;
  std::vector<std::byte> planes(bytes.size()), runs;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t b = 0; b < width; ++b) planes[b * count + i] = bytes[i * width + b];
  }
  const auto repeats_at = [&](std::size_t at) {
    return at + 2 < planes.size() && planes[at] == planes[at + 1] && planes[at] == planes[at + 2];
  };
  for (std::size_t at = 0, end = 0; at < planes.size(); at = end) {
    const std::size_t limit = std::min(planes.size(), at + 128);
    if (repeats_at(at)) {
      while (end < limit && planes[end] == planes[at]) ++end;
      runs.insert(runs.end(), {static_cast<std::byte>(257 - (end - at)), planes[at]});
    } else {
      while (end < limit && !repeats_at(end)) ++end;
      runs.push_back(static_cast<std::byte>(end - at - 1));
      runs.insert(runs.end(), planes.data() + at, planes.data() + end);
    }
  }
  return base64(runs);
}

nlohmann::ordered_json shortened(const nlohmann::ordered_json& value, std::size_t letters, std::size_t room) {
  for (std::size_t items = room / 8;; items = items * 2 / 3) {
    auto cut = first_items(value, letters, items);
    if (items == 0 || script_safe(cut).size() <= room) return cut;
  }
}

}  // namespace isolith
