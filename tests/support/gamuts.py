"""Measurements of devices whose true gamut is known."""

import colour
import numpy as np

from colorlab_gui.core.bundled import RESOURCES

PRESS_PROFILE = RESOURCES / "profiles/iso-coated-v2-300.icc"


def lattice(steps, channels=3):
    return np.indices((steps,) * channels).reshape(channels, -1).T / (steps - 1)


def display_patches(steps, more=()):
    """An sRGB screen of 120 cd/m², with settings on 0–255."""
    rgb = np.vstack([lattice(steps), *more])
    return "RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z", np.hstack(
        [255 * rgb, 120 * colour.sRGB_to_XYZ(rgb)]
    )


def measurement(fields, rows, keywords=""):
    lines = "\n".join(" ".join(f"{value:.6g}" for value in row) for row in rows)
    return (
        f"CGATS.17\n{keywords}\nBEGIN_DATA_FORMAT\n{fields}\nEND_DATA_FORMAT\n"
        f"BEGIN_DATA\n{lines}\nEND_DATA\n"
    )
