// The parts of isolith._core.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace isolith::package {

namespace py = pybind11;

using Numbers = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// HeldTable, by which frames and arrays stand in for files.
void bind_tables(py::module_& module);
/// The models that isolith.fit keeps in memory.
void bind_fitted(py::module_& module);

}  // namespace isolith::package
