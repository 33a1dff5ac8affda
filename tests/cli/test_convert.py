"""Colours as people write them."""

import os
import random

import numpy as np
import pytest
from coloraide.css.color_names import name2val_map
from coloraide.everything import ColorAll
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.files.colours.css import write_css
from colorlab_gui.files.colours.palettes import read_palette
from colorlab_gui.files.colours.typed import Reading
from colorlab_gui.files.sniffing import kind_of
from tests.support import tables
from tests.support.commands import colorlab
from tests.support.tables import written

CSS = """#f80 | #FF8000 | #f808 | #ff800080 | rgb(255 128 0) | rgb(100%, 50%, 0%) | rgba(1,2,3,0.5)
rgb(10 none 30 / 40%) | RGB(1e2 .5e2 0) | hsl(30 100% 50%) | hsla(0.25turn, 60%, 40%, 1) | hsl(-1rad 50 50)
hwb(200grad 10% 30%) | hwb(90 70% 60%) | hwb(0 0% 100%) | lab(50 40 -20) | lab(50% -40% 100%) | lab(4 1 1)
lch(60 50 400deg) | lch(60% 50% none) | oklab(0.6 -0.1 0.1) | oklab(60% 50% -25%) | oklch(70% 0.15 40)
oklch(0.7 50% 1turn) | color(srgb 1.2 -0.1 50%) | color(srgb-linear 0.2 0.3 0.4) | color(display-p3 1 0 0)
color(display-p3-linear 1 0.2 0) | color(a98-rgb 0 1 0.02) | color(prophoto-rgb 0.5 0.02 0.7 / 0.1)
color(rec2020 0.05 1 0) | color(xyz 0.2 0.3 0.4) | color(xyz-d50 0.2 0.3 0.4) | color(xyz-d65 20% 30% 40%)"""
ORANGE = [1, 128 / 255, 0]


def theirs(text):
    return ColorAll(text).convert("xyz-d65").coords()


def test_every_function_and_name_of_css_agrees_with_coloraide():
    texts = [each.strip() for each in CSS.replace("\n", "|").split("|")] + list(name2val_map)
    for text in texts:
        (colour,) = Reading().line(text)
        assert_allclose(colour.xyz(D65), theirs(text), atol=2e-7, err_msg=text)
    assert len(Reading().line(", ".join(texts))) == len(texts)


@pytest.mark.parametrize(
    "text", ["#336699", "color(rec2020 0.1 0.9 0.2)", "color(srgb 1.5 1.4 1.2)"]
)
def test_copied_css_is_the_same_colour_to_coloraide(text):
    for space in SPACES:
        written_css = write_css(np.array(theirs(text)), D65, space)
        assert_allclose(theirs(written_css), theirs(text), atol=1e-4, err_msg=written_css)
    assert write_css(D65, D65, SPACES["oklch"]) == "oklch(1 0 0)"
    assert write_css(D65, D65, SPACES["cielab"]) == "lab(100 0 0)"


@pytest.mark.parametrize(
    ("words", "expected", "note"),
    [
        ("--from srgb 255 128 0", ORANGE, "0–255"),
        ("255,128,0", ORANGE, "0–255"),
        ("--from rgb 2 1 0", [2, 1, 0], ""),
        ("--scale 255 2 1 0", [2 / 255, 1 / 255, 0], ""),
        ("--scale 1 4 4 4", [4, 4, 4], ""),
        ("127.5 0 0", [127.5, 0, 0], "looks like 0–255"),
        ("1 0,5 0,25", [1, 0.5, 0.25], ""),
        ("(1,0; 0,5; 0,25)", [1, 0.5, 0.25], ""),
        ("100% 50 % 0%", [1, 0.5, 0], ""),
        ("ff8000", ORANGE, ""),
        ("color: rgb(255,128, 0);", ORANGE, ""),
        ("rgb(127,5 0 0)", [0.5, 0, 0], ""),
        ("rgb(300 128 -4)", ORANGE, "clamped"),
        ("#ff800080", ORANGE, "alpha"),
        ("Dark Red", [139 / 255, 0, 0], ""),
        ("--from hsv 30 100 50", [0.5, 0.25, 0], "percent"),
        ("hsb(30°, 100%, 0.5)", [0.5, 0.25, 0], ""),
        ("--from lab 100% 0 0", [1, 1, 1], ""),
        ("--from lch --white F2 100 0 0", [1, 1, 1], ""),
        ("--white A lab(100 0 0)", [1, 1, 1], ""),
        ("--from xyz --scale 100 95.0456 100 108.9058", [1, 1, 1], ""),
        ("--from xyz --white 95,100,108 95 100 108", [1, 1, 1], ""),
        (
            "--from xyy 0.3127 0.329 100",
            [7.1326] * 3,
            "0–100, but was read with 1 for white. Choose",
        ),
    ],
)
def test_what_people_type(words, expected, note):
    outcome = colorlab("convert", "--to", "srgb", *words.split())
    assert_allclose(np.array(outcome.out.split(), float), expected, atol=1e-4)
    assert note in outcome.err and bool(note) == bool(outcome.err)


def test_hex_digits_in_another_rgb_and_targets_of_text():
    assert colorlab("convert", "--from", "p3", "--to", "p3", "#f00").out == "1 0 0\n"
    outcome = colorlab("convert", "--to", "hex", "tomato", "color(display-p3 0 1 0)")
    assert outcome.out.split()[0] == "#FF6347" and "beyond sRGB (1)" in outcome.err
    assert colorlab("convert", "--to", "css", "255", "0", "0").out == "#ff0000\n"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("1 2", "three numbers"),
        ("255", "not a colour"),
        ("redd", "'redd' is not a colour"),
        ("rgb(1 2)", "three values"),
        ("rgb(calc(1 + 2) 0 0)", "calc()"),
        ("color-mix(in srgb, red, blue)", "no function of CSS Color 4"),
        ("color(cmyk 1 0 0)", "not 'cmyk'"),
        ("hsl(10% 1 1)", "an angle"),
        ("65535 0 0", "(--scale)"),
        ("--from lab --scale 100 1 2 3", "only one scale"),
        ("--from ipt 1 50% 0", "no 100%"),
        ("absent.csv", "absent.csv"),
    ],
)
def test_a_refusal_names_the_cause(words, cause):
    assert colorlab("convert", "--to", "lab", *words.split()).failed_with(cause)


PALETTES = {
    "bytes.csv": "Name,R,G,B\nBrick,255,128,0\nInk,0,1,2\nTotal,255,129,2\n",
    "order.csv": "Our colours\nid;Blue;Green;Red;name\n1;0;0,50196;1;Brick\n2;0,00784;0,00392;0;Ink\n",
    "codes.tsv": "label\thex\tprice\nBrick\tff8000\t3\nInk\t#000102\t4\n",
    "bare.txt": "Brick 255 128 0\n# a remark\nInk 0 1 2\n",
    "names.csv": 'Brick,"rgb(255, 128, 0)"\nInk,#000102\n',
    "a.gpl": "GIMP Palette\nName: Ours\nColumns: 2\n#\n255 128   0\tBrick\n  0   1   2\tInk\n",
    "a.css": ":root {\n  --Brick: rgb(255 128 0);\n  --Ink: #000102;\n}\n",
    "lab.csv": "L*,a*,b*,Sample\n67.0525,42.8204,74.0198,Brick\n0.23567,-0.12238,-0.47059,Ink\n",
}


@pytest.mark.parametrize("name", [*PALETTES, "a.xlsx"])
def test_a_file_of_colours(tmp_path, name):
    path = written(tmp_path, name, PALETTES.get(name, ""))
    if name == "a.xlsx":
        path.write_bytes(
            tables.xlsx(a=[["Name", *"RGB"], ["Brick", 255, 128, 0], ["Ink", 0, 1, 2]])
        )
    assert colorlab("convert", "--to", "hex", path).out == "name,hex\nBrick,#FF8000\nInk,#000102\n"
    assert kind_of(path) == ("spectra" if name == "bare.txt" else "colours")


def test_a_table_is_written_and_a_bad_row_is_named(tmp_path):
    path = written(tmp_path, "in.csv", "name,J,a,b\n=cmd,100,0,0\n")
    colorlab("convert", "--from", "cam16", "--to", "lch", path, "-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().startswith("name,L*,C*,h\n'=cmd,")
    assert colorlab("convert", "--to", "lch", path, "-o", path).failed_with("in.csv")
    for text in ("R,G,B\n1,2,3\n4,x,6\n", "1,2,3\n4,5,6\n7,8\n", "red\nblue\nrde\n"):
        assert colorlab("convert", "--to", "lab", written(tmp_path, "a.csv", text)).failed_with(
            "line 3"
        )


def test_a_cameras_curves_are_no_palette(tmp_path):
    rows = "".join(f"{nm},0.1,0.2,0.3\n" for nm in range(400, 701, 10))
    for corner in ("", "nm", "x"):
        assert kind_of(written(tmp_path, "a.csv", f"{corner},R,G,B\n{rows}")) == "spectra"


@pytest.mark.parametrize("name", PALETTES)
def test_damaged_palettes_give_colours_or_a_clear_error(tmp_path, name):
    for seed in range(int(os.environ.get("COLORLAB_FUZZ", "150")) // 3):
        chance, text = random.Random(seed), PALETTES[name]
        start, scrap = chance.randrange(len(text)), chance.choice([*',;\t "\n.-%#()/', "1e999", ""])
        path = written(
            tmp_path, name, text[:start] + scrap + text[start + chance.choice([0, 1, 9]) :]
        )
        assert kind_of(path) in ("colours", "spectra")
        try:
            assert all(np.isfinite(each.xyz(D65)).all() for each in read_palette(path, Reading()))
        except InputError as error:
            assert name in str(error), seed
