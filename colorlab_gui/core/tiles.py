"""Work on strips of rows that fit the processor's cache, on several threads."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from colorlab_gui.core.progress import Progress, unwatched

_TILE_PIXELS = 65_536
# More threads than this only wait for the interpreter between numpy calls.
_THREADS = min(4, os.cpu_count() or 1)


def for_each_strip(
    height: int, width: int, work: Callable[[slice], None], progress: Progress = unwatched
) -> None:
    step = max(1, _TILE_PIXELS // max(width, 1))
    strips = [slice(top, min(top + step, height)) for top in range(0, height, step)]
    pool = ThreadPoolExecutor(_THREADS)
    try:
        for done, _ in enumerate(pool.map(work, strips), start=1):
            progress(done / len(strips))
    finally:
        pool.shutdown(cancel_futures=True)
