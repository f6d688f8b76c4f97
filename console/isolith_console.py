"""Isolith's algorithms in an SGeMS or ar2gems that cannot be rebuilt. It is valid in Python 2.7 and 3.

    import isolith_console
    isolith_console.run("isolith_model", samples={"grid": "holes", "property": "rock"}, targets="blocks")

The objects go to the `isolith` command, found by ISOLITH_COMMAND or on the PATH, and its new properties
come back. In plugins/Geostat/python of the later AR2GeMS, this file is also a plugin for each form.
"""

import array
import os
import shutil
import struct
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

import sgems

MYPY = False
if MYPY:
    from typing import Any

# This list is written by ./run generate.
ALGORITHMS = """boundary boundsim capping classify clean compare direct distances estimate field
grade_classes interpolate model plan plurigaussian postprocess potential servo sgs sis snesim softmax
solids statement swath uncertainty validate variogram zone zone_snesim"""
# Their values name objects, as every attribute "grid" does.
OBJECT_FIELDS = ("targets", "guide", "layers", "topography", "samples", "blocks", "pads")


def _text(value):
    # type: (Any) -> Any
    """Unicode, for XML."""
    if isinstance(value, bytes):
        return value.decode("latin-1")
    return value if hasattr(value, "encode") else repr(int(value) if isinstance(value, bool) else value)


def _native(text):
    # type: (Any) -> Any
    """The string type that the host takes."""
    return text if isinstance(text, str) else text.encode("latin-1", "replace")


def _element(name, content):
    # type: (str, Any) -> ElementTree.Element
    element = ElementTree.Element(name)
    if isinstance(content, (list, tuple)):
        content = ";".join(_text(each) for each in content)
    for key, value in (content if isinstance(content, dict) else {"value": content}).items():
        if isinstance(value, dict):
            element.append(_element(key, value))
        else:
            element.set(key, _text(value))
    return element


def _execute(command, *fields):
    # type: (str, *Any) -> None
    line = command + " " + "::".join(_native(_text(each)) for each in fields)
    if not sgems.execute(line):
        raise RuntimeError("The host could not run " + line)


def _description(folder):
    # type: (str) -> Any
    return ElementTree.parse(os.path.join(folder, "grid_geometry.xml"))


def _export(name, folder):
    # type: (str, str) -> None
    _execute("SaveGeostatGrid", name, folder.replace(os.sep, "/"), "sgems_beta", 0)
    description = _description(folder)
    if description.getroot().get("type") != "Point_set":
        return
    # The host has rounded the coordinates to single precision, which is half a metre in UTM.
    with open(os.path.join(folder, "coordinates.f64"), "wb") as file:
        for node in range(sgems.get_grid_size(name)):
            file.write(struct.pack("<3d", *sgems.get_location(name, node)))
    description.find("Geometry").set("exactCoordinates", "coordinates.f64")
    description.write(os.path.join(folder, "grid_geometry.xml"))


def _add_definition(name, table):
    # type: (str, Any) -> str
    """Gives the name that the host took for it."""
    if table is None:
        return "Default"
    names = {int(each.get("numerical_code")): each.get("name") for each in table.findall("Category")}
    # SGeMS 2 codes categories by their places, and wants at least two.
    listed = [names.get(code, "Category " + str(code)) for code in range(max(max(names), 1) + 1)]
    # A script cannot ask which definitions exist, and no two may share a name.
    name += "-" + format(struct.unpack("I", os.urandom(4))[0], "x")
    _execute("NewCategoricalDefinition", name, *listed)
    return name


def _import(name, folder):
    # type: (str, str) -> list[str]
    """Adds the properties that the host's object lacks, and gives their names."""
    description, known, added = _description(folder), sgems.get_property_list(name), []
    tables = {each.get("name"): each for each in description.iter("CategoricalDefinition")}
    definitions = {}  # type: dict[str, str]
    for each in description.iter("GsTLGridProperty"):
        new, definition = _native(each.get("name")), each.get("categoryDefinition")
        if new in known:
            continue
        with open(os.path.join(folder, each.get("filepath")), "rb") as file:
            values = array.array("f", file.read())
        if definition:
            if definition not in definitions:
                definitions[definition] = _add_definition(_native(definition), tables.get(definition))
            codes = [int(value) if value == value else 0 for value in values]
            # Given a definition, ar2gems' function raises at some later line.
            sgems.set_categorical_property_int(name, new, codes)
            _execute("AssignCategoricalDefinition", definitions[definition], name, new)
        missing = sgems.nan()
        sgems.set_property(name, new, [value if value == value else missing for value in values])
        added.append(new)
    for group in description.iter("Grid_property_group"):
        members = [_native(each) for each in group.get("memberProperties").split(";")]
        if set(members) <= set(added):
            _execute("NewPropertyGroup", name, group.get("name"), group.get("type"), *members)
    return added


def _call(script):
    # type: (str) -> None
    command = [os.environ.get("ISOLITH_COMMAND", "isolith"), "run", script]
    # The host's plugins and its Python are not for the command.
    own = ("AR2GEMS_PLUGINS_DIR", "GSTLAPPLIHOME", "PYTHONHOME", "PYTHONPATH")
    environment = {key: value for key, value in os.environ.items() if key not in own}
    try:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment)
    except OSError:
        raise RuntimeError("Cannot start " + command[0] + "; set ISOLITH_COMMAND to its path.")
    said = _native(process.communicate()[0].decode("utf-8", "replace"))
    if process.returncode != 0:
        raise RuntimeError(said.replace(script + ", ", ""))
    sys.stdout.write(said)


def run(algorithm, parameters=None, **more):
    # type: (str, dict[str, Any] | None, **Any) -> list[str]
    """Runs an algorithm, and gives the names of the new properties. A failure raises RuntimeError.

    A parameter is a dictionary of its element's attributes and children, or else its value.
    """
    root = ElementTree.Element("parameters")
    root.extend([_element(key, value) for key, value in dict(parameters or {}, **more).items()])
    named = {each.get("grid") for each in root.iter()}
    named |= {each.get("value") for each in root if each.tag in OBJECT_FIELDS}
    scratch = tempfile.mkdtemp(prefix="isolith")
    try:
        names = sorted(_native(name) for name in named if name)
        folders = {name: os.path.join(scratch, str(names.index(name)) + ".grid") for name in names}
        xml = ElementTree.tostring(root).decode("ascii")
        lines = ["RunGeostatAlgorithm " + algorithm + "::/GeostatParamUtils/XML::" + xml]
        for name, folder in folders.items():
            _export(name, folder)
            lines.insert(0, "LoadObjectFromFile " + _text(folder) + "::sgems_beta")
            lines.append("SaveGeostatGrid " + _text(name) + "::" + _text(folder) + "::sgems_beta")
        script = os.path.join(scratch, "commands")
        with open(script, "wb") as file:
            file.write("\n".join(lines).encode("utf-8"))
        _call(script)
        return [new for name in names for new in _import(name, folders[name])]
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


class Plugin(object):
    """An algorithm plugin of the later AR2GeMS. Its class is named as its form is."""

    def name(self):
        # type: () -> str
        return type(self).__name__

    def initialize(self, params):
        # type: (dict[str, Any]) -> bool
        self.params = params
        return True

    def execute(self):
        # type: () -> bool
        try:
            run(self.name(), self.params)
        except RuntimeError as error:
            sys.stderr.write(str(error) + "\n")
            return False
        return True

    def finalize(self):
        # type: () -> bool
        return True


def get_plugins():
    # type: () -> list[str]
    return ["isolith_" + name for name in ALGORITHMS.split()]


globals().update({name: type(name, (Plugin,), {}) for name in get_plugins()})
