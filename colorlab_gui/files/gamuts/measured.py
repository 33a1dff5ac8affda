"""Patches of a screen or a print, from CGATS files such as ArgyllCMS's .ti3."""

from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.solids.patches import FEW_PATCHES, Patches
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.tristimulus import XYY
from colorlab_gui.core.spaces.white import ICC_D50
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.files.spectra.found import read_number
from colorlab_gui.files.text.cgats import CgatsTable, is_cgats, read_cgats_tables
from colorlab_gui.files.text.decoding import Source

MOST_PATCHES = 50_000
DEVICE_FIELDS = tuple([f"{model}_{each}" for each in model] for model in ("CMYK", "RGB", "CMY"))
_XYZ, _LAB = ["XYZ_X", "XYZ_Y", "XYZ_Z"], ["LAB_L", "LAB_A", "LAB_B"]
_XYY = ["XYY_X", "XYY_Y", "XYY_CAPY"]
_SPECTRAL = ("SPEC", "NM", "R_")
_REFERENCE_WHITE = "ILLUMINATION_PERFECT_DIFFUSE_REFLECTOR_XYZ"


def _numbers(source: Source, table: CgatsTable, fields: list[str]) -> Array | None:
    if not set(fields) <= set(table.fields):
        return None
    places = [table.fields.index(each) for each in fields]
    return np.array(
        [[read_number(source, cells[k], line) for k in places] for line, cells in table.records]
    )


def measures_a_device(source: Source) -> bool:
    """Settings beside spectra make a gamut only if there are enough patches for one."""
    if not is_cgats(source) or source.path.suffix.lower() == ".ccss":
        return False
    table = read_cgats_tables(source)[0]
    has_settings = any(set(each) <= set(table.fields) for each in DEVICE_FIELDS)
    has_spectra = any(each.startswith(_SPECTRAL) for each in table.fields)
    has_colours = has_spectra or any(each[0] in table.fields for each in (_XYZ, _XYY, _LAB))
    return (
        has_settings and has_colours and len(table.records) >= (FEW_PATCHES if has_spectra else 4)
    )


def read_patches(source: Source) -> Patches:
    """Those of the first table that has settings. Later ones are calibration curves."""
    tables = [
        (table, fields)
        for table in read_cgats_tables(source)
        for fields in DEVICE_FIELDS
        if table.records and set(fields) <= set(table.fields)
    ]
    if not tables:
        raise source.error(
            "it has no fields for a device's settings, such as RGB_R or CMYK_C. Colours alone do "
            "not tell where a gamut's surface runs."
        )
    table, fields = tables[0]
    if len(table.records) > MOST_PATCHES:
        raise source.error(f"it has more than the limit of {MOST_PATCHES:,} patches.")
    settings = _numbers(source, table, fields)
    assert settings is not None
    if settings.min() < 0 or not settings.any():
        raise source.error("its settings are negative, or all zero.")
    is_rgb, kind = fields[0] == "RGB_R", table.keywords.get("DEVICE_CLASS", "").upper()
    if kind == "INPUT":
        raise source.error("it is a chart as a camera or a scanner saw it, and they have no gamut.")
    xyz, is_print = _colours(source, table, is_print=kind == "OUTPUT" or not is_rgb)
    patches = Patches(settings / settings.max(), xyz, is_rgb, kind == "DISPLAY" or not is_print)
    if len(words := table.keywords.get(_REFERENCE_WHITE, "").split()) == 3:
        stated = np.array([read_number(source, each, None) for each in words])
        patches = replace(patches, reference=stated)
    try:
        white = patches.white()
    except InputError as error:
        raise source.error(str(error)) from None
    if patches.is_display or white[1] < 2:
        return patches
    reference = None if patches.reference is None else patches.reference / 100
    return replace(patches, xyz=xyz / 100, reference=reference)


def _colours(source: Source, table: CgatsTable, *, is_print: bool) -> tuple[Array, bool]:
    """XYZ on the file's own scale, and whether the patches reflect their light."""
    xyz, xyy, lab = (_numbers(source, table, each) for each in (_XYZ, _XYY, _LAB))
    is_print |= bool({"MEASUREMENT_SOURCE", "SAMPLE_BACKING"} & table.keywords.keys())
    if xyz is not None or xyy is not None:
        return np.nan_to_num(XYY.to_xyz(xyy, ICC_D50) if xyz is None else xyz), is_print  # type: ignore[arg-type]
    if lab is not None:
        return CIELAB.to_xyz(lab, ICC_D50), is_print or lab[:, 0].max() < 99.5
    from colorlab_gui.files.spectra.reading import ReadOptions, interpret
    from colorlab_gui.files.spectra.survey import survey_file

    if not any(each.startswith(_SPECTRAL) for each in table.fields):
        raise source.error("it has settings but no colours: no XYZ, CIELAB or spectra.")
    spectra = interpret(survey_file(source.path), ReadOptions(columns=("all",)))
    curves = spectra.on_grid()[: len(table.records)]
    if spectra.kind == "light":
        return curves @ SENSORS[STANDARD_OBSERVER].curves.T, False
    return viewing("D50").xyz(curves), True
