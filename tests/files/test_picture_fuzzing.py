"""Damaged pictures give a result or a clear error, and nothing else. COLORLAB_FUZZ sets the rounds."""

import os
import random

import numpy as np
import pytest

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.images.reading import read_picture
from colorlab_gui.files.images.writing import save_picture
from tests.support.pictures import CASES

# There are many files, so each gets a share of the rounds.
ROUNDS = int(os.environ.get("COLORLAB_FUZZ", "150")) // 10
SCRAPS = [b"\0", b"\1", b"\2", b"\5", b"\x0b", b"\x10", b"\x7f", b"\xff", bytes(4), b"\xff" * 4]


def overwritten(content, chance):
    """In place and mostly near the start, since moved bytes would only ever break the offsets."""
    content = bytearray(content)
    for _ in range(chance.choice([1, 1, 2, 5])):
        start = chance.randrange(min(len(content), chance.choice([300, 700, 4000])))
        scrap = chance.choice([*SCRAPS, chance.randbytes(1), chance.randbytes(2)])
        content[start : start + len(scrap)] = scrap
    return content[: chance.randrange(1, len(content))] if chance.random() < 0.1 else content


@pytest.mark.parametrize("name", sorted(each.name for each in CASES.iterdir()))
def test_picture_readers(tmp_path, name):
    content, path = (CASES / name).read_bytes(), tmp_path / name
    for seed in range(ROUNDS):
        path.write_bytes(overwritten(content, random.Random(f"{name}{seed}")))
        try:
            picture = read_picture(path)
        except InputError as error:
            assert name in str(error), seed
        else:
            corner = picture.part(slice(16), slice(64))
            assert np.isfinite(corner.linear()).all(), seed
            save_picture(tmp_path / "out.jpg", corner, keep_location=True)
