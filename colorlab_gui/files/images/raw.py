"""Camera raw, developed to linear light by LibRaw through the `raw` extra."""

import io
from pathlib import Path

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import standard_primaries
from colorlab_gui.files.images.decoded import Decoded, check_size
from colorlab_gui.files.images.encoding import Encoding, linear
from colorlab_gui.files.images.exif import GPS, Tags

_HEADER_BYTES = 2**18
_CR3_BOXES = {b"CMT1": 0, b"CMT2": 0, b"CMT4": GPS}


def _tags(content: bytes) -> Tags:
    """Most raws are laid out as TIFFs. CR3 has a box for each directory, and RAF a JPEG's EXIF."""
    tags, header = Tags(content), content[:_HEADER_BYTES]
    if header[4:8] == b"ftyp":
        for box, group in _CR3_BOXES.items():
            tags.add(header.partition(box)[2], group)
    elif header.startswith(b"FUJIFILM"):
        tags.add(header.partition(b"Exif\0\0")[2])
    return tags


def develop(content: bytes, path: Path) -> Decoded:
    """With the camera's white balance and no tone curve; the sensor's saturation is white."""
    try:
        import rawpy
    except ImportError:
        raise InputError(
            f"{path.name} is camera raw, which needs the 'raw' extra: pip install rawpy"
        ) from None
    try:
        with rawpy.RawPy() as raw:
            raw.open_buffer(io.BytesIO(content))
            check_size(raw.sizes.raw_width, raw.sizes.raw_height, path)
            has_balance = min(raw.camera_whitebalance[:3]) > 0
            has_matrix = bool(raw.color_matrix.any() or raw.rgb_xyz_matrix.any())
            is_grey = raw.num_colors == 1
            bands = raw.postprocess(
                # Without a balance LibRaw would make one up from the picture's own colours.
                use_camera_wb=has_balance,
                no_auto_bright=True,
                adjust_maximum_thr=0,
                gamma=(1, 1),
                output_bps=16,
                output_color=rawpy.ColorSpace.Rec2020,
            )
    except rawpy.LibRawFileUnsupportedError as error:
        raise InputError(
            f"{path.name} seems to be camera raw, but LibRaw knows no such camera or format. "
            "Convert it to DNG or TIFF."
        ) from error
    except (rawpy.LibRawError, OSError) as error:
        raise InputError(
            f"{path.name} is camera raw that LibRaw cannot develop: it is cut short, or packed "
            "in a way that LibRaw does not know."
        ) from error
    doubts = {
        "It states no white balance, so daylight's is used.": not has_balance,
        "LibRaw has no colours for this camera, so the sensor's are taken as sRGB's.": not has_matrix,
    }
    to_xyz = standard_primaries("rec2020").to_xyz() if has_matrix else None
    return Decoded(
        np.atleast_3d(bands),
        "grey" if is_grey else "rgb",
        16,
        is_developed=True,
        declared=Encoding("camera raw, developed to linear light", (linear,) * 3, to_xyz),
        tags=_tags(content),
        warnings=[words for words, is_due in doubts.items() if is_due and not is_grey],
    )
