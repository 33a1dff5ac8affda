import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core import convert
from colorlab_gui.core.display import display_rgb, hex_code, outside_srgb, xyz_from_hex
from colorlab_gui.core.spaces.rgb import standard_primaries


def test_colours_beyond_srgb_keep_their_hue_and_luminance():
    xyz = np.random.default_rng(4).random((500, 3)) @ standard_primaries("rec2020").to_xyz().T
    shown = display_rgb(xyz)
    before, after = convert(xyz, "xyz", "lch-py"), convert(shown, "srgb", "lch-py")
    assert 0.3 < outside_srgb(xyz).mean() < 0.7
    assert shown.min() >= 0
    assert shown.max() <= 1
    assert_allclose(after[:, ::2], before[:, ::2], atol=1e-7)
    assert_allclose(after[~outside_srgb(xyz)], before[~outside_srgb(xyz)], atol=1e-3)


@pytest.mark.parametrize("code", ["#000000", "#FFFFFF", "#0000FF", "#E8632B"])
def test_hex_codes_round_trip(code):
    assert hex_code(xyz_from_hex(code.lower())) == code
    assert not outside_srgb(xyz_from_hex(code))
