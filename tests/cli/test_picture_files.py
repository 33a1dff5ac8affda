"""What the commands keep of a picture's file, and what they say of it."""

import json
import shutil
import sys

import colour
import numpy as np
import pytest
import pyvips
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, PngImagePlugin

from colorlab_gui.core.imaging.pyramid import Pyramid
from colorlab_gui.core.imaging.render import render
from colorlab_gui.core.photo.editing import Edit
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.images.reading import read_picture
from colorlab_gui.model.photo.subject import InGamut
from tests.support.commands import colorlab
from tests.support.pictures import CASES, CODES, middles, patches, written_png

FORMATS = ["jpg", "png", "tif", "webp", "avif"]
ARTIST, RIGHTS, CAPTION = "Žofie 海野 (studio)", "© 2020 <A & B>", "Риф\nat dawn"
EXIF, GPS = 0x8769, 0x8825
WATER = ("--water", "I", "--distance", "1", "--optics", "attenuation")


def edited(source, output, *flags):
    outcome = colorlab("edit", source, "-o", output, *flags)
    assert (outcome.status, outcome.err) == (0, "")
    return Image.open(output)


@pytest.fixture
def photograph(tmp_path):
    """It lies on its side, and has a place south and west of zero."""
    exif = Image.Exif()
    exif.update(
        {0x13B: ARTIST.encode(), 0x8298: RIGHTS.encode(), 0x10E: CAPTION.encode(), 0x112: 6}
    )
    exif[EXIF] = {0x9003: "2020:01:02 03:04:05", 0x9011: "+02:00"}
    exif[GPS] = {1: "S", 2: (33.0, 51.0, 24.5), 3: "W", 4: (70.0, 0.0, 1.25), 5: b"\1", 6: 12.5}
    Image.fromarray(patches(CODES)).save(tmp_path / "in.jpg", exif=exif, dpi=(300, 150))
    return tmp_path / "in.jpg"


@pytest.mark.parametrize("suffix", FORMATS)
def test_metadata_is_kept_and_the_location_only_when_asked_for(tmp_path, photograph, suffix):
    image = edited(photograph, tmp_path / f"a.{suffix}", "--keep-location")
    exif = image.getexif()
    texts = [exif[tag].encode("latin-1").decode() for tag in (0x13B, 0x8298, 0x10E)]
    assert texts == [ARTIST, RIGHTS, CAPTION]
    assert (image.size, exif.get(0x112, 1), exif[0x11A], exif[0x11B]) == ((16, 64), 1, 150, 300)
    assert_allclose(np.array(image.info.get("dpi", (150, 300)), float), (150, 300), atol=0.02)
    assert exif.get_ifd(EXIF)[0x9003] == "2020:01:02 03:04:05"
    place = exif.get_ifd(GPS)
    assert [place[tag] for tag in range(1, 7)] == [
        "S",
        (33, 51, 24.5),
        "W",
        (70, 0, 1.25),
        b"\1",
        12.5,
    ]
    assert ARTIST.encode() in image.info["xmp"]
    assert read_picture(tmp_path / f"a.{suffix}").metadata == read_picture(photograph).metadata

    outcome = colorlab("underwater", photograph, "-o", tmp_path / f"b.{suffix}", *WATER)
    assert "the location was left out" in outcome.out
    exif = Image.open(tmp_path / f"b.{suffix}").getexif()
    assert GPS not in exif and 0x13B in exif


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("writer", ["pillow", "libvips", "tifffile"])
def test_no_resolution_or_layout_is_claimed_that_the_input_lacks(tmp_path, suffix, writer):
    source = tmp_path / ("in.tif" if writer == "tifffile" else "in.png")
    {
        "pillow": lambda pixels: Image.fromarray(pixels).save(source),
        "libvips": lambda pixels: pyvips.Image.new_from_array(pixels).pngsave(source),
        "tifffile": lambda pixels: tifffile.imwrite(source, pixels),
    }[writer](patches(CODES))
    image = edited(source, tmp_path / f"a.{suffix}")
    assert "dpi" not in image.info
    assert image.getexif().get(0x128, 1) == 1 and 0x10E not in image.getexif()


def test_texts_come_from_iptc_xmp_and_png_too(tmp_path):
    image = edited(CASES / "meta_a.jpg", tmp_path / "a.png")
    assert_allclose(image.info["dpi"], (300, 300), atol=0.01)
    told = [image.text[name] for name in ("Author", "Copyright", "Description")]
    assert told == ["Test Author", "CC BY 4.0 Test", "Patches"]
    texts = PngImagePlugin.PngInfo()
    texts.add_text("Author", "Zoë", zip=True)
    texts.add_text("Description", "海" * 30_000)
    texts.add_text("Creation Time", "Thu, 02 Jan 2020 03:04:05 +0100")
    Image.fromarray(patches(CODES)).save(tmp_path / "in.png", pnginfo=texts)
    outcome = colorlab("edit", tmp_path / "in.png", "-o", tmp_path / "a.jpg")
    assert "the description was cut to 3,000 characters" in outcome.out
    kept = read_picture(tmp_path / "a.jpg").metadata
    assert (kept.artist, kept.description, kept.taken) == (
        "Zoë",
        "海" * 3000,
        "2020-01-02T03:04:05+01:00",
    )


@pytest.mark.parametrize(
    ("preface", "artist"), [("", "A; B"), ('<!DOCTYPE x [<!ENTITY e "B">]>', "")]
)
def test_xmp_is_read_unless_it_declares_entities(tmp_path, preface, artist):
    packet = (
        f'{preface}<x xmlns:r="r" xmlns:d="http://purl.org/dc/elements/1.1/"><r:Description>'
        "<d:creator><r:li>A</r:li><r:li>B</r:li></d:creator></r:Description></x>"
    )
    Image.fromarray(patches(CODES)).save(tmp_path / "a.webp", xmp=packet.encode())
    assert read_picture(tmp_path / "a.webp").metadata.artist == artist


def test_resizing_and_turning_keep_the_size_in_print(tmp_path, photograph):
    image = edited(photograph, tmp_path / "a.jpg", "--resize", "0.5", "--rotate", "90")
    assert (image.size, image.info["dpi"]) == ((32, 8), (150, 75))


@pytest.mark.parametrize(
    "command",
    [
        ("edit",),
        ("edit", "--lightness", "3"),
        ("edit", "--blur", "1"),
        ("underwater",),
        ("underwater", *WATER),
    ],
)
def test_hdr_greys_stay_apart(tmp_path, command):
    assert colorlab(*command, CASES / "hdr_pq_a.avif", "-o", tmp_path / "a.jpg").status == 0
    assert np.diff(middles(Image.open(tmp_path / "a.jpg").convert("L"))).min() >= 3


def test_hlg_and_floats_roll_off_and_float_output_keeps_the_light(tmp_path):
    hlg = written_png(
        tmp_path / "hlg.png", patches([150, 191, 225, 255], np.uint8), cICP=b"\x09\x12\0\1"
    )
    light = patches([0.2, 1, 4, 30], np.float32)
    tifffile.imwrite(tmp_path / "hdr.tif", light)
    for source in (hlg, tmp_path / "hdr.tif"):
        greys = middles(edited(source, tmp_path / "a.png").convert("L"))
        assert np.diff(greys).min() >= 5
    assert greys[0] == round(255 * colour.cctf_encoding(0.2))
    assert colorlab("edit", tmp_path / "hdr.tif", "-o", tmp_path / "a.tif").status == 0
    assert_array_equal(tifffile.imread(tmp_path / "a.tif")[..., 0], light)
    tifffile.imwrite(tmp_path / "sdr.tif", light.clip(0, 1.05))
    assert middles(edited(tmp_path / "sdr.tif", tmp_path / "a.png"))[1:].min() == 255


def test_previews_roll_off_as_saving_does(tmp_path):
    light = patches(CODES / np.float32(30)).repeat(4, 0).repeat(4, 1)
    tifffile.imwrite(tmp_path / "hdr.tif", light, photometric="rgb")
    pyramid, edit = Pyramid(read_picture(tmp_path / "hdr.tif")), Edit(lightness=1.2)
    preview = render(pyramid.levels[1], InGamut(edit, "srgb", pyramid.full.peak).effect())
    saved = render(pyramid.full, edit.effect())
    assert_allclose(preview.pixels.astype(int), saved.pixels[::2, ::2], atol=1)


@pytest.mark.parametrize("command", [("edit",), ("underwater", *WATER)])
def test_a_guess_is_told_on_standard_error_until_it_is_settled(tmp_path, command):
    arguments = *command, CASES / "float255_a.tif", "-o", tmp_path / "a.png"
    guessed = colorlab(*arguments)
    assert guessed.status == 0 and "float255_a.tif: Its floats reach 200" in guessed.err
    content = (tmp_path / "a.png").read_bytes()
    assert colorlab(*arguments, "--full-scale", "255").err == ""
    assert (tmp_path / "a.png").read_bytes() == content


def test_a_batch_of_raws_jpegs_and_guesses(tmp_path, photograph, monkeypatch):
    folder, made = tmp_path / "shots", tmp_path / "made"
    folder.mkdir()
    for source, name in (
        (photograph, "a.JPG"),
        (CASES / "raw_thumb_a.dng", "a.dng"),
        (CASES / "float255_a.tif", "b.tif"),
    ):
        shutil.copy(source, folder / name)
    with monkeypatch.context() as patched:
        patched.setitem(sys.modules, "rawpy", None)
        outcome = colorlab("underwater", folder, "-o", made, *WATER)
    assert outcome.status == 0 and "Made 2 of 2" in outcome.out
    assert "camera raw beside its JPEG" in outcome.err and "b.tif: Its floats" in outcome.err

    shutil.copy(CASES / "raw_thumb_a.dng", folder / "alone.DNG")
    flags = *WATER, "--keep-location", "--full-scale", "255", "--resume"
    outcome = colorlab("underwater", folder, "-o", made, *flags)
    assert "Made 3 of 3 pictures; skipped" in outcome.out and "b.tif" not in outcome.err
    entries = json.loads((made / "manifest.json").read_text())["entries"]
    places = [
        GPS in Image.open(made / each["output"]).getexif()
        for each in entries
        if "JPG" in each["input"]
    ]
    assert places == [False, True]
    assert "3 were there already" in colorlab("underwater", folder, "-o", made, *flags).out


@pytest.mark.parametrize("command", ["edit", "underwater"])
def test_a_write_protected_file_is_not_replaced(tmp_path, photograph, command):
    kept = tmp_path / "kept.png"
    kept.write_bytes(b"precious")
    kept.chmod(0o444)
    assert colorlab(command, photograph, "-o", kept).failed_with("write-protected")
    with pytest.raises(ValueError, match="write-protected"):
        write_atomically(kept, b"new")
    assert kept.read_bytes() == b"precious"
    write_atomically(kept, b"new", is_own=True)
    assert kept.read_bytes() == b"new"
