#pragma once

#include <functional>
#include <memory>

#include "report/sections.h"
#include "workflows/resources/figure_table.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Lays out a report part by part, and writes its tables and pictures as files. resources/report/parts.js
/// draws it.
class ResourceOutput {
 public:
  /// The folder must outlive it.
  ResourceOutput(StudyFolder& folder, StudyOutput output);
  ~ResourceOutput();

  /// Begins a numbered part, to which all that follows belongs.
  void part(const std::string& id, const std::string& title);
  /// For the head of the page.
  void fact(const std::string& name, const std::string& value);
  void lead(const std::string& text) { add_text("lead", text); }
  void heading(const std::string& text) { add_text("heading", text); }
  void paragraph(const std::string& text) { add_text("paragraph", text); }
  void note(const std::string& text) { add_text("note", text); }
  void cautions(const std::vector<std::string>& lines);

  /// Only on the page. A table without rows is left out, here and in `table`.
  void show(const FigureTable& table);
  /// As NAME.csv, in the workbook and in summary.json.
  void store(const FigureTable& table);
  /// Both.
  void table(const FigureTable& table);

  [[nodiscard]] bool wants_pictures() const { return output_.wants("pictures"); }
  /// As pictures/NAME.png, if pictures are wanted. `name` may have users' text in it.
  void picture(const std::string& name, const std::function<Canvas()>& draw);
  void sections(const std::string& name, const std::function<std::vector<Picture>()>& draw);

  /// Writes the stored tables as a workbook of that name, with a last sheet of the notes, and gives the
  /// results for summary.json.
  [[nodiscard]] nlohmann::ordered_json finish(const std::string& workbook,
                                              const std::vector<std::string>& notes);

 private:
  struct State;
  void add_text(const char* kind, const std::string& text);
  void write_pictures();

  StudyFolder& folder_;
  StudyOutput output_;
  std::unique_ptr<State> state_;
};

/// Notes for a workbook, followed by the run's warnings.
[[nodiscard]] std::vector<std::string> with_warnings(std::vector<std::string> notes,
                                                     const Progress& progress);

}  // namespace isolith
