"""The numbers in a TIFF, for pictures and distance maps alike.

They are read by tifffile, because libvips refuses doubles and large strips, and gives zeros for
tiles that it cannot unpack.
"""

import io
import logging
import math
import struct
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import copy
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Pixels
from colorlab_gui.files.images import vips
from colorlab_gui.files.images.decoded import Unsupported, damaged

JPEG_COMPRESSIONS = (7, 33007, 34892)
_PLANES, _MOST_PAGES_SEARCHED = 2, 32
# Those that tell the samples' size, place and coding.
_DECODING_TAGS = {*range(256, 260), 262, 266, 273, *range(277, 280), 284, 292, 293, 317, 320}
_DECODING_TAGS |= {*range(322, 326), 338, 339, *range(512, 533)}

# tifffile would otherwise print what we report ourselves.
logging.getLogger("tifffile").addHandler(logging.NullHandler())


@contextmanager
def open_tiff(content: bytes, path: Path) -> Iterator[Any]:
    """A `TiffFile`. Whatever goes wrong while it is open is told in the user's terms."""
    import tifffile

    try:
        # Microscopes' own layouts would have tifffile read every page before the first.
        with tifffile.TiffFile(io.BytesIO(content), is_lsm=False, is_scanimage=False) as tiff:
            if not tiff.pages:
                raise EOFError("it has no page")
            yield tiff
    except (InputError, MemoryError):
        raise
    except (NotImplementedError, ImportError) as error:
        raise Unsupported(path, error) from error
    except Exception as error:  # each codec raises kinds of its own
        raise damaged(path, error) from error


def early_pages(tiff: Any) -> list[Any]:
    """The first few, each followed by those below it. Damage to a later one only ends the list."""
    pages = []
    with suppress(Exception):
        for page in islice(tiff.pages, _MOST_PAGES_SEARCHED):
            pages.append(page)
            pages.extend(islice(page.pages or (), _MOST_PAGES_SEARCHED))
    return pages


def bare_page(page: Any, content: bytes) -> bytes:
    """The file with only this page, and none of the tags that libtiff might harmlessly warn of."""
    form = page.parent.tiff
    places = {tag.code: tag.offset for tag in page.tags if tag.code in _DECODING_TAGS}
    entries = [content[places[code] : places[code] + form.tagsize] for code in sorted(places)]
    header = content[: form.offsetsize] + struct.pack(form.offsetformat, len(content))
    count = struct.pack(form.tagnoformat, len(entries))
    return b"".join([header, content[len(header) :], count, *entries, bytes(form.offsetsize)])


def check_whole(page: Any, content: bytes, path: Path) -> None:
    """Refuse strips or tiles for which a decoder would make up pixels."""
    spans = list(zip(page.dataoffsets, page.databytecounts, strict=True))
    if len(spans) < math.prod(page.chunked):
        raise EOFError("it lists too few strips or tiles")
    if max(map(sum, spans)) > len(content):
        raise EOFError("its data run past its end")
    # tifffile's JPEG codec fills in what is missing, so libvips tries each stream first.
    tables = (page.jpegtables or b"\xff\xd8\xff\xd9")[:-2]
    for start, size in spans if page.compression in JPEG_COMPRESSIONS else ():
        stream = content[start : start + size]
        if size and b"\xff\xd9" not in stream:
            raise EOFError("a strip or tile of JPEG has no end")
        if size and page.bitspersample == 8 and page.jpegheader is None:
            with suppress(Unsupported):
                vips.load(tables + stream[2:], path, "jpeg", "warning")


def read_bands(page: Any, content: bytes, path: Path) -> Pixels:
    """(rows, columns, samples) as they are stored; of a volume, its first slice."""
    import tifffile

    if page.compression not in tifffile.TIFF.DECOMPRESSORS:
        raise NotImplementedError(f"TIFF compression {int(page.compression)}")
    if page.dtype is None:
        raise NotImplementedError(f"samples of {page.bitspersample} bits")
    check_whole(page, content, path)
    if page.planarconfig == _PLANES and page.compression in JPEG_COMPRESSIONS:
        # tifffile would ask its codec for three channels from each plane.
        page = copy(page)
        page.photometric = tifffile.PHOTOMETRIC.MINISBLACK
    planes = page.asarray(squeeze=False)[:, 0]
    return planes[0] if len(planes) == 1 else np.moveaxis(planes[..., 0], 0, -1)
