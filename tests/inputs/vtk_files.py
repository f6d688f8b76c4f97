"""Legacy files from VTK's own writer."""

import locale

from vtkmodules.vtkIOLegacy import vtkDataSetWriter


def write_vtk(file, dataset, binary):
    writer = vtkDataSetWriter()
    writer.SetInputData(dataset)
    writer.SetFileName(str(file))
    writer.SetFileType(2 if binary else 1)
    # Writing resets the locale of the whole process.
    before = locale.setlocale(locale.LC_ALL)
    writer.Write()
    locale.setlocale(locale.LC_ALL, before)
