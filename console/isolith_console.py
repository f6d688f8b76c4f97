"""Isolith's algorithms in an SGeMS or ar2gems that cannot be rebuilt. It is valid in Python 2.7 and 3.

    import isolith_console
    isolith_console.run("isolith_model", samples={"grid": "holes", "property": "rock"}, targets="blocks")

The objects go to the `isolith` command, found by ISOLITH_COMMAND, beside this file or on the PATH, and its
new properties come back. In plugins/Geostat/python of the later AR2GeMS, this file is also a plugin for
each form.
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

# These two lists are written by ./run generate.
ALGORITHMS = """boundary boundsim capping classify clean compare direct distances estimate field
grade_classes interpolate model plan plurigaussian postprocess potential servo sgs sis snesim softmax
solids statement swath uncertainty validate variogram zone zone_snesim"""
# Their values name objects, as every attribute "grid" does.
OBJECT_FIELDS = """blocks guide layers pads samples soft_samples targets topography"""
# The zip for Windows has the command here. A host may run this file without giving it a name.
_BESIDE = os.path.join(os.path.dirname(os.path.abspath(globals().get("__file__", os.sep))), "isolith.exe")
_CREATE_NO_WINDOW = 0x08000000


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


def _path_text(path):
    # type: (Any) -> Any
    """Unicode, for the command. A path of Python 2.7 is in the system's code page."""
    return path.decode(sys.getfilesystemencoding() or "utf-8") if isinstance(path, bytes) else path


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
    with open(os.path.join(folder, "grid_geometry.xml"), "rb") as file:
        text = file.read()
    try:
        text.decode("utf-8")
    except UnicodeDecodeError:
        # SGeMS writes it in the system's code page.
        text = text.decode("latin-1").encode("utf-8")
    return ElementTree.ElementTree(ElementTree.fromstring(text))


def _number_files(folder, description):
    # type: (str, Any) -> None
    """SGeMS spells accents in one way in a file's name, and in another in the description."""
    for number, each in enumerate(description.iterfind(".//*[@filepath]")):
        path = os.path.join(folder, _native(each.get("filepath")))
        if os.path.exists(path):
            each.set("filepath", str(number))
            os.rename(path, os.path.join(folder, str(number)))


def _make_exact_points(name, folder, description):
    # type: (str, str, Any) -> None
    """The host has rounded the coordinates to single precision, which is half a metre in UTM."""
    with open(os.path.join(folder, "coordinates.f64"), "wb") as file:
        for node in range(sgems.get_grid_size(name)):
            file.write(struct.pack("<3d", *sgems.get_location(name, node)))
    description.find("Geometry").set("exactCoordinates", "coordinates.f64")
    # ar2gems' drillholes are a point set with more to it, and the plugins read them as one.
    description.getroot().set("type", "Point_set")


def _export(name, folder):
    # type: (str, str) -> None
    size = sgems.get_grid_size(name)
    if size in (None, -1):
        # ar2gems would crash on being asked to save it.
        raise RuntimeError('The project has no object "' + name + '".')
    if size in (1, 2):
        # ar2gems' first read of so small a property from its disk is random, and must not be the one saved.
        for each in sgems.get_property_list(name):
            sgems.get_property(name, each)
    _execute("SaveGeostatGrid", name, folder.replace(os.sep, "/"), "sgems_beta", 0)
    description = _description(folder)
    _number_files(folder, description)
    if description.getroot().get("type") in ("Point_set", "Log_data_grid"):
        _make_exact_points(name, folder, description)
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
        path = os.path.join(_path_text(folder), each.get("filepath"))
        with open(path if os.name == "nt" else path.encode("utf-8"), "rb") as file:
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
    usual = _BESIDE if os.name == "nt" and os.path.isfile(_BESIDE) else "isolith"
    command = [os.environ.get("ISOLITH_COMMAND", usual), "run", script]
    # The host's plugins and its Python are not for the command.
    own = ("AR2GEMS_PLUGINS_DIR", "GSTLAPPLIHOME", "PYTHONHOME", "PYTHONPATH")
    environment = {key: value for key, value in os.environ.items() if key not in own}
    try:
        # A host on Windows has no console: no input to hand on, and no wish for a black window.
        process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment,
            creationflags=_CREATE_NO_WINDOW if os.name == "nt" else 0,
        )
    except OSError:
        raise RuntimeError("Cannot start " + command[0] + "; set ISOLITH_COMMAND to its path.")
    said = _native(process.communicate()[0].decode("utf-8", "replace").replace("\r\n", "\n"))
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
    named |= {each.get("value") for each in root if each.tag in OBJECT_FIELDS.split()}
    scratch = tempfile.mkdtemp(prefix="isolith")
    try:
        names = sorted(_native(name) for name in named if name)
        folders = {name: os.path.join(scratch, str(names.index(name)) + "-new.grid") for name in names}
        xml = ElementTree.tostring(root).decode("ascii")
        lines = ["RunGeostatAlgorithm " + algorithm + "::/GeostatParamUtils/XML::" + xml]
        for name, folder in folders.items():
            given = os.path.join(scratch, str(names.index(name)) + ".grid")
            _export(name, given)
            lines.insert(0, "LoadObjectFromFile " + _path_text(given) + "::sgems_beta")
            lines.append("SaveGeostatGrid " + _text(name) + "::" + _path_text(folder) + "::sgems_beta")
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
