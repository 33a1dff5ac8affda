"""Distance maps: one number for each pixel, from PNG, TIFF, NPY or NPZ."""

import io
import math
import zipfile
import zlib
from pathlib import Path
from tokenize import TokenError
from typing import IO

import numpy as np

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Pixels
from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.images.decoding import MAX_FILE_BYTES, decode

_LIKELY_NAMES = ("distance", "depth", "range")


def read_distance_values(path: Path) -> Pixels:
    """The stored numbers as they are: no curve or profile applies to a distance."""
    content = read_bytes(path, MAX_FILE_BYTES)
    if content.startswith((b"\x93NUMPY", b"PK")):
        values = _from_numpy(content, path)
    else:
        values, _ = decode(content, path)
        if values.shape[2] in (2, 4):
            values = np.where(values[..., -1:] > 0, values[..., :-1], 0).astype(values.dtype)
        if np.array_equal(values, np.broadcast_to(values[..., :1], values.shape), equal_nan=True):
            values = values[..., :1]
    if values.ndim == 3 and 1 in (values.shape[0], values.shape[2]):
        values = values[..., 0] if values.shape[2] == 1 else values[0]
    if values.ndim != 2 or values.dtype.kind not in "fiu" or not values.size:
        raise InputError(
            f"{path.name} is not a distance map: it needs one number for each pixel, "
            f"and holds {values.dtype.name} values shaped {values.shape}."
        )
    return values


def _from_numpy(content: bytes, path: Path) -> Pixels:
    try:
        if not content.startswith(b"PK"):
            return _read_array(io.BytesIO(content), path)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name.removesuffix(".npy") for name in archive.namelist()]
            chosen = names if len(names) == 1 else [n for n in names if n.lower() in _LIKELY_NAMES]
            if len(chosen) != 1:
                raise InputError(
                    f"{path.name} holds {len(names)} arrays ({', '.join(names[:8])}). "
                    "Save one alone, or name it 'distance'."
                )
            with archive.open(f"{chosen[0]}.npy") as stream:
                return _read_array(stream, path)
    except InputError:
        raise
    except (
        ValueError,
        EOFError,
        KeyError,
        RuntimeError,
        TokenError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise InputError(f"{path.name} is cut short or damaged ({error}).") from error


def _read_array(stream: IO[bytes], path: Path) -> Pixels:
    """The header is checked first, so that a huge array is refused before it is unpacked."""
    npy = np.lib.format
    is_first_version = npy.read_magic(stream) == (1, 0)
    shape, _, kind = (npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0)(
        stream
    )
    if math.prod(shape) > MAX_PIXELS or kind.kind not in "fiu":
        raise InputError(
            f"{path.name} holds {kind.name} values shaped {shape}; "
            f"a distance map is up to {MAX_PIXELS // 10**6} million numbers."
        )
    stream.seek(0)
    return npy.read_array(stream, allow_pickle=False)


def seabed_metres() -> Pixels:
    """The range of each pixel of the seabed sample; infinite for open water."""
    millimetres = read_distance_values(RESOURCES / "photos" / "seabed-ranges.png")
    return np.where(millimetres > 0, millimetres * np.float32(1e-3), np.float32("inf"))
