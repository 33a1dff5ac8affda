"""The studies as the tables of docs/figures.md, with their rows and columns named in words."""

import re
from typing import Any

from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.illumination.constancy import LIGHT_SETS
from colorlab_gui.core.registry import Catalogue, Registry
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.sensors import CLOSED_FORM
from colorlab_gui.core.studies.registry import STUDIES
from colorlab_gui.core.studies.study import Row
from colorlab_gui.core.underwater.conditions import OPTICS
from colorlab_gui.core.underwater.waters import JERLOV_TYPES
from colorlab_gui.core.uniformity.evidence import HUE_SETS, PAIR_SETS
from colorlab_gui.files.library.library import Library

HEADING = """# Published and computed figures

`python3 packaging/run.py manual` writes this page from the studies, with all [data sets](data.md)
installed. Every value is computed; **a paper's own figure, or a reference, follows it in brackets**.
`colorlab study NAME` prints every row under its id, and [Methods](methods.md) explains each study
and each disagreement.
"""

# For each study's tables: the heading of the first column, and a pattern of the ids that it shows.
# The groups r1, r2… name the row, and c1, c2… the column.
LAYOUTS = {
    "solids": [("Volume", "volume/{r1}/{c1}")],
    "model-bodies": [
        ("Volume of the body", "volume/{r1}/{c1}"),
        ("Area of the chromaticities reached", "reach/{r1}/{c1}"),
        ("Largest banded body in", "largest-banded/{r1}/{c1}"),
    ],
    "gaussian-sensor": [("Sensor", "{r1}/{c1}")],
    "constancy": [("Sensor, lights and surfaces", "{r1}/{r2}/{r3}/{c1}")],
    "folds": [
        ("One spectrum for all bounces", "{r1}/{c1}"),
        ("Error in degrees with the default colours, under", "degrees/{r1}/{c1}"),
        ("Error in degrees over 500 random sets of seven, under", "random-sets/{r1}/{c1}/{c2}"),
    ],
    "uniformity": [("Space", "{c1}/{r1}")],
    "visual-differences": [("Space or formula", "{r1}/{c1}")],
    "hue-linearity": [("Space and data", "{c1}/(?P<r1>cielab|mlab|prolab|oklab)/{r2}")],
    "ellipses": [("Space", "{c1}/{r1}/{c2}")],
    "fit-prolab": [("Result", "(?P<r1>.+)")],
    "fit-mlab": [("Result", "(?P<r1>.+)")],
    "underwater": [("Sensor and method", "{r1}/{r2}/{c1}")],
    "band-search": [("Sensor", "{r1}/{c1}")],
    "underwater-methods": [("Method", "{c1}/{r1}")],
    "water-optics": [
        ("Luminance error over the 48 targets (%)", "luminance-error-percent/{r1}"),
        ("A black target vanishes at (m), by", "vanishes/{c1}/{r1}"),
        ("Luminance of open water, looking", "{c1}/open-water/{r1}/Y"),
        *(
            (f"Luminance in {water} of a disc", f"{water}/(?P<r1>[^/]+-disc-[^/]+)/{{c1}}/Y")
            for water in ("IB", "III", "5C")
        ),
    ],
}
WORDS = {
    "all": "All",
    "observer": "CIE 1931 2°",
    "ciede2000": "CIEDE2000",
    "com": "COM",
    "F": "Critical F at 5%",
    "lower": "Lower edge (nm)",
    "upper": "Upper edge (nm)",
    "volume": "Volume",
    "sigma": "Width (nm)",
    "rms": "RMS residual",
    "colorimetric-rms": "RMS residual as the observer",
    "folds": "Folds",
    "grey-world": "Grey-world",
    "median": "median",
    "p90": "90th percentile",
    "U": "U, against CIEDE2000",
    "H": "H, of noise",
    "bend": "Bend of lines",
    "SD": "Hue spread (°)",
    "D0": "D₀",
    "distance": "True distance from grey",
    "LU": "LU",
    "GU": "GU",
    "spectral": "Spectral",
    "channelwise": "Channelwise",
    "channelwise-xyz": "Channelwise in XYZ",
    "channelwise-linear-srgb": "Channelwise in linear sRGB",
    "banded-488-560": "Banded at the paper's 488 and 560 nm",
    "banded-500-578": "Banded at the default 500 and 578 nm",
    **{f"p{k}": f"p{'₁₂₃₄'[k - 1]}" for k in range(1, 5)},
    **{water: water for water in JERLOV_TYPES},
    **LIGHT_SETS,
}
WORDS_BY_STUDY = {
    "gaussian-sensor": {f"mu{k}": f"Centre {k} (nm)" for k in range(1, 4)},
    "folds": {"error": "Relative error"},
    "water-optics": {
        "median": "Median",
        "largest": "Largest",
        **OPTICS.options,
        **{f"4.8-over-c{nm}": f"4.8/c at {nm} nm" for nm in (530, 550)},
        **{"0deg": "Level", "30deg": "30° up", "-30deg": "30° down", "-90deg": "Straight down"},
        **{f"{metres}m": f"{metres} m" for metres in (0.5, 1, 1.5, 3, 4, 8, 10, 20)},
        **{
            f"{shade}-disc-{radius}deg": f"{shade.capitalize()}, of radius {radius}°"
            for shade in ("black", "grey")
            for radius in (3, 10)
        },
    },
    "band-search": {"error": "Mean CIEDE2000"},
    "model-bodies": {"all": "All lights"},
    "fit-prolab": {
        "U": "STRESS on a fresh sample",
        "U/training": "STRESS on the training pairs",
        "U/papers-mu": "The paper's μ, on the fresh sample",
        "U/no-lightness-constraints": "Without the lightness constraints, on the fresh sample",
        **{f"mu{k}": f"μ{'₁₂₃₄₅₆₇₈'[k - 1]}" for k in range(1, 9)},
    },
    "fit-mlab": {
        "com": "STRESS on COM",
        "com/cross-validated": "STRESS by five-fold cross-validation",
        "com/papers-p": "The paper's constants, on COM",
    },
}


def _names(catalogue: Catalogue) -> dict[str, str]:
    registries: list[Registry[Any]] = [
        SOLIDS,
        MODELS,
        SPACES,
        DIAGRAMS,
        LIGHTS,
        SENSORS,
        REFLECTANCES,
        PAIR_SETS,
        HUE_SETS,
        ELLIPSE_SETS,
    ]
    names = {entry.id: entry.name for registry in registries for entry in catalogue[registry]}
    return names | {CLOSED_FORM.id: CLOSED_FORM.name} | WORDS


def _cell(row: Row) -> str:
    computed = f"{row.value:,.0f}" if abs(row.value) >= 1e4 else f"{row.value:.4g}"
    return computed if row.published is None else f"{computed} ({row.published:,g})"


def _table(title: str, layout: str, rows: list[Row], names: dict[str, str]) -> str:
    pattern = re.sub(r"\{(\w+)\}", r"(?P<\1>[^/]+)", layout)

    def heading(match: re.Match[str], axis: str) -> str:
        parts = (
            names[part] for group, part in sorted(match.groupdict().items()) if group[0] == axis
        )
        return ", ".join(parts) or "Value"

    matches = ((re.fullmatch(pattern, row.id), row) for row in rows)
    cells = {
        (heading(match, "r"), heading(match, "c")): _cell(row) for match, row in matches if match
    }
    labels, columns = (list(dict.fromkeys(key[axis] for key in cells)) for axis in (0, 1))
    lines = [[title, *columns], ["---", *["--:"] * len(columns)]]
    lines += [[label, *(cells.get((label, each), "") for each in columns)] for label in labels]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines) if cells else ""


def figures_page() -> str:
    library = Library()
    if absent := library.data.absent(*{need for study in STUDIES for need in study.needs}):
        ids = ", ".join(sorted(each.id for each in absent))
        raise SystemExit(f"The tables would lose rows, for lack of these data sets: {ids}.")
    catalogue, parts = library.catalogue, [HEADING]
    for study in STUDIES:
        rows, names = study.rows(catalogue), _names(catalogue) | WORDS_BY_STUDY.get(study.id, {})
        parts.append(f"## `{study.id}`\n\n{f'{study.name}. {study.remark}'.strip()}\n")
        parts += [_table(*layout, rows, names) for layout in LAYOUTS[study.id]]
    return "\n".join(parts)
