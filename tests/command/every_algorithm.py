"""A small project and a run of each algorithm on it, for the Python of any host, 2.7 included."""

import json
import math

import sgems

ROCKS = {"grid": "holes", "property": "rock"}
GRADES = {"grid": "holes", "property": "cu"}
MODEL = {"samples": ROCKS, "targets": {"value": "g", "region": ""}, "interpolator": "local"}
DRAWN = dict(MODEL, realizations=2)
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
    ("variogram", {"samples": GRADES, "category": "rock", "hole": "hole"}),
    ("capping", {"samples": "holes", "values": "cu", "category": "rock", "cap": "cu=1.25"}),
    (
        "estimate",
        {"samples": "holes", "values": "cu", "category": "rock", "targets": "g", "domains": "kriged"},
    ),
    ("swath", {"samples": "holes", "values": "cu", "blocks": "g", "estimates": "estimate_cu"}),
    ("classify", {"samples": GRADES, "hole": "hole", "blocks": "g"}),
    ("statement", {"blocks": "g", "values": "estimate_cu", "classes": "class", "density": 2.5}),
    ("plan", {"samples": ROCKS, "hole": "hole", "targets": "g", "rock": "ore", "spacings": 40}),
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


def ok(command):
    assert sgems.execute(command), command


def add_points(name, rows, *columns):
    x, y, z = ([float(row[axis]) for row in rows] for axis in range(3))
    sgems.new_point_set(name, [500000 + each for each in x], [7500000 + each for each in y], z)
    for number, column in enumerate(columns):
        sgems.set_property(name, column, [float(row[3 + number]) for row in rows])


def make_project():
    places = [
        (10 + 30 * (hole % 4), 10 + 30 * (hole // 4), z, hole) for hole in range(16) for z in range(1, 60, 3)
    ]
    rocks = [1 if z + 8 * math.sin(x + y) > 45 else 2 if z + 0.1 * x > 25 else 0 for x, y, z, _ in places]
    grades = [0.125 + (rock == 2) + (place[0] * place[2] % 17) / 64.0 for place, rock in zip(places, rocks)]
    add_points("holes", [place + (grade,) for place, grade in zip(places, grades)], "hole", "cu")
    ok("NewCategoricalDefinition rocks::base::cover::ore")
    sgems.set_categorical_property_int("holes", "rock", rocks)
    ok("AssignCategoricalDefinition rocks::holes::rock")
    add_points(
        "tops", [(x, y, 20 * bed + x / 8.0, bed) for x in (8, 96) for y in (8, 96) for bed in (1, 2)], "bed"
    )
    add_points("dips", [(50, 50, 30, 7, 270)], "dip", "towards")
    ok("NewCartesianGrid g::11::11::12::10::10::5::500005::7500005::2.5")
    ok("NewCartesianGrid turned::11::11::12::10::10::5::500005::7500035::2.5::30")
    sgems.set_region("g", "west", [int(node % 11 < 6) for node in range(11 * 11 * 12)])
    ok("CreateMgridFromCgrid g::masked::west")


def run_directly(algorithm, parameters):
    xml = ""
    for key, content in parameters.items():
        pairs = content.items() if isinstance(content, dict) else [("value", content)]
        xml += "<" + key + "".join(' {}="{}"'.format(*pair) for pair in pairs) + "/>"
    ok("RunGeostatAlgorithm " + algorithm + "::/GeostatParamUtils/XML::<parameters>" + xml + "</parameters>")


def run_all(run, file):
    """Writes every property's values, and the names of some categories, as JSON."""
    make_project()
    for name, parameters in RUNS:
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
    with open(file, "w") as out:
        json.dump(found, out)
