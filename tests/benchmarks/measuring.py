"""Timing, the rows of the table, and the photograph that is worked on."""

import time
from unittest.mock import patch

import numpy as np
import pyvips

from colorlab_gui.core import tiles
from colorlab_gui.files.images import sample_path


def race(*runners, rounds=7):
    """The median seconds and the result of each. They take turns, so a busy spell slows all."""
    results, times = [run() for run in runners], []
    for _ in range(rounds):
        for run in runners:
            start = time.perf_counter()
            run()
            times.append(time.perf_counter() - start)
    return np.median(np.reshape(times, (rounds, -1)), axis=0), results


def duration(seconds):
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def _row(work, ours, peer, theirs, result, target, is_met):
    verdict = "met" if is_met else "**missed**"
    return work, ours, f"{peer}, {duration(theirs)}" if peer else "", result, target, verdict


def faster(work, ours, peer, theirs, times):
    gain = theirs / ours
    result = f"{gain:.{2 if gain < 10 else 0}f}× faster"
    return _row(work, duration(ours), peer, theirs, result, f"{times}× faster", gain >= times)


def within(work, ours, peer, theirs, times):
    cost = ours / theirs
    result = f"{cost:.2f}× its time"
    return _row(work, duration(ours), peer, theirs, result, f"within {times}×", cost <= times)


def under(work, value, limit, show=duration):
    return _row(work, show(value), "", 0, "", f"under {show(limit)}", value < limit)


def photograph(megapixels):
    """A bundled photograph, enlarged, with noise so that it has as many colours as a real one."""
    small = pyvips.Image.new_from_file(str(sample_path("coffee")))
    large = small.resize((megapixels * 1e6 / small.width / small.height) ** 0.5)
    noise = [
        pyvips.Image.gaussnoise(large.width, large.height, mean=0, sigma=3, seed=k)
        for k in range(3)
    ]
    return (large + noise[0].bandjoin(noise[1:])).cast("uchar")


def on_one_thread(run):
    def alone():
        with patch.object(tiles, "THREADS", 1):
            return run()

    return alone
