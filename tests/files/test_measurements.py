from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.uniformity.evidence import Pairs
from colorlab_gui.files.measurements import read_pairs, read_patches
from tests.support.tables import pairs, patches, rows_of, table, written, xlsx


@pytest.mark.parametrize(
    "text",
    [
        pairs(),
        pairs().replace(",", ";").replace(".", ","),
        "My study\n\n"
        + pairs().replace("L1,a1,b1,L2,a2,b2,dV", "L*1,a* 1,b*_1,L*2,a*2,b*2,ΔV (mean)")
        + "Total,,,,,,9\n",
        pairs().replace(",", ", "),
    ],
    ids=["plain", "European", "decorated", "padded"],
)
def test_pairs_in_cielab(tmp_path, text):
    rows, notes = read_pairs(written(tmp_path, "pairs.csv", text))
    read = Pairs.from_rows("", "", rows)
    assert len(rows) == 60
    assert_allclose(read.ciede2000(), read.targets, atol=1e-4)
    assert "D65" in " ".join(notes)


def test_pairs_in_xyz_with_their_own_white_in_any_order(tmp_path):
    rows = [(1.5, 98, 100, 118, 20 + k, 21, 22, 20, 21, 24) for k in range(12)]
    found, _ = read_pairs(
        written(
            tmp_path,
            "pairs.csv",
            table([["dV", "Xw", "Yw", "Zw", "X1", "Y1", "Z1", "X2", "Y2", "Z2"], *rows]),
        )
    )
    assert_allclose(found[0], [0.2, 0.21, 0.22, 0.2, 0.21, 0.24, 0.98, 1, 1.18, 1.5])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (pairs().replace("dV", "score"), "no line is a header"),
        (pairs(3), "needs at least 10"),
        (pairs() + "50,1,1,51,1,1,-2\n", "line 62: the visual difference is negative"),
        (pairs() + "50,1,1,51,x,1,2\n", "line 62: under 'a2', 'x' is not a number"),
        (pairs() + "50,1,1,51\n", "line 62: under 'a2', there is no value"),
        (pairs().replace(".", ","), "line 2: .* decimal mark"),
    ],
    ids=range(6),
)
def test_bad_pairs_name_the_line(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read_pairs(written(tmp_path, "pairs.csv", text))


def test_patches_with_variances_or_with_deviations_by_channel(tmp_path):
    assert_allclose(read_patches(written(tmp_path, "a.csv", patches()))[0][0], (500, 1300))
    text = table([("R mean", "B mean", "B std", "R std"), *((k, 10 * k, 3, 2) for k in (1, 2, 3))])
    found = read_patches(written(tmp_path, "b.csv", text))[0]
    assert_allclose(found[np.argsort(found[:, 0])][[0, -1]], [(1, 4), (30, 9)])


def test_a_spreadsheet_error_is_no_comment(tmp_path):
    text = pairs() + "#DIV/0!,1,2,50,1,3,1\n"
    with pytest.raises(InputError, match="line 62"):
        read_pairs(written(tmp_path, "pairs.csv", text))


@pytest.mark.parametrize("white", ["X0,Y0,Z0", "Xn,Yn,Zn", "X_w,Y_w,Z_w"])
def test_a_white_however_it_is_headed(tmp_path, white):
    text = (Path(__file__).parents[1] / "fixtures/spectra/pairs-white-a.csv").read_text()
    rows, notes = read_pairs(written(tmp_path, "a.csv", text.replace("X0,Y0,Z0", white)))
    assert_allclose(CIELAB.from_xyz(rows[0, :3], rows[0, 6:9]), (67.37, -0.14, 5.89), atol=0.01)
    assert not notes


@pytest.mark.parametrize("heading", ["dE2000", "ΔE00", "dE*ab", "dE", "dE (2000)"])
def test_a_computed_difference_is_not_a_visual_one(tmp_path, heading):
    computed = pairs().replace("dV", heading)
    with pytest.raises(InputError, match="computed by a formula"):
        read_pairs(written(tmp_path, "a.csv", computed))
    both = computed.replace("\n", ",1.5\n").replace("1.5", "Visual", 1)
    assert set(read_pairs(written(tmp_path, "a.csv", both))[0][:, -1]) == {1.5}


def test_pairs_and_patches_from_the_sheets_of_one_workbook(tmp_path):
    book = tmp_path / "a.xlsx"
    book.write_bytes(xlsx(About=[["My study"]], Noise=rows_of(patches()), Pairs=rows_of(pairs())))
    assert_allclose(read_pairs(book)[0], read_pairs(written(tmp_path, "a.csv", pairs()))[0])
    assert_allclose(read_patches(book)[0][0], (500, 1300))
