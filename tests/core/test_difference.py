import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core import delta_e_2000
from colorlab_gui.core.difference import stress
from tests.support.shared import shared


def test_sharmas_34_pairs_in_both_orders():
    table = np.loadtxt(shared("data/ciede2000_34.csv"), delimiter=",", skiprows=1)
    assert len(table) == 34
    assert_allclose(delta_e_2000(table[:, :3], table[:, 3:6]), table[:, 6], atol=5.1e-5)
    assert_allclose(delta_e_2000(table[:, 3:6], table[:, :3]), table[:, 6], atol=5.1e-5)


def test_agrees_with_colour_science_on_greys_too():
    first, second = np.random.default_rng(2).uniform(
        (0, -120, -120), (100, 120, 120), (2, 40_000, 3)
    )
    first[:100, 1:] = second[50:150, 1:] = 0
    assert_allclose(
        delta_e_2000(first, second), colour.delta_E(first, second, "CIE 2000"), atol=1e-9
    )


def test_broadcasts_or_says_why_not():
    assert delta_e_2000(np.zeros((4, 1, 3)), np.ones((5, 3))).shape == (4, 5)
    assert float(delta_e_2000([50, 1, 2], [50, 1, 2])) == 0
    with pytest.raises(ValueError, match="Cannot pair"):
        delta_e_2000(np.zeros((4, 3)), np.ones((5, 3)))


def test_stress_agrees_with_colour_science():
    first, second = np.random.default_rng(3).uniform(0.5, 3, (2, 200))
    assert stress(first, second) == pytest.approx(100 * colour.index_stress(first, second))


def test_a_large_array_broadcasts_as_a_small_one_does():
    lab = np.random.default_rng(3).uniform((0, -90, -90), (100, 90, 90), (200, 3))
    assert_allclose(delta_e_2000(lab[:, None], lab), [delta_e_2000(each, lab) for each in lab])


def test_a_weight_in_stress_counts_as_so_many_copies():
    first, second = np.random.default_rng(3).uniform(0.5, 3, (2, 4))
    weights = np.array([1, 9, 9, 7])
    copies = np.repeat([first, second], weights, axis=1)
    assert stress(first, second, weights) == pytest.approx(100 * colour.index_stress(*copies))


@pytest.mark.parametrize("turn", [0, 1e-9, 1e-3, 90, 180 - 1e-6, 180 + 1e-6, 300])
def test_ciede2000_at_every_mean_hue_for_hues_that_nearly_agree_or_oppose(turn):
    hues = np.radians(np.arange(0.5, 360, 1.7))
    first, second = (
        np.column_stack([0 * hues + 50, chroma * np.cos(each), chroma * np.sin(each)])
        for chroma, each in ((40, hues), (55, hues + np.radians(turn)))
    )
    assert_allclose(delta_e_2000(first, second), colour.delta_E(first, second), atol=1e-9)
