#include "bindings.h"
#include "formats/tables/held_table.h"

namespace isolith::package {

void bind_tables(py::module_& module) {
  py::class_<HeldTable>(module, "HeldTable")
      .def(py::init([](const std::string& path, const py::bytes& text) {
        return std::make_unique<HeldTable>(path, std::string(text));
      }))
      .def(
          py::init([](const std::string& path, const std::vector<std::pair<std::string, py::object>>& given) {
            std::vector<TableColumn> columns;
            for (const auto& [name, cells] : given) {
              TableColumn& column = columns.emplace_back(TableColumn{name});
              if (py::isinstance<py::list>(cells)) {
                column.cells = cells.cast<std::vector<std::string>>();
              } else {
                const auto numbers = cells.cast<Numbers>();
                column.cells = std::vector(numbers.data(), numbers.data() + numbers.size());
              }
            }
            return std::make_unique<HeldTable>(path, std::move(columns));
          }));
}

}  // namespace isolith::package
