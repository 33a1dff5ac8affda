"""An ICC profile as a device. LittleCMS evaluates it, in floating point."""

import struct
from functools import partial

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.solids.devices import Device
from colorlab_gui.core.spaces.white import BRADFORD, ICC_D50
from colorlab_gui.files.images import is_profile

MAX_PROFILE_BYTES = 32 * 2**20
_NO_SOLID = {
    b"nmcl": "it is a list of named colours, which has no solid.",
    b"link": "it is a link between two devices, and has no colours of its own.",
    b"abst": "it is an effect on colours, and describes no device.",
    b"GRAY": "it has one channel, so its colours are a line of greys and no solid.",
    **dict.fromkeys(
        (b"Lab ", b"XYZ ", b"Luv ", b"Yxy ", b"YCbr", b"HSV ", b"HLS "),
        "it is a way of writing colours down, with no RGB or inks to bound a solid.",
    ),
}
_MODELS = {b"RGB ": ("rgb", 3, 1), b"CMY ": ("cmy", 3, 100), b"CMYK": ("cmyk", 4, 100)}
# LittleCMS's numbers for them, which are also those of the tags.
_INTENTS = {"relative": 1, "perceptual": 0, "saturation": 2}
COMPENSATE_BLACK = 0x2000


def checked_tags(content: bytes) -> dict[bytes, tuple[int, int]]:
    """The place and size of each tag, once the profile is known to be whole and to have a solid."""
    if not is_profile(content):
        raise InputError("it is not an ICC profile.")
    count = int.from_bytes(content[128:132])
    if len(content) < 132 + 12 * count or not count:
        raise InputError("it is cut short or damaged: its table of tags is not whole.")
    if cause := _NO_SOLID.get(content[12:16]) or _NO_SOLID.get(content[16:20]):
        raise InputError(cause)
    if content[8] > 4:
        raise InputError(f"it is of ICC version {content[8]}, and versions 2 and 4 are read.")
    if content[16:20] not in _MODELS:
        inks = content[16:20].decode("ascii", "replace")
        raise InputError(f"its channels are {inks!r}, and only RGB, CMY and CMYK are read.")
    entries = struct.iter_unpack(">4sII", content[132 : 132 + 12 * count])
    tags = {name: (start, size) for name, start, size in entries}
    if max(map(sum, tags.values())) > len(content) + 3:
        raise InputError("it is cut short or damaged: a tag runs past its end.")
    if not ({b"A2B0", b"A2B1"} & tags.keys() or {b"rXYZ", b"gXYZ", b"bXYZ"} <= tags.keys()):
        raise InputError("it has neither primaries nor a table from the device to colours.")
    return tags


def _transform(content: bytes, values: Array, intent: int, *, to_device: bool) -> Array:
    import imagecodecs

    model, channels, full = _MODELS[content[16:20]]
    if not len(values):
        return np.empty((0, channels if to_device else 3))
    ends = [(content, model), (imagecodecs.cms_profile("xyz"), "xyz")][:: -1 if to_device else 1]
    try:
        result = imagecodecs.cms_transform(
            np.ascontiguousarray(values[None] * (1 if to_device else full), np.float32),
            ends[0][0],
            ends[1][0],
            colorspace=ends[0][1],
            outcolorspace=ends[1][1],
            outdtype=np.float32,
            intent=intent,
            flags=COMPENSATE_BLACK * (to_device and intent == _INTENTS["relative"]),
        )[0].astype(float)
    except (imagecodecs.CmsError, ValueError) as error:
        raise InputError("The profile is damaged: its tables or curves cannot be used.") from error
    return np.nan_to_num(result / full).clip(0, 1) if to_device else result


def _to_absolute(content: bytes, tags: dict[bytes, tuple[int, int]], is_display: bool) -> Array:
    """A display's white is undone by the adaptation that it states, as ArgyllCMS does it."""

    def numbers(name: bytes, usual: Array) -> Array:
        start, size = tags.get(name, (0, 0))
        if size < 8 + 4 * usual.size or start + size > len(content):
            return usual
        return np.frombuffer(content, ">i4", usual.size, start + 8).reshape(usual.shape) / 65536

    white = numbers(b"wtpt", ICC_D50)
    cones = numbers(b"arts", BRADFORD if is_display else np.eye(3))
    try:
        if is_display and b"chad" in tags and np.allclose(white, ICC_D50, atol=0.002):
            matrix = np.linalg.inv(numbers(b"chad", np.eye(3)))
        else:
            with np.errstate(all="ignore"):
                matrix = np.linalg.solve(
                    cones, (cones @ white / (cones @ ICC_D50))[:, None] * cones
                )
    except np.linalg.LinAlgError:
        matrix = np.zeros((3, 3))
    if not (BRADFORD @ matrix @ ICC_D50 > 0.05 * (BRADFORD @ ICC_D50)).all():
        raise InputError("The profile is damaged: its white is far from any white.")
    return matrix


def profile_device(content: bytes) -> Device:
    tags = checked_tags(content)
    is_display = content[12:16] in (b"mntr", b"spac") and content[16:20] == b"RGB "
    colours = partial(_transform, content, intent=_INTENTS["relative"], to_device=False)
    has_table = bool({b"A2B0", b"A2B1"} & tags.keys())
    # Some profiles have one table under the names of all three intents.
    intents = {
        tags[tag]: name
        for name, number in reversed(_INTENTS.items())
        if (tag := b"B2A%d" % number) in tags
    }
    return Device(
        _MODELS[content[16:20]][1],
        colours,
        _to_absolute(content, tags, is_display),
        is_display,
        is_additive=not has_table and np.abs(colours(np.zeros((1, 3)))).max() < 1e-6,
        intents={
            name: partial(_transform, content, intent=_INTENTS[name], to_device=True)
            for name in intents.values()
        },
    )
