import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.uniformity.evidence import Pairs
from colorlab_gui.files.measurements import read_pairs, read_patches
from tests.support.tables import pairs, patches, table, written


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
