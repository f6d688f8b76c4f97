#include "workflows/resources/resource_output.h"

#include <nlohmann/json.hpp>
#include <utility>

#include "base/file_name.h"
#include "base/parallel.h"
#include "report/page.h"

namespace isolith {

struct ResourceOutput::State {
  nlohmann::ordered_json parts = nlohmann::ordered_json::array(), facts = parts;
  nlohmann::ordered_json results = nlohmann::ordered_json::object();
  std::vector<WorkbookSheet> sheets;
  std::vector<std::string> picture_names;
  std::vector<std::pair<std::filesystem::path, Canvas>> unwritten;

  void add(nlohmann::ordered_json item) { parts.back()["items"].push_back(std::move(item)); }
};

ResourceOutput::ResourceOutput(StudyFolder& folder, StudyOutput output)
    : folder_(folder), output_(std::move(output)), state_(std::make_unique<State>()) {}

ResourceOutput::~ResourceOutput() = default;

void ResourceOutput::part(const std::string& id, const std::string& title) {
  state_->parts.push_back({{"id", id}, {"title", title}, {"items", nlohmann::ordered_json::array()}});
}

void ResourceOutput::fact(const std::string& name, const std::string& value) {
  state_->facts.push_back(std::vector{name, value});
}

void ResourceOutput::add_text(const char* kind, const std::string& text) {
  state_->add({{"kind", kind}, {"text", text}});
}

void ResourceOutput::cautions(const std::vector<std::string>& lines) {
  if (!lines.empty()) state_->add({{"kind", "cautions"}, {"lines", lines}});
}

void ResourceOutput::show(const FigureTable& table) {
  if (table.rows.empty()) return;
  std::vector<bool> words(table.columns.size());
  for (std::size_t k = 0; k < words.size(); ++k)
    words[k] = table.columns[k].style == FigureTable::Style::text;
  state_->add({{"kind", "table"}, {"rows", table.text()}, {"words", words}, {"strong", table.totals}});
}

void ResourceOutput::store(const FigureTable& table) {
  table.write_csv(folder_.file(table.name + ".csv"));
  state_->results[table.name] = table.json();
  state_->sheets.push_back(table.sheet());
}

void ResourceOutput::table(const FigureTable& table) {
  show(table);
  if (!table.rows.empty()) store(table);
}

void ResourceOutput::picture(const std::string& name, const std::function<Canvas()>& draw) {
  if (!wants_pictures()) return;
  state_->picture_names.push_back(name);
  const std::string file = "pictures/" + safe_file_names(state_->picture_names).back() + ".png";
  state_->add({{"kind", "picture"}, {"name", file}});
  state_->unwritten.emplace_back(folder_.file(file), draw());
  if (std::ssize(state_->unwritten) >= 2L * thread_count()) write_pictures();
}

void ResourceOutput::sections(const std::string& name, const std::function<std::vector<Picture>()>& draw) {
  if (!wants_pictures()) return;
  for (Picture& each : draw()) picture(name + "-" + each.name, [&] { return std::move(each.canvas); });
}

void ResourceOutput::write_pictures() {
  const auto pictures = std::exchange(state_->unwritten, {});
  parallel_for(pictures.size(), 1,
               [&](std::size_t i, std::size_t /*end*/) { write_png(pictures[i].first, pictures[i].second); });
}

nlohmann::ordered_json ResourceOutput::finish(const std::string& workbook,
                                              const std::vector<std::string>& notes) {
  write_pictures();
  WorkbookSheet last{.name = "Notes", .header = false};
  for (const std::string& each : notes) last.rows.push_back({each});
  state_->sheets.push_back(std::move(last));
  write_workbook(folder_.file(workbook), state_->sheets);
  folder_.show("parts", shortened(state_->parts, 3000, 12 * page_room::text));
  folder_.show("facts", state_->facts);
  return std::move(state_->results);
}

std::vector<std::string> with_warnings(std::vector<std::string> notes, const Progress& progress) {
  notes.reserve(notes.size() + progress.warnings().size());
  for (const std::string& each : progress.warnings()) notes.push_back("Warning: " + each);
  return notes;
}

}  // namespace isolith
