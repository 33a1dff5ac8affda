"""Profiles, measurements and solids by the trade's measures, against other programs' figures."""

import csv
import json
import os
import random
import struct

import colour
import imagecodecs
import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.render import Target
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.solids.report import report
from colorlab_gui.files.gamuts.stored import GAMUT, PRESS, read_gamut
from colorlab_gui.files.images.icc import profile_for
from colorlab_gui.files.sniffing import kind_of
from tests.support.commands import colorlab
from tests.support.gamuts import PRESS_PROFILE, display_patches, lattice, measurement
from tests.support.shared import ROOT, shared
from tests.support.tables import written

# By ArgyllCMS 2.3.1, iccgamut.
SRGB, DISPLAY_P3, ADOBE_RGB, FOGRA39, FOGRA39_ABSOLUTE = (
    833_534,
    1_234_947,
    1_209_986,
    450_110,
    399_838,
)
P3_PROFILE = profile_for(Target(8, "display-p3"))
ROUNDS = int(os.environ.get("COLORLAB_FUZZ", "150")) // 5


def gamuts(*arguments):
    outcome = colorlab("gamut", *arguments, "--json")
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["gamuts"]


def volume(path, intent="relative"):
    solid = read_gamut(path)[0].solid()
    return report([solid], SolidOptions(intent=intent)).figures[0].volume


def test_the_standards():
    srgb, p3, cinema, adobe = gamuts("srgb", "P3", "dci-p3", "adobe-rgb")
    assert_allclose(
        [each["volume"] for each in (srgb, p3, adobe)], [SRGB, DISPLAY_P3, ADOBE_RGB], 0.005
    )
    assert cinema["volume"] / p3["volume"] == pytest.approx(1 - 0.047, abs=5e-4)
    assert_allclose([srgb["covers"][:2], p3["covers"][:2]], [[1, 0.675], [1, 1]], atol=0.002)
    assert (srgb["name"], sum(srgb["rings"])) == ("sRGB", pytest.approx(srgb["volume"]))
    assert "1,233," in colorlab("gamut", "srgb", "display-p3").out


@pytest.mark.parametrize(
    ("solid", "name"), [("prophoto-rgb", "ProPhoto RGB"), ("acescg", "ACEScg")]
)
def test_layers_and_rings_against_counted_cells(solid, name):
    space, d50 = colour.RGB_COLOURSPACES[name], np.array([0.3457, 0.3585])
    lab = np.random.default_rng(3).uniform((0, -460, -200), (100, 240, 200), (400_000, 3))
    rgb = colour.XYZ_to_RGB(colour.Lab_to_XYZ(lab, d50), space, d50, "Bradford")
    inside, cell = lab[(np.abs(rgb - 0.5) <= 0.5).all(axis=1)], 100 * 700 * 400 / len(lab)
    (figures,) = report([SOLIDS[solid]], SolidOptions()).figures
    assert_allclose(figures.layers, cell * np.histogram(inside[:, 0], 10, (0, 100))[0], atol=2e4)
    hues = np.degrees(np.arctan2(inside[:, 2], inside[:, 1]))[inside[:, 0] < 70] % 360
    sectors = (np.pi / 360 * figures.rings[6] ** 2).reshape(6, 60).sum(axis=1)
    assert_allclose(sectors, cell * np.histogram(hues, 6, (0, 360))[0], atol=2e4)


def test_the_bundled_press_and_a_matrix_profile(tmp_path):
    assert gamuts(PRESS_PROFILE)[0]["volume"] == pytest.approx(FOGRA39, rel=0.015)
    (absolute,) = gamuts("iso-coated", "--intent", "absolute")
    assert absolute["volume"] == pytest.approx(FOGRA39_ABSOLUTE, rel=0.015)
    (tmp_path / "screen.icm").write_bytes(P3_PROFILE)
    own, _ = gamuts(tmp_path / "screen.icm", "display-p3")
    assert (own["name"], own["volume"]) == ("Display P3", pytest.approx(DISPLAY_P3, rel=0.005))
    # Version 2 states the screen's own white, and no adaptation.
    white = struct.pack(">3i", 62289, 65536, 71372)
    older = changed(P3_PROFILE, P3_PROFILE.index(b"XYZ \0\0\0\0", 132) + 8, white)
    for content in (P3_PROFILE, older.replace(b"chad", b"none")):
        (tmp_path / "screen.icm").write_bytes(content)
        solid = read_gamut(tmp_path / "screen.icm")[0].solid()
        assert solid.mesh().white_name == "D65"
        for intent in ("relative", "absolute"):
            rim = colour.XYZ_to_xy(solid.mesh(SolidOptions(intent=intent)).rim)
            assert_allclose(rim, [(0.68, 0.32), (0.265, 0.69), (0.15, 0.06)], atol=2e-4)


def test_the_outer_ring_holds_the_volume_of_a_solid_with_hollows():
    for figures in report([PRESS, SOLIDS["srgb"]], SolidOptions(intent="absolute")).figures:
        areas = np.pi * (figures.rings**2).mean(axis=1)
        assert_allclose(np.diff(areas, prepend=0), figures.layers, rtol=0.01, atol=30)


def test_real_profiles_and_measurements():
    folder = shared("files/gamuts")
    with (folder / "answers.tsv").open() as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    found = gamuts("srgb", "display-p3", "rec2020", *(folder / row["file"] for row in rows))
    assert len(rows) == 7
    for row, ours in zip(rows, found[3:], strict=True):
        within = 0.02 if row["ring_areas"] else 0.015 if "inkjet" in row["file"] else 0.005
        assert ours["volume"] == pytest.approx(float(row["volume"]), rel=within), row["file"]
        assert kind_of(folder / row["file"]) == "gamut"
        if row["volume_absolute"]:
            absolute = volume(folder / row["file"], "absolute")
            assert absolute == pytest.approx(float(row["volume_absolute"]), rel=within)
        if row["ring_areas"]:
            rings = np.array(row["ring_areas"].split(), float)
            assert_allclose(ours["rings"], rings, atol=0.02 * rings.max())
            shares = np.array(row["percent_of_srgb_p3_rec2020"].split(), float) / 100
            assert_allclose(ours["covers"][:3], shares, atol=0.01)


@pytest.mark.parametrize(
    ("patches", "note"),
    [
        (display_patches(2, np.random.default_rng(1).random((1, 200, 3))), ""),
        (display_patches(2), "only 8 patches"),
        ((display_patches(2)[0], np.delete(display_patches(6)[1], 180, 0)), "full red; there"),
        ((display_patches(2)[0], display_patches(2)[1][[1, 2, 4, 7]]), "only 4 patches"),
    ],
)
def test_a_screen_from_scattered_or_few_patches(tmp_path, patches, note):
    path = written(tmp_path, "screen.txt", measurement(*patches))
    assert volume(path) == pytest.approx(SRGB, rel=0.02)
    assert note in "".join(notes := read_gamut(path)[1]) and bool(notes) == bool(note)


def test_a_press_from_patches_in_cielab(tmp_path):
    inks = 100 * np.vstack([lattice(4, 4), np.random.default_rng(2).random((200, 4))])
    lab = imagecodecs.cms_transform(
        inks[None],
        PRESS_PROFILE.read_bytes(),
        imagecodecs.cms_profile("lab4"),
        colorspace="cmyk",
        outcolorspace="lab",
        intent=3,
    )[0]
    fields = "CMYK_C CMYK_M CMYK_Y CMYK_K LAB_L LAB_A LAB_B"
    path = written(tmp_path, "press.txt", measurement(fields, np.hstack([inks, lab])))
    assert_allclose([volume(path), volume(path, "absolute")], [FOGRA39, FOGRA39_ABSOLUTE], 0.02)


def test_a_print_from_spectra_alone(tmp_path):
    lines = shared("files/gamuts/inkjet-glossy.ti3").read_text().replace("XYZ_", "OLD_")
    assert volume(written(tmp_path, "spectra.ti3", lines)) == pytest.approx(815_161, rel=0.02)


def changed(content, place, new):
    return content[:place] + new + content[place + len(new) :]


FIELDS, ROWS = display_patches(3)
REFUSED = {
    "named colours": changed(P3_PROFILE, 12, b"nmcl"),
    "link between": changed(P3_PROFILE, 12, b"link"),
    "line of greys": changed(P3_PROFILE, 16, b"GRAY"),
    "'6CLR'": changed(P3_PROFILE, 16, b"6CLR"),
    "version 5": changed(P3_PROFILE, 8, b"\5"),
    "not an ICC profile": b"junk" * 99,
    "cut short": PRESS_PROFILE.read_bytes()[:50_000],
    "neither primaries nor": P3_PROFILE.replace(b"rXYZ", b"none"),
    "cannot be used": P3_PROFILE.replace(b"para", b"junk"),
    "enclose no volume": changed(
        P3_PROFILE, P3_PROFILE.index(b"gXYZ") + 4, P3_PROFILE[P3_PROFILE.index(b"rXYZ") + 4 :][:4]
    ),
    "far from any white": changed(
        P3_PROFILE, P3_PROFILE.index(b"sf32") + 8, struct.pack(">9i", *[0] * 9)
    ),
    "no patch of full white": measurement(FIELDS, ROWS[:-1]),
    "no patch of full red": measurement(FIELDS, np.delete(ROWS, 18, axis=0)),
    "no fields for a device": measurement(FIELDS.replace("RGB", "ABC"), ROWS),
    "no colours": measurement(FIELDS.replace("XYZ", "ABC"), ROWS),
    "have no gamut": measurement(FIELDS, ROWS, "DEVICE_CLASS INPUT"),
    "neither an ICC profile nor": "R,G,B\n1,2,3\n",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_without_a_solid_says_why(tmp_path, cause):
    content = REFUSED[cause]
    path = tmp_path / ("a.txt" if isinstance(content, str) else "a.icc")
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    outcome = colorlab("gamut", path)
    assert outcome.failed_with(cause) and path.name in outcome.err


def test_an_imported_gamut_is_known_by_its_id(tmp_path):
    path = written(tmp_path, "My screen.ti3", measurement(*display_patches(5)))
    assert colorlab("data", "add-gamut", path).out == "Imported the gamut my-screen\n"
    assert gamuts("my-screen") == gamuts(path)
    assert colorlab("gamut", "my-other").failed_with(PRESS.id)


@pytest.mark.parametrize("kind", ["matrix", "table", "measurement"])
def test_damaged_files_give_a_solid_or_a_clear_error(tmp_path, kind):
    content = {
        "matrix": P3_PROFILE,
        "table": PRESS_PROFILE.read_bytes(),
        "measurement": measurement(FIELDS, ROWS).encode(),
    }[kind]
    for seed in range(ROUNDS):
        chance, broken = random.Random(seed), content
        for _ in range(chance.choice([1, 3])):
            scrap = chance.choice([b"\0", b"\xff" * 4, b"9", b"-", b"e9", chance.randbytes(2)])
            broken = changed(broken, chance.randrange(min(len(content), 1000)), scrap)
        (tmp_path / "file").write_bytes(broken)
        try:
            assert np.isfinite(read_gamut(tmp_path / "file")[0].solid().mesh().colours).all()
        except InputError as error:
            assert "file" in str(error), seed


@pytest.mark.parametrize(("name", "expected"), [("profile", DISPLAY_P3), ("patches", SRGB)])
def test_stored_gamuts_of_version_1_open(name, expected):
    record = GAMUT.read(ROOT / f"tests/fixtures/v3/gamut-{name}.json", notes := [])
    (figures,) = report([record.solid()], SolidOptions()).figures
    assert (figures.volume, notes) == (pytest.approx(expected, rel=0.005), [])
