"""Small depth networks, and HEIC portraits with a depth image."""

import io
import re
import struct

import numpy as np
import onnx
import pillow_heif
from onnx import TensorProto, helper, numpy_helper
from PIL import Image


def brightness_network(
    path, shape=(1, 3, "h", "w"), kind=TensorProto.FLOAT, node="ReduceMean", padding=0
):
    """It takes the reddest for the nearest: its output is 7 times the first channel, plus 40."""
    axis, dtype = list(shape).index(3), helper.tensor_dtype_to_np_dtype(kind)
    constants = {"first": np.array([0]), "scale": np.array(7, dtype), "offset": np.array(40, dtype)}
    nodes = [
        helper.make_node("Gather", ["pixel_values", "first"], ["red"], axis=axis),
        helper.make_node("Mul", ["red", "scale"], ["scaled"]),
        helper.make_node("Add", ["scaled", "offset"], ["shifted"]),
        helper.make_node(
            node,
            ["shifted"],
            ["depth"],
            axes=[axis] if node == "ReduceMean" else [2, 3],
            keepdims=0,
        ),
    ]
    graph = helper.make_graph(
        nodes,
        "redness",
        [helper.make_tensor_value_info("pixel_values", kind, shape)],
        [helper.make_tensor_value_info("depth", kind, None)],
        [numpy_helper.from_array(value, name) for name, value in constants.items()],
    )
    model = helper.make_model(
        graph, opset_imports=[helper.make_opsetid("", 13)], ir_version=8, doc_string=" " * padding
    )
    onnx.save(model, path)
    return path


def _depth_message(kind, ends):
    """H.265's depth_representation_info, with z_near and z_far, or with d_min and d_max."""
    bits = "0011" + "010" + "1" if kind == 1 else "1100" + ("1" if kind == 0 else "011")
    for value in ends:
        mantissa, exponent = np.frexp(value)
        bits += f"0{exponent + 30:07b}{7:05b}{round((2 * mantissa - 1) * 256):08b}"
    bits += "1" + "0" * (-(len(bits) + 1) % 8)
    payload = int(bits, 2).to_bytes(len(bits) // 8)
    unit = b"\x4e\x01\xb1" + bytes([len(payload)]) + payload
    return struct.pack(">II", len(unit) + 4, len(unit)) + unit


def portrait(path, colours, codes, kind=None, ends=()):
    """The depth is written as alpha, which differs from it only by its name in the file."""
    stream = io.BytesIO()
    image = pillow_heif.from_pillow(Image.fromarray(np.dstack([colours, codes])))
    image.save(stream, quality=-1)
    content = stream.getvalue()
    start = content.index(b"meta") - 4
    size = int.from_bytes(content[start : start + 4])
    alpha = re.search(rb"urn:mpeg:[\w:]+(alpha|auxid:1)\0", content)[0]
    depth = b"urn:mpeg:hevc:2015:auxid:2\0" + (b"" if kind is None else _depth_message(kind, ends))
    meta = bytearray(content[start : start + size].replace(alpha, depth))
    for box in (b"meta", b"iprp", b"ipco", b"auxC"):
        at = meta.index(box) - 4
        meta[at : at + 4] = (int.from_bytes(meta[at : at + 4]) + len(depth) - len(alpha)).to_bytes(
            4
        )
    # The pictures' data move by as much as the description has grown.
    data = content.index(b"mdat") + 4
    table, count = meta.index(b"iloc") + 12, int.from_bytes(meta[meta.index(b"iloc") + 10 :][:2])
    length = int.from_bytes(meta[table - 16 : table - 12]) - 16
    for entry in range(table, table + length, length // count):
        at = entry + 4 + 2 * (meta[table - 8] > 0)
        offset = int.from_bytes(meta[at : at + 4])
        assert offset >= data
        meta[at : at + 4] = (offset + len(depth) - len(alpha)).to_bytes(4)
    path.write_bytes(content[:start] + meta + content[start + size :])
    return path
