"""A small project and a run of each algorithm on it, for the Python of any host, 2.7 included."""

import json
import math
import os

import sgems

ROCKS = {"grid": "holes", "property": "rock"}
GRADES = {"grid": "holes", "property": "cu"}
MODEL = {"samples": ROCKS, "targets": {"value": "g", "region": ""}, "interpolator": "local"}
DRAWN = dict(MODEL, realizations=2)
PLAN = {"samples": ROCKS, "hole": "hole", "targets": "g", "rock": "ore", "pads": "pads"}
DISTANCES = "dist_base;dist_cover;dist_ore"
RUNS = [
    ("model", {"samples": ROCKS, "targets": "g", "hole": "hole"}),
    ("validate", {"samples": ROCKS, "hole": "hole", "interpolator": "local"}),
    ("distances", {"samples": ROCKS, "distance_prefix": "dist"}),
    ("interpolate", dict(MODEL, distances=DISTANCES, category_name="kriged", distance_prefix="dist")),
    ("softmax", {"targets": "g", "distances": DISTANCES, "probability_prefix": "soft"}),
    ("servo", {"targets": "g", "probabilities": "soft_base;soft_cover;soft_ore", "samples": ROCKS}),
    ("clean", {"model": {"grid": "g", "property": "steered"}}),
    (
        "potential",
        {
            "contacts": {"grid": "tops", "property": "bed"},
            "targets": "g",
            "category_name": "series",
            "orientations": {"grid": "dips", "property": "dip"},
            "dip_direction": "towards",
        },
    ),
    ("boundsim", {"samples": ROCKS, "inside": "ore", "targets": "turned"}),
    ("variogram", {"samples": GRADES, "category": "rock", "hole": "hole", "folder": "variograms"}),
    ("capping", {"samples": "holes", "values": "cu", "category": "rock", "cap": "cu=1.25"}),
    (
        "estimate",
        {"samples": "holes", "values": "cu", "category": "rock", "targets": "g", "domains": "kriged"},
    ),
    ("swath", {"samples": "holes", "values": "cu", "blocks": "g", "estimates": "estimate_cu"}),
    ("classify", {"samples": GRADES, "hole": "hole", "blocks": "g"}),
    (
        "statement",
        {
            "blocks": "g",
            "values": "estimate_cu",
            "classes": "class",
            "density": 2.5,
            "save_statement": "stated.csv",
        },
    ),
    ("plan", dict(PLAN, spacings=40)),
    ("grade_classes", {"samples": GRADES, "cutoffs": 0.5}),
    (
        "sgs",
        {
            "samples": GRADES,
            "targets": {"value": "g", "region": "west"},
            "realizations": 3,
            "variogram": "1 sph(50)",
            "realization_prefix": "cu",
        },
    ),
    ("field", {"targets": "masked", "variogram": "1 exp(40)", "realizations": 2}),
    ("postprocess", {"targets": "g", "realizations": "cu__real0;cu__real1;cu__real2"}),
    (
        "snesim",
        {"training_image": {"grid": "g", "property": "kriged"}, "targets": "turned", "realizations": 1},
    ),
    ("sis", {"samples": ROCKS, "targets": "masked", "variogram": "1 sph(60,60,20)"}),
    ("plurigaussian", {"samples": ROCKS, "targets": "masked", "rule": "base, ore, cover"}),
    ("zone", dict(MODEL, zone="u", zone_width=7)),
    ("solids", MODEL),
    (
        "compare",
        {"first": {"grid": "g", "property": "kriged"}, "second": {"grid": "g", "property": "cleaned"}},
    ),
] + [
    (
        name,
        dict(
            DRAWN, realization_prefix="by_" + name, probability_prefix="p_" + name, entropy_name="h_" + name
        ),
    )
    for name in ("uncertainty", "boundary", "direct", "zone_snesim")
]
# Between them, these name an object in every field that can, and read and write files.
RUNS += [
    (
        "model",
        dict(
            MODEL,
            category_name="faulted",
            distance_prefix="fd",
            probability_prefix="fp",
            topography="ground",
            fault_picks={"grid": "picks", "property": "fault"},
            fault_dip="dip",
            fault_dip_direction="towards",
            slip="West=6 normal",
            save_geology="geology.toml",
        ),
    ),
    (
        "model",
        {
            "samples": ROCKS,
            "hole": "hole",
            "targets": "turned",
            "geology": "stated.toml",
            "topography": "dem",
            "elevation": "height",
            "guide": "ground",
            "interpretation": {"grid": "drawn", "property": "rock"},
            "save_geology": "updated.toml",
        },
    ),
    (
        "estimate",
        {
            "samples": "holes",
            "values": "cu",
            "category": "rock",
            "hole": "hole",
            "targets": "masked",
            "topography": "ground",
            "geology": "stated.toml",
            "density": 2.5,
            "save_statement": "estimated.csv",
        },
    ),
    (
        "sis",
        {
            "samples": ROCKS,
            "targets": "g",
            "variogram": "1 sph(60,60,20)",
            "layers": "column",
            "vertical_proportions": "base;cover;ore",
            "soft_samples": "doubtful",
            "soft_probabilities": "base;cover;ore",
        },
    ),
]
# Proposing holes takes longer than all the rest together.
SLOW_RUNS = [
    ("plan", dict(PLAN, holes=2, geology="stated.toml", topography="ground", save_holes="planned.csv"))
]
WRITTEN = ["geology.toml", "updated.toml", "estimated.csv", "stated.csv", "variograms/variogram.csv"]


def ok(command):
    assert sgems.execute(command), command


def add_points(name, rows, *columns):
    x, y, z = ([float(row[axis]) for row in rows] for axis in range(3))
    sgems.new_point_set(name, [500000 + each for each in x], [7500000 + each for each in y], z)
    for number, column in enumerate(columns):
        sgems.set_property(name, column, [float(row[3 + number]) for row in rows])


def add_categories(name, column, codes, *names):
    ok("::".join(("NewCategoricalDefinition " + name + "-" + column,) + names))
    sgems.set_categorical_property_int(name, column, codes)
    ok("AssignCategoricalDefinition {0}-{1}::{0}::{1}".format(name, column))


def make_project():
    places = [
        (10 + 30 * (hole % 4), 10 + 30 * (hole // 4), z, hole) for hole in range(16) for z in range(1, 60, 3)
    ]
    rocks = [1 if z + 8 * math.sin(x + y) > 45 else 2 if z + 0.1 * x > 25 else 0 for x, y, z, _ in places]
    grades = [0.125 + (rock == 2) + (place[0] * place[2] % 17) / 64.0 for place, rock in zip(places, rocks)]
    add_points("holes", [place + (grade,) for place, grade in zip(places, grades)], "hole", "cu")
    add_categories("holes", "rock", rocks, "base", "cover", "ore")
    add_points(
        "tops", [(x, y, 20 * bed + x / 8.0, bed) for x in (8, 96) for y in (8, 96) for bed in (1, 2)], "bed"
    )
    add_points("dips", [(50, 50, 30, 7, 270)], "dip", "towards")
    ok("NewCartesianGrid g::11::11::12::10::10::5::500005::7500005::2.5")
    ok("NewCartesianGrid turned::11::11::12::10::10::5::500005::7500035::2.5::30")
    sgems.set_region("g", "west", [int(node % 11 < 6) for node in range(11 * 11 * 12)])
    ok("CreateMgridFromCgrid g::masked::west")
    add_controls()


def add_controls():
    # ar2gems' new_point_set rounds to single precision, so these places are exact in it.
    add_points("ground", [(x, y, 59 - x / 20.0) for x in (-20, 60, 170) for y in (-40, 60, 170)])
    add_points("pads", [(25, 55, 57), (85, 25, 54)])
    add_points("picks", [(55, 20, 30, 80, 90), (55, 90, 30, 80, 90)], "dip", "towards")
    add_categories("picks", "fault", [1, 1], "East", "West")
    add_points("drawn", [(25, 55, 10), (25, 85, 10)])
    add_categories("drawn", "rock", [0, 0], "ore", "base")
    add_points("doubtful", [(25, 25, 12, 0.25, 0, 0.75), (85, 85, 32, 0.5, 0.5, 0)], "base", "cover", "ore")
    ok("NewCartesianGrid dem::5::5::1::50::50::1::499970::7499950::0")
    sgems.set_property("dem", "height", [59.0 - node % 5 for node in range(25)])
    ok("NewCartesianGrid column::1::1::12::10::10::5::0::0::2.5")
    for rock, middle in (("base", 1), ("ore", 6), ("cover", 11)):
        sgems.set_property("column", rock, [0.75 if abs(k - middle) < 3 else 0.125 for k in range(12)])
    with open("stated.toml", "w") as file:
        file.write('[[event]]\nrock = "cover"\nrelation = "erodes"\n')


def run_directly(algorithm, parameters):
    xml = ""
    for key, content in parameters.items():
        pairs = content.items() if isinstance(content, dict) else [("value", content)]
        xml += "<" + key + "".join(' {}="{}"'.format(*pair) for pair in pairs) + "/>"
    ok("RunGeostatAlgorithm " + algorithm + "::/GeostatParamUtils/XML::<parameters>" + xml + "</parameters>")


def run_all(run, file, slow=False):
    """Writes every property's values, the names of some categories and the files' text, as JSON."""
    make_project()
    for name, parameters in RUNS + SLOW_RUNS * slow:
        run("isolith_" + name, parameters)
    found = {
        "names": [sgems.get_categorical_definition("g", each) for each in ("kriged", "by_direct__real1")]
    }
    for name in ("holes", "g", "turned", "masked"):
        for each in sgems.get_property_list(name):
            found[name + "/" + each] = [
                value if value == value else None for value in sgems.get_property(name, each)
            ]
    found["group"] = sgems.get_properties_in_group("g", "cu")
    for name in WRITTEN + ["planned.csv"] * slow:
        with open(name) as written:
            found[name] = written.read()
        os.remove(name)
    with open(file, "w") as out:
        json.dump(found, out)
