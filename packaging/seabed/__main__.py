"""Render the seabed sample without its water, and its ranges: `python packaging/seabed`."""

import argparse
from pathlib import Path

import numpy as np
from camera import ELEVATION_DEGREES, EYE, FOCAL_MM, Frame
from light import illuminate
from PIL import ExifTags, Image
from PIL.TiffImagePlugin import IFDRational
from scene import build
from shapes import Array, noise

from colorlab_gui.core.spaces.rgb import encode_srgb

PHOTOS = Path(__file__).resolve().parents[2] / "resources" / "photos"
OPEN_WATER_GREY = 0.22


def render(scale: float) -> tuple[Array, Array]:
    """Linear sRGB and ranges in metres (0 for open water), from three by three samples a pixel."""
    surfaces = build(scale)
    frame = Frame(surfaces, 3 * scale)
    samples = np.flatnonzero(frame.nearness)
    points, colours = frame.points(samples), frame.colours[samples].clip(0)
    shading = illuminate(surfaces, points, frame.normals[samples], round(4 + 10 * scale))[:, None]
    # Light bounces within a colony, so its shadows keep their hue.
    shading = shading + 0.35 * colours * (1 - shading).clip(0)
    shading *= 1 + 0.06 * noise(points, 0.003)
    picture = np.full_like(frame.colours, OPEN_WATER_GREY)
    picture[samples] = colours * np.where(frame.shaded[samples, None], shading, 1)
    ranges = np.zeros(len(picture), np.float32)
    ranges[samples] = np.linalg.norm(points - EYE, axis=1)
    blocks = (frame.height // 3, 3, frame.width // 3, 3, -1)
    return _resolve(picture.reshape(blocks), ranges.reshape(blocks))


def _resolve(colours: Array, ranges: Array) -> tuple[Array, Array]:
    """Keep each pixel's central range and average only the samples within 2% of it."""
    central = ranges[:, 1:2, :, 1:2]
    near = abs(ranges - central) <= 0.02 * central
    return (colours * near).sum(axis=(1, 3)) / near.sum(axis=(1, 3)), central.squeeze()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--scale", type=float, default=1.0, choices=(0.25, 0.5, 1.0), help="for drafts"
    )
    parser.add_argument("--folder", type=Path, default=PHOTOS)
    arguments = parser.parse_args()
    picture, ranges = render(arguments.scale)
    exif = Image.Exif()
    exif[ExifTags.IFD.Exif] = {
        ExifTags.Base.FocalLengthIn35mmFilm: FOCAL_MM,
        ExifTags.Base.CameraElevationAngle: IFDRational(ELEVATION_DEGREES),
    }
    photo = Image.fromarray(np.rint(255 * encode_srgb(picture.clip(0, 1))).astype(np.uint8))
    photo.save(arguments.folder / "seabed.jpg", quality=93, subsampling=0, optimize=True, exif=exif)
    millimetres = Image.fromarray(np.rint(1000 * ranges).astype(np.uint16))
    millimetres.save(arguments.folder / "seabed-ranges.png", optimize=True)


if __name__ == "__main__":
    main()
