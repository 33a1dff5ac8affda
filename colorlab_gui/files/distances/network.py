"""Inverse depth from a network in ONNX, such as Depth Anything."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from colorlab_gui.core.display import fit_planes
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.spaces.rgb import encode_srgb
from colorlab_gui.core.underwater.estimates import Nearness
from colorlab_gui.core.underwater.guides import reduced, resampled
from colorlab_gui.files.disk import is_file

# What Depth Anything expects: sides that are multiples of 14, the shorter near 518, and ImageNet's norms.
_SIDE, _PATCH, _MOST_STRETCH = 518, 14, 3
_MEANS, _DEVIATIONS = np.array([(0.485, 0.456, 0.406), (0.229, 0.224, 0.225)])[..., None, None]
_TYPES = {"tensor(float)": np.float32, "tensor(float16)": np.float16, "tensor(double)": np.float64}


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0].rpartition(" : ")[2].rstrip(".")


def _session(path: Path) -> Any:
    try:
        import onnxruntime
    except ImportError:
        raise InputError("A network needs the 'depth' extra: pip install onnxruntime") from None
    if not is_file(path):
        raise InputError(f"Cannot read {path}: there is no such file.")
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    try:
        return onnxruntime.InferenceSession(
            os.fspath(path), options, providers=["CPUExecutionProvider"]
        )
    except Exception as error:  # its kinds have no common base
        raise InputError(
            f"{path.name} is not an ONNX network that can be run ({_first_line(error)})."
        ) from error


def _input_size(wanted: list[Any], picture: Picture) -> tuple[int, int]:
    """The network's own sides where it fixes them, and else the picture's proportions."""
    shorter = min(picture.height, picture.width)
    height, width = (
        own
        if isinstance(own, int) and own > 0
        else _PATCH * round(_SIDE * min(side / shorter, _MOST_STRETCH) / _PATCH)
        for own, side in zip(wanted, (picture.height, picture.width), strict=True)
    )
    return height, width


def nearness_by_network(path: Path, picture: Picture) -> Nearness:
    """The network takes one RGB picture, and its first output is larger for what is nearer."""
    session = _session(path)
    taken, *others = session.get_inputs() or [None]
    if others or not taken or taken.type not in _TYPES or len(taken.shape) < 3:
        raise InputError(
            f"{path.name} is not a depth network: it must take one picture, as floats."
        )
    has_channels_last = taken.shape[-1] == 3 and taken.shape[-3] != 3
    size = _input_size(taken.shape[-3:-1] if has_channels_last else taken.shape[-2:], picture)
    planes = resampled(reduced(picture, 3 * max(size)), size)
    codes = encode_srgb(fit_planes(planes.reshape(3, -1))).reshape(planes.shape)
    given = np.moveaxis((codes - _MEANS) / _DEVIATIONS, 0, -1 if has_channels_last else 0)
    given = np.ascontiguousarray(given, _TYPES[taken.type])[(None,) * (len(taken.shape) - 3)]
    try:
        depth = np.squeeze(session.run(None, {taken.name: given})[0]).astype(np.float32)
    except Exception as error:
        raise InputError(f"{path.name} failed on the picture ({_first_line(error)}).") from error
    if depth.ndim != 2 or not np.isfinite(depth).all():
        raise InputError(
            f"{path.name} is not a depth network: it must give one finite number for each pixel, "
            f"and gives {depth.shape}."
        )
    return Nearness.relative(depth)
