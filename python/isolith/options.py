# Written by ./run generate.
# fmt: off
"""The keywords of each workflow, for type checkers and editors."""

from typing import Literal

from isolith._kinds import File, Lines, Running, Table, Tables, Text


class Boundsim(Running, total=False):
    category: Text
    inside: Text
    quantiles: Text
    correct_mean: bool
    bootstraps: int
    seed: int
    decluster: bool
    extrapolation_distance: float
    anisotropy: Text
    no_assign: bool
    interpolator: Literal["auto", "local", "global"]
    variogram: Text
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    out: File
    write: Text
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool


class Check(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    category: Text
    value: Text
    strict: bool
    out: File


class Classify(Running, total=False):
    classify_by: Literal["auto", "spacing", "pass", "slope", "precision"]
    class_limits: Text
    class_smoothing: int
    measure: Text
    value: Text
    collar: Table
    survey: Table
    intervals: Tables
    assays: Table
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    exact_codes: bool
    missing: Lines
    keep: Lines
    block_category: Text
    grid: Text
    block: Text
    out: File
    write: Text


class Compare(Running, total=False):
    first_column: Text
    second_column: Text
    pair: Lines
    out: File
    write: Text
    grid: Text
    block: Text
    category: Text
    value: Text
    cutoffs: Text
    points: Table
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines


class Composite(Running, total=False):
    value: Text
    category: Text
    collar: Table
    survey: Table
    intervals: Tables
    assays: Table
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grade_unit: Text
    density: Text
    model: Table
    model_column: Text
    wireframes: Tables
    flag_by: Literal["auto", "log", "solid"]
    unassayed: float
    cap: Lines
    no_cap: bool
    out: File
    write: Text


class Convert(Running, total=False):
    out: File
    object: Lines
    grid: Text
    blocks: bool
    collar: Table
    survey: Table
    intervals: Tables
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    exact_codes: bool
    missing: Lines
    keep: Lines


class Demo(Running, total=False):
    out: File
    tables_only: bool


class Desurvey(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    category: Text
    out: File


class Estimate(Running, total=False):
    value: Text
    category: Text
    density: Text
    collar: Table
    survey: Table
    intervals: Tables
    assays: Table
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grade_unit: Text
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    model: Table
    model_column: Text
    wireframes: Tables
    cutoffs: Text
    realizations: int
    seed: int
    pit: Table
    region: Table
    settings: Table
    out: File
    write: Text
    flag_by: Literal["auto", "log", "solid"]
    unassayed: float
    radius: Text
    passes: Text
    min_samples: int
    max_samples: int
    max_per_hole: int
    max_per_octant: int
    min_octants: int
    cap: Lines
    no_cap: bool
    high_grade: Lines
    soft: Lines
    accumulate: Lines
    skip_domain: Lines
    density_for: Lines
    no_follow: bool
    variogram: Text
    discretization: Text
    classify_by: Literal["auto", "spacing", "pass", "slope", "precision"]
    class_limits: Text
    class_smoothing: int
    class_panel: float
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    no_topography: bool
    geology: Table
    intercepts: Table
    interpretation: Table
    dips: Table
    guide: Table
    faults: Tables
    trend_mesh: Table
    trend_dips: Table
    trend_lineations: Table
    trend_strength: float
    trend_range: float
    trend_from_data: bool
    sheet: Lines
    series: Lines
    age_order: Text
    cover: Text
    fault_code: Lines
    unfaulted: Lines
    fault_order: Lines
    ends_on: Lines
    slip: Lines
    export: Text
    tile: int


class Field(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    value: Text
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    weight: Text
    histogram: Table
    histogram_column: Text
    histogram_weight: Text
    local_mean: Table
    local_mean_column: Text
    sample_mean: Text
    variogram: Text
    waves: int
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    no_transform: bool
    decluster: bool
    decluster_cell: float
    ties: Literal["local", "random", "same", "gibbs"]
    min_value: float
    lower_tail: Literal["power", "exponential"]
    lower_omega: float
    max_value: float
    upper_tail: Literal["power", "hyperbolic"]
    upper_omega: float
    realizations: int
    first_realization: int
    seed: int
    quantiles: Text
    cutoffs: Text
    density: float
    grade_unit: Literal["auto", "%", "g/t", "ppm", "ppb", "oz/t"]
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    out: File
    write: Text


class Krige(Running, total=False):
    value: Text
    out: File
    write: Text
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    interpolator: Literal["auto", "local", "global", "idw", "nearest"]
    variogram: Text
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    mean: float
    drift: Literal["constant", "linear"]
    tolerance: float
    power: float
    discretization: Text
    no_variance: bool
    trend_mesh: Table
    trend_dips: Table
    trend_lineations: Table
    trend_strength: float
    trend_range: float
    tile: int


class Model(Running, total=False):
    category: Text
    value: Text
    cutoffs: Text
    out: File
    write: Text
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    geology: Table
    intercepts: Table
    topography: Table
    collar_topography: bool
    interpretation: Table
    dips: Table
    guide: Table
    faults: Tables
    surface_points: Table
    trend_mesh: Table
    trend_dips: Table
    trend_lineations: Table
    trend_strength: float
    trend_range: float
    trend_from_data: bool
    unfold: bool
    flattening: float
    anisotropy: Text
    interpolator: Literal["auto", "local", "global", "idw", "nearest"]
    variogram: Text
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    mean: float
    drift: Literal["constant", "linear"]
    tolerance: float
    power: float
    variogram_for: Lines
    sheet: Lines
    series: Lines
    age_order: Text
    fault_code: Lines
    unfaulted: Lines
    fault_order: Lines
    ends_on: Lines
    slip: Lines
    blend_for: Lines
    drift_for: Lines
    reach_for: Lines
    cover: Text
    drape: float
    extrapolation_distance: float
    trend_for: Lines
    omega: float
    servo: float
    proportions: Text
    decluster_cell: float
    seed: int
    clean: Text
    no_assign: bool
    realizations: int
    first_realization: int
    uncertainty: Literal["calibrated", "boundary", "direct", "snesim", "sis", "plurigaussian"]
    zone: Literal["auto", "contacts", "u", "c"]
    zone_width: float
    c_parameter: float
    misclassification: float
    hierarchy: Text
    contact_variogram: Text
    template_nodes: int
    multigrids: int
    compare_methods: bool
    grade_variogram: Text
    grade_variogram_for: Lines
    reference_model: Table
    reference_column: Text
    assays: Table
    density: float
    density_for: Lines
    grade_unit: Literal["auto", "%", "g/t", "ppm", "ppb", "oz/t"]
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    region: Table
    region_column: Text
    pit: Table
    solid_cell: Text
    snap: bool
    sub_blocks: Text
    shell_probability: Text
    solid_realization: Text
    export: Text
    compare_with: Table
    compare_column: Text
    pair: Lines
    tile: int


class Plan(Running, total=False):
    rock: Text
    holes: int
    budget: float
    aim: Literal["contacts", "volume", "metal", "class"]
    class_spacing: float
    max_length: float
    dip_range: Text
    azimuth_range: Text
    min_angle: float
    production: float
    spacings: Text
    pattern: Text
    density: float
    seed: int
    pads: Table
    planned: Table
    dip_down: Literal["auto", "positive", "negative", "both"]
    pit: Table
    region: Table
    out: File
    write: Text


class Plurigaussian(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    category: Text
    categories: Text
    weight: Text
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    model: Table
    unit: Text
    local_proportions: Table
    local_columns: Text
    vertical_proportions: Table
    vertical_columns: Text
    rule: Text
    variogram: Text
    variogram_for: Lines
    proportions: Text
    decluster: bool
    decluster_cell: float
    proportion_trend: Literal["none", "vertical", "3d"]
    window_width: float
    window_height: float
    no_assign: bool
    max_samples: int
    sweeps: int
    waves: int
    realizations: int
    first_realization: int
    seed: int
    extrapolation_distance: float
    density: float
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    out: File
    write: Text


class Postprocess(Running, total=False):
    quantiles: Text
    cutoffs: Text
    density: float
    grade_unit: Literal["auto", "%", "g/t", "ppm", "ppb", "oz/t"]
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    coordinate_unit: Literal["auto", "metres", "feet", "kilometres"]
    out: File
    write: Text


class Potential(Running, total=False):
    orientations: Table
    order_table: Table
    faults: Tables
    interface: Text
    dip: Text
    dip_direction: Text
    polarity: Text
    x: Text
    y: Text
    z: Text
    hole: Text
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    out: File
    write: Text
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    extrapolation_distance: float
    order: Lines
    contacts_at: Literal["base", "top"]
    layering: Literal["auto", "parallel", "stacked"]
    range: Text
    contact_nugget: float
    dip_nugget: float
    thickness_nugget: float
    max_contacts: int
    max_orientations: int
    fault_order: Lines
    ends_on: Lines
    slip: Lines
    no_variance: bool
    validate: bool
    solid_cell: Text


class Run(Running, total=False):
    out: File
    recorded_choices: bool


class Sgs(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    value: Text
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    weight: Text
    histogram: Table
    histogram_column: Text
    histogram_weight: Text
    local_mean: Table
    local_mean_column: Text
    sample_mean: Text
    domains: Table
    domain_column: Text
    category: Text
    variogram_for: Lines
    variogram: Text
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    max_nodes: int
    kriging: Literal["simple", "ordinary"]
    multigrids: int
    no_assign: bool
    realizations_per_path: int
    no_transform: bool
    decluster: bool
    decluster_cell: float
    ties: Literal["local", "random", "same", "gibbs"]
    min_value: float
    lower_tail: Literal["power", "exponential"]
    lower_omega: float
    max_value: float
    upper_tail: Literal["power", "hyperbolic"]
    upper_omega: float
    trend_mesh: Table
    trend_dips: Table
    trend_lineations: Table
    trend_strength: float
    trend_range: float
    realizations: int
    first_realization: int
    seed: int
    quantiles: Text
    cutoffs: Text
    density: float
    grade_unit: Literal["auto", "%", "g/t", "ppm", "ppb", "oz/t"]
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    out: File
    write: Text


class Sis(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    category: Text
    value: Text
    categories: Text
    weight: Text
    grid: Text
    block: Text
    at: Table
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    model: Table
    unit: Text
    local_proportions: Table
    local_columns: Text
    vertical_proportions: Table
    vertical_columns: Text
    soft: Table
    soft_columns: Text
    soft_samples: Table
    soft_sample_columns: Text
    variogram: Text
    variogram_for: Lines
    indicator_kriging: Literal["full", "median"]
    order_correction: Literal["balanced", "plain"]
    flattened: bool
    proportions: Text
    servo: float
    decluster: bool
    decluster_cell: float
    proportion_trend: Literal["none", "vertical", "3d"]
    window_width: float
    window_height: float
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    max_nodes: int
    kriging: Literal["simple", "ordinary"]
    multigrids: int
    no_assign: bool
    realizations_per_path: int
    thresholds: Text
    within_class: Literal["samples", "linear"]
    min_value: float
    lower_tail: Literal["power", "exponential"]
    lower_omega: float
    max_value: float
    upper_tail: Literal["power", "hyperbolic"]
    upper_omega: float
    realizations: int
    first_realization: int
    seed: int
    extrapolation_distance: float
    quantiles: Text
    cutoffs: Text
    density: float
    grade_unit: Literal["auto", "%", "g/t", "ppm", "ppb", "oz/t"]
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    out: File
    write: Text


class Snesim(Running, total=False):
    training_image: Table
    image_column: Text
    image_size: Text
    image_region: Text
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    category: Text
    grid: Text
    block: Text
    mask: Table
    mask_column: Text
    boundary: Table
    within: float
    topography: Table
    collar_topography: bool
    template_nodes: int
    radius: Text
    multigrids: int
    multigrid_spacing: Text
    sweep: Literal["auto", "none", "x", "y", "z", "x+y", "x-y"]
    min_replicates: int
    proportions: Text
    servo: float
    tau_image: float
    tau_soft: float
    rotation: Text
    affinity: Text
    frozen: Table
    frozen_column: Text
    soft: Table
    soft_columns: Text
    vertical_proportions: Table
    vertical_columns: Text
    zones: Table
    rotation_zones: Text
    affinity_zones: Text
    realizations: int
    first_realization: int
    seed: int
    extrapolation_distance: float
    density: float
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    out: File
    write: Text


class Statement(Running, total=False):
    value: Text
    cutoffs: Text
    category: Text
    class_column: Text
    class_codes: Text
    density: Text
    tonnes: Text
    share: Text
    pit: Table
    region: Table
    no_limits: bool
    out: File
    write: Text
    grid: Text
    block: Text
    grade_unit: Text
    density_unit: Literal["auto", "t/m3", "kg/m3", "lb/ft3", "st/ft3", "ft3/st"]
    mass_unit: Literal["auto", "tonnes", "short-tons"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    x: Text
    y: Text
    z: Text
    missing: Lines
    keep: Lines


class Swath(Running, total=False):
    value: Text
    category: Text
    collar: Table
    survey: Table
    intervals: Tables
    assays: Table
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    grade_unit: Text
    block_value: Text
    block_category: Text
    class_column: Text
    class_codes: Text
    grid: Text
    block: Text
    flag_by: Literal["auto", "log", "solid"]
    unassayed: float
    cap: Lines
    anisotropy: Text
    max_samples: int
    max_per_hole: int
    out: File
    write: Text


class Validate(Running, total=False):
    category: Text
    out: File
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    geology: Table
    intercepts: Table
    topography: Table
    collar_topography: bool
    dips: Table
    guide: Table
    faults: Tables
    trend_mesh: Table
    trend_dips: Table
    trend_lineations: Table
    trend_strength: float
    trend_range: float
    trend_from_data: bool
    folds: int
    unfold: bool
    flattening: float
    anisotropy: Text
    interpolator: Literal["auto", "local", "global", "idw", "nearest"]
    variogram: Text
    radius: Text
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    max_per_hole: int
    mean: float
    drift: Literal["constant", "linear"]
    tolerance: float
    power: float
    variogram_for: Lines
    sheet: Lines
    series: Lines
    age_order: Text
    fault_code: Lines
    unfaulted: Lines
    fault_order: Lines
    ends_on: Lines
    slip: Lines
    blend_for: Lines
    drift_for: Lines
    reach_for: Lines
    cover: Text
    drape: float
    extrapolation_distance: float
    trend_for: Lines
    omega: float
    realizations: int
    seed: int
    uncertainty: Literal["calibrated", "boundary", "direct", "snesim", "sis", "plurigaussian"]
    c_parameter: float
    misclassification: float
    contact_variogram: Text


class Variogram(Running, total=False):
    collar: Table
    survey: Table
    intervals: Tables
    composite: float
    x: Text
    y: Text
    z: Text
    hole: Text
    from_: Text
    to: Text
    thickness: Text
    depth: Text
    azimuth: Text
    dip: Text
    dip_down: Literal["auto", "positive", "negative", "both"]
    dip_from: Literal["auto", "horizontal", "vertical"]
    coordinate_unit: Literal["auto", "metres", "feet"]
    depth_unit: Literal["auto", "metres", "feet"]
    skip_unknown_holes: bool
    ignore: Lines
    group: Lines
    exact_codes: bool
    missing: Lines
    keep: Lines
    value: Text
    category: Text
    only: Lines
    measure: Literal["auto", "variogram", "correlogram", "normal-scores"]
    automatic: bool
    lag: float
    lags: int
    downhole_lag: float
    direction: Lines
    max_pairs: int
    structures: Text
    anisotropic: bool
    angles: Text
    variogram: Text
    out: File
    write: Text
