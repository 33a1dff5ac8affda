import io
import struct
import sys
import zlib
from dataclasses import replace

import colour
import numpy as np
import pillow_heif
import pytest
import pyvips
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms

from colorlab_gui.core import convert
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.render import Target, render
from colorlab_gui.files.images import sample_path
from colorlab_gui.files.images.icc import profile_for
from colorlab_gui.files.images.reading import read_picture
from colorlab_gui.files.images.writing import save_picture
from tests.support.shared import shared

COFFEE = Image.open(sample_path("coffee")).convert("RGB")


def shown(path):
    return render(read_picture(path)).pixels.astype(int)


def png_with(chunks, colour=(255, 0, 0)):
    stream = io.BytesIO()
    Image.new("RGB", (2, 2), colour).save(stream, "PNG")
    extra = b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in chunks.items()
    )
    return stream.getvalue()[:33] + extra + stream.getvalue()[33:]


@pytest.mark.parametrize("orientation", range(2, 9))
def test_every_exif_orientation_loads_upright(orientation):
    upright, turned = (
        shown(shared(f"files/images/exif/Landscape_{each}.jpg")) for each in (1, orientation)
    )
    assert turned.shape == (1200, 1800, 3)
    assert np.median(np.abs(upright - turned)) <= 2


@pytest.mark.parametrize(
    "name", ["P3-sRGB-blue.png", "P3-sRGB-color-bars.jpg", "rgb-to-gbr-test.jpg"]
)
def test_embedded_profiles_are_applied_as_littlecms_applies_them(name):
    path = shared(f"files/images/icc/{name}")
    image = Image.open(path)
    theirs = ImageCms.profileToProfile(
        image.convert("RGB"),
        io.BytesIO(image.info["icc_profile"]),
        ImageCms.createProfile("sRGB"),
        1,
    )
    linear = read_picture(path).linear().T[::7]
    assert (
        np.abs(
            255 * convert(linear.clip(0, 1), "linear-srgb", "srgb")
            - np.reshape(theirs, (-1, 3))[::7]
        ).max()
        < 3
    )
    assert (linear.max() > 1.05) == name.startswith("P3")


@pytest.mark.parametrize(
    ("profile", "xyz"),
    [("DisplayP3", (0.4866, 0.2290, 0)), ("ClayRGB1998", (0.5767, 0.2973, 0.0270))],
)
def test_a_wide_red_survives_into_xyz(tmp_path, profile, xyz):
    Image.new("RGB", (2, 2), (255, 0, 0)).save(
        tmp_path / "red.png", icc_profile=shared(f"files/images/icc/{profile}.icm").read_bytes()
    )
    assert_allclose(
        convert(read_picture(tmp_path / "red.png").colour_at(0, 0), "linear-srgb", "xyz"),
        xyz,
        atol=0.002,
    )


@pytest.mark.parametrize(
    ("name", "bits", "has_alpha", "gamma"),
    [
        ("basi2c08", 8, False, 1),
        ("basn0g16", 16, False, 1),
        ("basn2c16", 16, False, 1),
        ("basn3p08", 8, False, 1),
        ("basn6a08", 8, True, 1),
        ("ccwn2c08", 8, False, 1),
        ("g03n2c08", 8, False, 1 / 0.35),
        ("tbrn2c08", 8, True, 1),
    ],
)
def test_pngsuite(name, bits, has_alpha, gamma):
    path = shared(f"files/images/pngsuite/{name}.png")
    picture, image = read_picture(path), Image.open(path)
    stored = (
        np.asarray(image)[..., None] / 65535
        if name == "basn0g16"
        else np.asarray(image.convert("RGBA"))[..., :3] / 255
    )
    assert (picture.bit_depth, picture.alpha is not None) == (bits, has_alpha)
    assert_allclose(
        picture.linear().T.reshape(32, 32, 3),
        np.broadcast_to(stored**gamma, (32, 32, 3)),
        atol=0.004,
    )
    if has_alpha:
        assert_array_equal(picture.alpha, np.asarray(image.convert("RGBA"))[..., 3])


@pytest.mark.parametrize(
    "chunks",
    [
        {b"cHRM": struct.pack(">8I", 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000)},
        {b"cICP": bytes([12, 13, 0, 1])},
    ],
)
def test_a_pngs_own_primaries_are_honoured(tmp_path, chunks):
    (tmp_path / "p3.png").write_bytes(png_with(chunks))
    assert_allclose(
        convert(read_picture(tmp_path / "p3.png").colour_at(0, 0), "linear-srgb", "xyz"),
        (0.4866, 0.2290, 0),
        atol=1e-3,
    )


def test_cmyk_is_red_and_the_assumed_profile_is_named():
    picture = read_picture(shared("files/images/cmyk/pil_sample_cmyk.jpg"))
    red, green, blue = render(picture).pixels[0, 0]
    assert red > 200 > 60 > max(green, blue)
    assert "CMYK, assumed to be " in picture.colour_note


@pytest.mark.parametrize(
    ("mode", "suffix"),
    [
        ("L", ".jpg"),
        ("L", ".png"),
        ("LA", ".png"),
        ("P", ".png"),
        ("1", ".png"),
        ("1", ".tif"),
        ("P", ".tif"),
        ("L", ".tif"),
        ("RGBA", ".tif"),
        ("RGBA", ".webp"),
        ("RGB", ".avif"),
        ("P", ".gif"),
    ],
)
def test_ordinary_kinds_read_as_pillow_reads_them(tmp_path, mode, suffix):
    path = tmp_path / f"a [1], ü 海 %d{suffix}"
    COFFEE.convert(mode).save(path)
    assert np.abs(shown(path) - np.asarray(Image.open(path).convert("RGB"))).mean() < 1.5


def test_lab_and_cmyk_tiffs_and_a_wrong_extension(tmp_path):
    d50 = colour.CCS_ILLUMINANTS["CIE 1931 2 Degree Standard Observer"]["D50"]
    lab = colour.XYZ_to_Lab(colour.sRGB_to_XYZ(np.asarray(COFFEE) / 255, d50, "Bradford"), d50)
    pyvips.Image.new_from_array(lab).copy(interpretation="lab").Lab2LabS().tiffsave(
        tmp_path / "lab.jpg"
    )
    assert np.abs(shown(tmp_path / "lab.jpg") - np.asarray(COFFEE)).mean() < 1.5
    Image.new("CMYK", (4, 4), (0, 0, 0, 0)).save(tmp_path / "paper.tif")
    assert shown(tmp_path / "paper.tif").min() >= 254


def test_heic_opens_with_the_extra_and_otherwise_names_it(tmp_path, monkeypatch):
    pillow_heif.from_pillow(COFFEE).save(tmp_path / "phone.heic", quality=90)
    assert np.abs(shown(tmp_path / "phone.heic") - np.asarray(COFFEE)).mean() < 4
    monkeypatch.setitem(sys.modules, "pillow_heif", None)
    with pytest.raises(InputError, match="pillow-heif"):
        read_picture(tmp_path / "phone.heic")


@pytest.mark.parametrize("suffix", [".jpg", ".png", ".tif", ".webp", ".avif"])
@pytest.mark.parametrize("kept", [0.01, 0.5, 0.9])
def test_a_truncated_file_is_refused(tmp_path, suffix, kept):
    path = tmp_path / f"cut{suffix}"
    COFFEE.save(path)
    path.write_bytes(path.read_bytes()[: int(kept * path.stat().st_size)])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(path)


@pytest.mark.parametrize("suffix", [".jpg", ".png"])
def test_a_file_with_a_hole_is_refused(tmp_path, suffix):
    path = tmp_path / f"holed{suffix}"
    COFFEE.save(path)
    content = path.read_bytes()
    path.write_bytes(content[: len(content) // 3] + content[2 * len(content) // 3 :])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(path)


def test_a_huge_picture_is_refused_before_it_is_decoded(tmp_path):
    header = struct.pack(">IIBBBBB", 60_000, 60_000, 8, 2, 0, 0, 0)
    content = png_with({})
    (tmp_path / "huge.png").write_bytes(
        content[:16] + header + struct.pack(">I", zlib.crc32(b"IHDR" + header)) + content[33:]
    )
    with pytest.raises(InputError, match="limit is 500 megapixels"):
        read_picture(tmp_path / "huge.png")


@pytest.mark.parametrize(
    ("kind", "suffix"),
    [
        (np.uint8, ".png"),
        (np.uint8, ".webp"),
        (np.uint16, ".png"),
        (np.uint16, ".tif"),
        (np.float32, ".tif"),
    ],
)
def test_export_keeps_pixels_alpha_and_depth(tmp_path, kind, suffix):
    values = np.random.default_rng(14).random((30, 20, 4))
    bands = (4 * values - 1 if kind is np.float32 else values * np.iinfo(kind).max).astype(kind)
    picture = replace(
        (Picture if kind is np.float32 else from_srgb_codes)(bands[..., :3]),
        alpha=bands[..., 3].clip(0),
    )
    assert save_picture(tmp_path / f"out{suffix}", picture) == []
    again = read_picture(tmp_path / f"out{suffix}")
    assert again.colour_note.startswith("sRGB")
    assert_array_equal(again.pixels, picture.pixels)
    assert_array_equal(again.alpha, picture.alpha)


def test_what_a_format_cannot_keep_is_reported(tmp_path):
    codes = np.zeros((16, 16, 3), np.uint16)
    losses = save_picture(
        tmp_path / "out.jpg", replace(from_srgb_codes(codes), alpha=codes[..., 0])
    )
    assert losses == ["16 bits became 8", "transparency became white"]
    assert np.asarray(Image.open(tmp_path / "out.jpg")).min() > 250


def test_littlecms_reads_our_profiles_as_we_mean_them():
    colours = np.random.default_rng(15).integers(60, 200, (8, 8, 3), np.uint8)
    for gamut in ("srgb", "display-p3", "adobe-rgb", "rec2020"):
        wide = Image.fromarray(render(from_srgb_codes(colours), target=Target(8, gamut)).pixels)
        back = ImageCms.profileToProfile(
            wide, io.BytesIO(profile_for(Target(8, gamut))), ImageCms.createProfile("sRGB"), 1
        )
        assert np.abs(np.asarray(back, int) - colours).max() <= 3


@pytest.mark.parametrize("code", [20, 100, 148, 191, 255])
@pytest.mark.parametrize(
    ("transfer", "relative_to_white"),
    [
        (16, lambda signal: colour.models.eotf_ST2084(signal) / 203),
        (18, lambda signal: np.divide(*colour.models.oetf_inverse_BT2100_HLG([signal, 0.75]))),
    ],
    ids=["pq", "hlg"],
)
def test_hdr_white_is_203_nits_in_pq_and_three_quarters_in_hlg(
    tmp_path, transfer, relative_to_white, code
):
    (tmp_path / "hdr.png").write_bytes(png_with({b"cICP": bytes([9, transfer, 0, 1])}, (code,) * 3))
    assert_allclose(
        read_picture(tmp_path / "hdr.png").colour_at(0, 0), relative_to_white(code / 255), rtol=1e-5
    )
