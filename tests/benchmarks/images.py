"""Underwater simulation of 12 megapixels: in memory, in a batch of files, and its peak memory."""

import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np
import PyOpenColorIO as ocio
from PIL import Image, JpegImagePlugin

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
    faster,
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


def batches():
    """Eight files, with each program's start, and a new folder for every run."""
    with tempfile.TemporaryDirectory() as folder:
        (inputs := Path(folder, "in")).mkdir()
        picture, outputs = photograph(12).copy_memory(), Path(folder, "out")
        for number in range(8):
            picture.write_to_file(str(inputs / f"{number}.jpg"), Q=92)

        def making(*command):
            def run():
                subprocess.run([sys.executable, *command], check=True, capture_output=True)
                sizes = (
                    {jpeg_layout(each) for each in outputs.glob("*.jpg")},
                    len([*outputs.glob("*.jpg")]),
                )
                shutil.rmtree(outputs)
                return sizes

            return run

        ours = "-m", "colorlab_gui", "underwater", inputs, "-o", outputs
        (spectral, scattering, theirs), made = race(
            making(*ours, "--optics", "attenuation"),
            making(*ours, "--gradient"),
            making(Path(__file__).with_name("opencv_batch.py"), inputs, outputs),
            rounds=5,
        )
    assert made[0] == made[1] == made[2]
    work = "Eight 12 MP JPEGs from file to file"
    yield within(f"{work}, spectral attenuation", spectral, "OpenCV", theirs, 2.5)
    yield within(f"{work}, scattering with a gradient", scattering, "OpenCV", theirs, 6)


def jpeg_layout(path):
    with Image.open(path) as picture:
        return picture.size, JpegImagePlugin.get_sampling(picture)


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

        def run():
            new = replace(picture)  # so that nothing that was prepared for it is still cached
            return render(new, Dive(new, conditions, *range_map).effect()).pixels

        return run

    simulation = Simulation(Conditions(optics="attenuation", method="banded"))
    veil, *primaries = simulation.colours(np.eye(4, 3, -1))
    matrix = (np.array(primaries) - veil).T
    (banded, second, spectral), (own, by_peer, _) = race(
        ours("banded"), by_opencv(codes, matrix, veil), ours("spectral"), rounds=21
    )
    (alone, first, *mapped), (_, by_other_peer, *_) = race(
        on_one_thread(ours("banded")),
        by_opencolorio(codes, matrix, veil),
        ours("spectral", *distances),
        ours("spectral", optics="scattering"),
        ours("spectral", *distances, optics="scattering"),
        rounds=3,
    )
    # The peers clip what leaves sRGB, where ColorLab keeps its hue; the rest must agree.
    inside = ((by_peer > 1) & (by_peer < 254)).all(axis=2)
    assert inside.mean() > 0.3
    for peer in (by_peer, by_other_peer):
        assert np.abs(peer[inside].astype(np.int16) - own[inside]).max() <= 1
    yield within("12 MP in memory, banded", banded, "OpenCV", second, 1.2)
    yield within("12 MP in memory, spectral", spectral, "OpenCV", second, 2)
    yield faster("12 MP in memory, banded, one thread", alone, "OpenColorIO", first, 3)
    names = "spectral, distance map", "scattering", "scattering, distance map"
    for name, seconds in zip(names, mapped, strict=True):
        yield f"12 MP in memory, {name}", duration(seconds), *[""] * 4
    yield from batches()
    small, large = peak_megabytes(12), peak_megabytes(120)
    yield under("Peak memory with scattering, 12 MP", small, 500, "{:.0f} MB".format)
    yield under("Peak memory with scattering, 120 MP", large, 10 * small, "{:.0f} MB".format)
