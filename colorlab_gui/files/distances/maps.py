"""Distance maps as files: one number for each pixel, in PNG, TIFF, NPY, NPZ, PFM or PGM."""

import io
import math
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from tokenize import TokenError
from typing import IO

import numpy as np

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Pixels
from colorlab_gui.files.disk import read_bytes, write_atomically
from colorlab_gui.files.distances import WRITABLE_MAPS
from colorlab_gui.files.images import format_of
from colorlab_gui.files.images.decoded import damaged, upright
from colorlab_gui.files.images.decoding import MAX_FILE_BYTES, decode
from colorlab_gui.files.images.exif import ORIENTATION
from colorlab_gui.files.images.tiff_pages import open_tiff, read_bands

_LIKELY_NAMES = ("distance", "depth", "range")
_OUR_DESCRIPTION = "ColorLab range map: metres, upright"
_NO_DATA_TAG = 42113
_NETPBM_HEADER = re.compile(
    rb"P([25fF])" + rb"(?:\s|#[^\r\n]*[\r\n])+([-+.\deE]{1,30})" * 3 + rb"\s"
)


@dataclass(frozen=True, eq=False)
class StoredMap:
    """`values` (rows, columns) are NaN where the file has none. No curve or profile applies to them.

    8-bit and 16-bit maps are pictures of distance, with no unit of their own. A map `is_upright`
    for certain if its file says which way up it is.
    """

    values: Pixels
    is_picture: bool
    is_upright: bool = False


def read_map(path: Path) -> StoredMap:
    content, is_upright, no_data = read_bytes(path, MAX_FILE_BYTES), False, None
    if content.startswith((b"\x93NUMPY", b"PK")):
        values = _from_numpy(content, path)
        while values.ndim > 2 and 1 in (values.shape[0], values.shape[-1]):
            values = values[..., 0] if values.shape[-1] == 1 else values[0]
        bands = values[..., None]
    elif header := _NETPBM_HEADER.match(content):
        bands = _from_netpbm(header, content, path)
    elif format_of(content) == "tiff":
        bands, is_upright, no_data = _from_tiff(content, path)
    elif format_of(content):
        decoded = decode(content, path)
        bands, is_upright = decoded.bands, decoded.tags.orientation != 1
    else:
        raise InputError(f"{path.name} is not a PNG, TIFF, NPY, NPZ, PFM or PGM distance map.")
    is_picture, absent = bands.dtype in (np.uint8, np.uint16), np.zeros((), bool)
    if bands.ndim == 3 and bands.shape[2] in (2, 4):
        absent, bands = bands[..., -1] == 0, bands[..., :-1]
    is_grey = bands.ndim == 3 and bands.dtype.kind in "fiu" and bands.size
    if not (is_grey and ((bands == bands[..., :1]) | np.isnan(bands) | absent[..., None]).all()):
        raise InputError(
            f"{path.name} is not a distance map: it needs one number for each pixel, "
            f"and holds {bands.dtype.name} values shaped {np.squeeze(bands).shape}."
        )
    values = bands[..., 0]
    absent = absent | (values == no_data)
    return StoredMap(
        np.where(absent, np.float32("nan"), values) if absent.any() else values,
        is_picture,
        is_upright,
    )


def _check_size(shape: tuple[int, ...], path: Path) -> None:
    if math.prod(shape) > MAX_PIXELS:
        raise InputError(
            f"{path.name} is shaped {shape}; a distance map is up to {MAX_PIXELS // 10**6} million numbers."
        )


def _from_tiff(content: bytes, path: Path) -> tuple[Pixels, bool, float | None]:
    with open_tiff(content, path) as tiff:
        page = tiff.pages.first
        for shape in (page.shape, page.chunks):
            _check_size(shape, path)
        if page.imagedepth > 1:
            raise InputError(f"{path.name} is a volume of {page.imagedepth} slices, not a map.")
        orientation, no_data = page.tags.valueof(ORIENTATION, 1), page.tags.valueof(_NO_DATA_TAG)
        return (
            upright(read_bands(page, content, path), orientation),
            orientation != 1 or page.description == _OUR_DESCRIPTION,
            None if no_data is None else float(no_data),
        )


def _from_netpbm(header: re.Match[bytes], content: bytes, path: Path) -> Pixels:
    """The third number is PGM's largest value. In PFM its sign tells the order of the bytes."""
    kind, start = header[1], header.end()
    try:
        shape, third = (int(header[3]), int(header[2]), 3 if kind == b"F" else 1), float(header[4])
        _check_size(shape, path)
        whole = np.dtype(">u2" if third > 255 else "u1")
        if kind == b"2":
            numbers = np.array(re.sub(rb"#.*", b"", content[start:]).split(), np.int64)
            if (outside := numbers[(numbers < 0) | (numbers > min(third, 65535))]).size:
                raise ValueError(f"it holds {outside[0]}, and its header allows 0 to {third:g}")
            return numbers.astype(whole.newbyteorder("="), casting="unsafe").reshape(shape)
        stored = whole if kind == b"5" else np.dtype("<f4" if third < 0 else ">f4")
        # Written as text on Windows, the header ends in two characters.
        start += (
            content[start - 1 : start + 1] == b"\r\n"
            and len(content) - start > math.prod(shape) * stored.itemsize
        )
        values = np.frombuffer(content, stored, math.prod(shape), start).reshape(shape)
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        raise damaged(path, error) from error
    # PFM's rows run from the bottom up.
    return (values if kind == b"5" else values[::-1]).astype(stored.newbyteorder("="))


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
        raise damaged(path, error) from error


def _read_array(stream: IO[bytes], path: Path) -> Pixels:
    """The header is checked first, so that a huge array is refused before it is unpacked."""
    npy = np.lib.format
    is_first_version = npy.read_magic(stream) == (1, 0)
    shape, _, kind = (npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0)(
        stream
    )
    _check_size(shape, path)
    if kind.kind not in "fiu":
        raise InputError(f"{path.name} holds {kind.name} values, and a distance map holds numbers.")
    stream.seek(0)
    return npy.read_array(stream, allow_pickle=False)


def seabed_metres() -> Pixels:
    """The range of each pixel of the seabed sample; infinite for open water."""
    millimetres = read_map(RESOURCES / "photos" / "seabed-ranges.png").values
    return np.where(millimetres > 0, millimetres * np.float32(1e-3), np.float32("inf"))


def check_map_format(path: Path) -> None:
    suffixes = [suffix for own in WRITABLE_MAPS.values() for suffix in own]
    if path.suffix.lower() not in suffixes:
        raise InputError(
            f"A map of float metres cannot be saved as {path.name}: end it in {', '.join(suffixes)}."
        )


def write_map(path: Path, metres: Pixels) -> None:
    """Float32 metres (rows, columns), in the format that the extension names."""
    check_map_format(path)
    stream = io.BytesIO()
    if path.suffix.lower() == ".npy":
        np.save(stream, metres)
    elif path.suffix.lower() == ".pfm":
        stream.write(
            b"Pf\n%d %d\n-1.0\n" % metres.shape[::-1] + metres[::-1].astype("<f4").tobytes()
        )
    else:
        import tifffile

        tifffile.imwrite(
            stream, metres, compression="zlib", description=_OUR_DESCRIPTION, metadata=None
        )
    write_atomically(path, stream.getbuffer())
