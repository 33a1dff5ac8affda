"""Work on strips of rows that fit the processor's cache, on several threads."""

import math
import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.progress import Progress, unwatched

Item = TypeVar("Item")
Result = TypeVar("Result")

_TILE_PIXELS, _BLOCK_COLOURS = 65_536, 16_384
# More threads than this only wait for the interpreter between numpy calls.
THREADS = min(4, os.cpu_count() or 1)

_this_thread = threading.local()


def in_parallel(
    work: Callable[[Item], Result], items: Sequence[Item], progress: Progress = unwatched
) -> list[Result]:
    """`work` of each item, in the items' order, on up to four threads, of which the caller's is one.

    Only that one reports progress. Work that is itself one of several takes no further threads.
    """
    is_nested = getattr(_this_thread, "is_sharing", False)
    helpers = 0 if is_nested else min(THREADS, len(items)) - 1
    waiting, results, failures = deque(enumerate(items)), dict[int, Result](), list[BaseException]()

    def take_turns(report: Progress) -> None:
        _this_thread.is_sharing = is_nested or helpers > 0
        try:
            while not failures and (turn := _next_of(waiting)):
                results[turn[0]] = work(turn[1])
                report(len(results) / len(items))
        except BaseException as error:  # noqa: BLE001 (raised below, once all have stopped)
            failures.append(error)
        finally:
            _this_thread.is_sharing = is_nested

    threads = [threading.Thread(target=take_turns, args=(unwatched,)) for _ in range(helpers)]
    for thread in threads:
        thread.start()
    take_turns(progress)
    for thread in threads:
        thread.join()
    try:
        if failures:
            raise failures[0]
    finally:
        failures.clear()  # or the error and these frames would keep each other alive
    progress(1)
    return [results[index] for index in range(len(items))]


def _next_of(waiting: deque[Item]) -> Item | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def for_each_strip(
    height: int,
    width: int,
    work: Callable[[slice], None],
    progress: Progress = unwatched,
    pixels: int = _TILE_PIXELS,
) -> None:
    """Call `work` in parallel on slices of rows that cover an image, with about so many pixels each."""
    step = max(1, pixels // max(width, 1))
    strips = [slice(top, min(top + step, height)) for top in range(0, height, step)]
    in_parallel(work, strips, progress)


def in_blocks(
    compute: Callable[..., Array], *triples: Array, width: int = 3, by_channel: bool = True
) -> Array:
    """`compute` of (..., 3) arrays that broadcast; it gives `width` numbers for each colour.

    `by_channel` gives each block its channels side by side in memory, where numpy's loops are longest.
    """

    def quietly(*arrays: Array) -> Array:
        with np.errstate(invalid="ignore", over="ignore"):
            return compute(*arrays)

    shape = np.broadcast_shapes(*(each.shape for each in triples))
    count = math.prod(shape[:-1])
    if count <= 2 * _BLOCK_COLOURS:
        return quietly(*triples)
    flat = [np.broadcast_to(each, shape).reshape(-1, 3) for each in triples]
    result = np.empty((count, width))
    arrange = np.asfortranarray if by_channel else np.ascontiguousarray

    def work(rows: slice) -> None:
        block = quietly(*(arrange(each[rows]) for each in flat)).reshape(-1, width)
        if block.flags.c_contiguous:
            result[rows] = block
        else:
            for channel in range(width):
                result[rows, channel] = block[:, channel]

    for_each_strip(count, 1, work, pixels=_BLOCK_COLOURS)
    return result.reshape(shape[:-1] + (width,) * (width > 1))
