"""The three channels of any space, as pictures."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb, to_bytes
from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.core.imaging.render import alpha_as
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.photo.subject import Subject, sample_pixels
from colorlab_gui.model.pictures.preview import (
    ColourKey,
    Preview,
    Tile,
    crops_for,
    render_preview,
    tile_of,
)
from colorlab_gui.model.terms import channel_term

_KEY_LIGHTNESS = 62.0


def _spans(subject: Subject, space: Space) -> Array:
    """Each channel's range in the picture; an opponent channel's is centred on zero."""
    values = np.nan_to_num(space.from_xyz(sample_pixels(subject).xyz, D65))
    spans = (
        np.array([values.min(axis=0), values.max(axis=0)]).T if len(values) else np.zeros((3, 2))
    )
    if space.polar_form_of:
        spans[space.polar_channels[2]] = 0, 360
    elif space.lightness_axis == 0:
        spans[1:] = np.abs(spans[1:]).max(axis=1, keepdims=True) * (-1, 1)
    return spans


def _key(space: Space, channel: int, span: Array) -> ColourKey:
    """A channel of colour takes the colours that it stands for, and any other goes from black to white."""
    shares = np.linspace(0, 1, 256)
    values = np.tile(space.from_xyz(D65 * CIE_FORM.luminance(_KEY_LIGHTNESS), D65), (256, 1))
    # As far as sRGB goes, whatever the picture's own range, so that a muted picture reads too.
    corners = space.from_xyz(np.vstack([np.eye(3), 1 - np.eye(3)]) @ XYZ_FROM_SRGB.T, D65)
    _, radius, hue = space.polar_channels
    if space.polar_form_of and channel == hue:
        values[:, radius], values[:, hue] = 0.7 * corners[:, radius].min(), 360 * shares
    elif space.lightness_axis == 0 and channel and not space.polar_form_of:
        values[:, channel] = (2 * shares - 1) * 0.6 * np.ptp(corners[:, channel]) / 2
    else:
        return ColourKey(to_bytes(np.outer(shares, np.ones(3))), tuple(span.tolist()))
    return ColourKey(to_bytes(display_rgb(space.to_xyz(values, D65))), tuple(span.tolist()))


def channel_previews(
    subject: Subject, window: Window, space: Space, progress: Progress = unwatched
) -> list[Preview]:
    """The picture, then each channel over its range in the picture."""
    pyramid, tiles = subject.pyramid, list[list[Tile]]()
    with np.errstate(all="ignore"):
        keys = [_key(space, channel, span) for channel, span in enumerate(_spans(subject, space))]
        for crop in tracked(crops_for(pyramid, window), progress):
            values = space.from_xyz(subject.colours(crop).T @ XYZ_FROM_SRGB.T, D65)
            shape, alpha = crop.picture.pixels.shape, alpha_as(crop.picture, np.uint8)
            tiles.append(
                [
                    tile_of(crop, key.colours_of(channel).reshape(shape), alpha)
                    for key, channel in zip(keys, values.T, strict=True)
                ]
            )
    whole = render_preview(
        "In colour", pyramid, window, subject.look.effect if subject.look else None
    )
    return [
        whole,
        *(
            Preview(channel_term(space, k).name, whole.size, [each[k] for each in tiles], key)
            for k, key in enumerate(keys)
        ),
    ]
