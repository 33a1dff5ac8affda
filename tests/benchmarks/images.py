"""Underwater simulation of 12 megapixels in memory, and the memory that a conversion needs."""

import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import cv2
import numpy as np
import PyOpenColorIO as ocio

from colorlab_gui.core.imaging.picture import from_srgb_codes, srgb_table
from colorlab_gui.core.imaging.render import render
from colorlab_gui.core.spaces.rgb import encode_srgb
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_maps import measured
from colorlab_gui.core.underwater.range_sources import IN_METRES, RangeSource
from colorlab_gui.core.underwater.simulation import Simulation
from tests.benchmarks.measuring import (
    duration,
    faster_on_each,
    on_one_thread,
    photograph,
    race,
    under,
    within,
)

# A child's peak starts at its parent's, so a small process stands between.
PEAK_OF = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def by_opencolorio(codes, matrix, veil):
    def curve(direction):
        style = ocio.NEGATIVE_LINEAR
        return ocio.ExponentWithLinearTransform(
            [2.4] * 3 + [1], [0.055] * 3 + [0], style, direction
        )

    square = np.eye(4)
    square[:3, :3] = matrix
    steps = [
        curve(ocio.TRANSFORM_DIR_FORWARD),
        ocio.MatrixTransform(square.ravel().tolist(), [*veil, 0]),
        curve(ocio.TRANSFORM_DIR_INVERSE),
    ]
    processor = ocio.Config.CreateRaw().getProcessor(ocio.GroupTransform(steps))
    depth = ocio.BIT_DEPTH_UINT8
    cpu = processor.getOptimizedCPUProcessor(depth, depth, ocio.OPTIMIZATION_DEFAULT)

    def run():
        pixels = codes.copy()
        cpu.applyRGB(pixels)
        return pixels

    return run


def by_opencv(codes, matrix, veil):
    decoding = np.rint(65535 * srgb_table(256)).astype(np.uint16)
    encoding = np.rint(255 * encode_srgb(np.linspace(0, 1, 65536))).astype(np.uint8)
    affine = np.column_stack([matrix, 65535 * veil])

    def run():
        """In strips that stay in the cache, which is the quickest way that we found."""
        pixels = np.empty_like(codes)

        def work(rows):
            cv2.LUT(cv2.transform(cv2.LUT(codes[rows], decoding), affine), encoding, pixels[rows])

        for_each_strip(*codes.shape[:2], work)
        return pixels

    return run


@contextmanager
def underwater_command(megapixels):
    with tempfile.TemporaryDirectory() as folder:
        source, target = (str(Path(folder, name)) for name in ("in.jpg", "out.jpg"))
        photograph(megapixels).write_to_file(source, Q=92)
        yield [sys.executable, "-m", "colorlab_gui", "underwater", source, "-o", target]


def command_seconds(megapixels):
    with underwater_command(megapixels) as command:
        return race(lambda: subprocess.check_output(command))[0][0]


def peak_megabytes(megapixels):
    with underwater_command(megapixels) as command:
        return int(subprocess.check_output([sys.executable, "-c", PEAK_OF, *command])) * 1024 / 1e6


def rows():
    codes = photograph(12).numpy()
    picture = from_srgb_codes(codes)
    distances = (
        IN_METRES,
        measured(Dive(picture, Conditions(), RangeSource("gradient")).distances.whole()),
    )

    def ours(method, *range_map, optics="attenuation"):
        conditions = Conditions(optics=optics, method=method)
        return lambda: render(picture, Dive(picture, conditions, *range_map).effect()).pixels

    simulation = Simulation(Conditions(optics="attenuation", method="banded"))
    veil, *primaries = simulation.colours(np.eye(4, 3, -1))
    matrix = (np.array(primaries) - veil).T
    (banded, first, second, spectral, alone, *mapped), results = race(
        ours("banded"),
        by_opencolorio(codes, matrix, veil),
        by_opencv(codes, matrix, veil),
        ours("spectral"),
        on_one_thread(ours("banded")),
        ours("banded", *distances),
        ours("spectral", *distances),
        ours("spectral", optics="scattering"),
        ours("spectral", *distances, optics="scattering"),
    )
    # The peers clip what leaves sRGB, where ColorLab keeps its hue; the rest must agree.
    inside = ((results[2] > 1) & (results[2] < 254)).all(axis=2)
    assert inside.mean() > 0.3
    for peer in results[1:3]:
        assert np.abs(peer[inside].astype(np.int16) - results[0][inside]).max() <= 1
    yield from faster_on_each("12 MP in memory, banded", alone, banded, "OpenColorIO", first, 3)
    yield within("12 MP in memory, banded", banded, "OpenCV", second, 1.5)
    yield within("12 MP in memory, spectral", spectral, "banded", banded, 4)
    yield within("12 MP in memory, banded, distance map", mapped[0], "banded", banded, 6)
    yield within("12 MP in memory, spectral, distance map", mapped[1], "banded", banded, 6)
    for work, seconds in (
        ("12 MP in memory, scattering", mapped[2]),
        ("12 MP in memory, scattering, distance map", mapped[3]),
        ("12 MP, scattering, the command from JPEG to JPEG", command_seconds(12)),
    ):
        yield work, duration(seconds), *[""] * 4
    small, large = peak_megabytes(12), peak_megabytes(120)
    yield under("Peak memory, 12 MP", small, 400, "{:.0f} MB".format)
    yield under("Peak memory, 120 MP", large, 10 * small, "{:.0f} MB".format)
