"""Pictures as other programs write them give their right colours, or say why not."""

import struct
import sys
import zlib

import colour
import imagecodecs
import numpy as np
import pillow_heif
import pytest
import pyvips
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.render import Target, render
from colorlab_gui.core.registry import BUILT_IN
from colorlab_gui.core.spectra.curves import SENSORS
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.files.distances.maps import read_map
from colorlab_gui.files.images import sample_path
from colorlab_gui.files.images.icc import profile_for
from colorlab_gui.files.images.reading import read_picture
from colorlab_gui.files.sniffing import kind_of
from tests.support.pictures import CASES, CODES, GREYS, middles, patches, written_dng, written_png
from tests.support.shared import shared

RGB, GREY = patches(CODES), patches(GREYS)
LINEAR = colour.cctf_decoding(RGB / 255)
AS_GREY = GREYS[:, None].repeat(3, axis=1)
HALF = np.full((16, 64), 128, np.uint8)
P3 = profile_for(Target(8, "display-p3"))


def check(path, codes=CODES, warning="", alpha=None, within=2, full_scale="auto"):
    """With no `warning` there must be none, and with no `alpha` the picture is opaque."""
    picture = read_picture(path, full_scale)
    rendering = render(picture)
    assert_allclose(middles(rendering.pixels), codes, atol=within)
    assert_allclose(
        255 if picture.alpha is None else middles(rendering.alpha), alpha or 255, atol=1
    )
    assert len(picture.warnings) == bool(warning), picture.warnings
    assert warning in "".join(picture.warnings)
    return picture


@pytest.fixture
def tiff(tmp_path):
    def write(pixels, photometric="rgb", **options):
        tifffile.imwrite(tmp_path / "a.tif", pixels, photometric=photometric, **options)
        return tmp_path / "a.tif"

    return write


def retag(path, **values):
    with tifffile.TiffFile(path, mode="r+") as file:
        for name, value in values.items():
            file.pages.first.tags[name].overwrite(value)
    return path


EXPECTED = {
    "argyll_l.png": {"codes": [(213, 120, 86), (35, 151, 175), (200, 57, 145), (60, 60, 59)]},
    "tiled_zstd_a.tif": {},
    "double.tif": {},
    "zstd.tif": {},
    "jpeg_planes.tif": {},
    "tiled_planar.tif": {"codes": [(190, 120, 90), (90, 150, 170), (170, 60, 140), (64, 64, 64)]},
    "extra_nir_a.tif": {"warning": "neither colour nor alpha"},
    "extra_then_alpha.tif": {"warning": "neither colour nor alpha"},
    "premul_a.avif": {"alpha": 128},
    "limited_premul_10.avif": {"alpha": 128},
    "mono_limited_a.avif": {"codes": AS_GREY},
    "mono_limited_10.avif": {"codes": AS_GREY},
    "mono_limited_premul_12.avif": {"codes": AS_GREY, "alpha": 128},
    "three_frames.avif": {"warning": "frame 1 of 3"},
    "cicp_narrow.png": {},
    "float255_a.tif": {"warning": "codes on 0–255; see --full-scale"},
    "twelve_in_16.tif": {},
    "pages_rgb.tif": {"codes": CODES[:, [0, 0, 0]], "warning": "page 1 of 3"},
    "icclab16.tif": {},
    "lab16_alpha.tif": {"alpha": [0, 255, 255, 255]},
    "meta_a.jpg": {},
}


@pytest.mark.parametrize("name", EXPECTED)
def test_the_cases(name):
    check(CASES / name, within=5, **EXPECTED[name])


def test_cicp_comes_before_a_profile():
    picture = read_picture(shared("files/images/icc/cicp-over-profile.png"))
    assert_allclose(render(picture).pixels[0, 0], (190, 120, 90), atol=2)


@pytest.mark.parametrize(
    "compression",
    [
        None,
        "lzw",
        "zlib",
        "packbits",
        "lzma",
        "zstd",
        "jpeg",
        "webp",
        "png",
        "jpeg2000",
        "jpegxl",
        "lerc",
    ],
)
@pytest.mark.parametrize("layout", [{"rowsperstrip": 16}, {"tile": (16, 48), "byteorder": ">"}])
def test_tiff_compressions_read_whole_and_are_refused_when_cut(tiff, compression, layout):
    path = tiff(RGB, compression=compression, **layout)
    check(path, within=3)
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(path)


@pytest.mark.parametrize("compression", [None, "lzw", "zlib", "zstd", "jpeg"])
def test_no_tile_is_made_up(tiff, compression):
    for sizes, words in (((9, 9, 9, 9), "damaged"), ((0, 0, 9, 9), "no pixels for 2")):
        noise = np.random.default_rng(1).integers(0, 256, RGB.shape, np.uint8)
        path = tiff(noise, compression=compression, tile=(16, 16))
        with tifffile.TiffFile(path) as file:
            whole = file.pages.first.databytecounts
        retag(
            path,
            TileByteCounts=[size and each - 60 for size, each in zip(sizes, whole, strict=True)],
        )
        with pytest.raises(InputError, match=words):
            read_picture(path)
    with pytest.raises(InputError, match="damaged"):
        read_picture(retag(tiff(RGB, compression=compression, tile=(16, 16)), ImageLength=32))
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(CASES / "cut_tiled_a.tif")


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"Compression": 32809}, "cannot read .TIFF compression 32809"),
        ({"PhotometricInterpretation": 10}, "cannot read .TIFF colour model ITULAB"),
        ({"ImageWidth": 60_000, "ImageLength": 60_000}, "limit is 500 megapixels"),
        ({"TileWidth": 2**20, "TileLength": 2**20}, "over the limit"),
    ],
)
def test_a_tiff_that_cannot_be_read_is_not_called_damaged(tiff, values, words):
    with pytest.raises(InputError, match=words):
        read_picture(retag(tiff(RGB, tile=(16, 16)), **values))


@pytest.mark.parametrize(
    ("mode", "compression"), [("RGB", "jpeg"), ("1", "group4"), ("L", "tiff_lzw")]
)
def test_a_hole_in_a_strip_is_refused(tmp_path, mode, compression):
    path, image = tmp_path / "a.tif", Image.open(sample_path("coffee")).convert(mode)
    image.save(path, compression=compression, software="no end")
    # libtiff warns of a text without its closing zero, though no pixel is harmed.
    path.write_bytes(path.read_bytes().replace(b"no end\0", b"no end!"))
    assert_array_equal(read_picture(path).pixels, Image.open(path).convert("RGB"))
    content = path.read_bytes()
    path.write_bytes(content[:1000] + bytes(600) + content[1600:])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(path)


def test_a_jpeg_that_lacks_only_its_last_rows_is_refused(tmp_path):
    Image.open(sample_path("coffee")).save(tmp_path / "a.jpg", quality=95, subsampling=0)
    content = (tmp_path / "a.jpg").read_bytes()
    (tmp_path / "b.jpg").write_bytes(content[:-400] + content[-2:])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_picture(tmp_path / "b.jpg")
    assert read_picture(tmp_path / "a.jpg").warnings == ()


def test_a_strip_may_be_over_fifty_megabytes(tiff):
    pixels = np.full((3000, 3000, 3), 40_000, np.uint16)
    path = tiff(pixels, compression="zlib", compressionargs={"level": 1}, rowsperstrip=3000)
    assert read_picture(path).pixels.min() == 40_000


@pytest.mark.parametrize("bits", [1, 2, 4, 10, 12, 14])
@pytest.mark.parametrize("photometric", ["minisblack", "miniswhite"])
def test_packed_greys(tiff, bits, photometric):
    top = 2**bits - 1
    codes = np.rint(GREYS / 255 * top).astype(np.uint8 if bits < 8 else np.uint16)
    stored = patches(top - codes if photometric == "miniswhite" else codes)
    path = tiff(stored.astype(bool) if bits == 1 else stored, photometric, bitspersample=bits)
    check(path, (codes / top * 255)[:, None].repeat(3, axis=1))


@pytest.mark.parametrize(
    ("pixels", "warning"),
    [
        (LINEAR.astype(np.float16), ""),
        (LINEAR.astype(np.float32), ""),
        (RGB.astype(np.uint32) * 0x01010101, ""),
        (RGB.astype(np.int16) * 128, "read as 0 to 32,767"),
        ((RGB.astype(int) * 257 - 32768).astype(np.int16), "read as -32,768 to 32,767"),
        ((RGB // 2).astype(np.int8), "read as 0 to 127"),
        (RGB.astype(np.int32), "read on 0–255"),
        (RGB + np.float32(0.3), "codes on 0–255"),
        (RGB * 257.0, "codes on 0–65,535"),
    ],
)
def test_types_of_sample_in_planes(tiff, pixels, warning):
    check(tiff(np.moveaxis(pixels, 2, 0), planarconfig="separate"), warning=warning)


@pytest.mark.parametrize("white", [1023, 4095, 16383])
def test_fewer_bits_in_sixteen(tiff, tmp_path, white):
    codes = np.rint(RGB / 255 * white).astype(np.uint16)
    check(tiff(codes, extratags=[(281, "H", 3, [white] * 3)]))
    check(tiff(np.dstack([codes, np.full((16, 64), 65535, np.uint16)])), full_scale=str(white))
    # Nothing tells these from a dark picture.
    check(tiff(codes), middles(codes) / 257, "may have fewer bits; see --full-scale")
    codes[0, 0] = white
    path = written_png(tmp_path / "saturated.png", codes)
    check(path, warning="taken as white")
    check(path, middles(codes) / 257, full_scale="65535")
    check(path, middles(codes).clip(0, 255), "are cut at 255", full_scale="255")


def test_dark_and_hdr_pictures_keep_their_light(tiff):
    check(tiff((RGB // 16).astype(np.uint16) * 257), CODES // 16)
    check(tiff(RGB.astype(np.uint16) * 40, iccprofile=profile_for(Target(16))), CODES / 257 * 40)
    for levels, warns in (
        ((0.05, 0.4, 3, 200), False),
        ((1, 2, 4, 8), False),
        ((30, 90, 400, 900), True),
    ):
        picture = read_picture(tiff(patches(levels, np.float32), "minisblack"))
        assert_allclose(middles(picture.pixels)[:, 0], levels)
        assert bool(picture.warnings) == warns
    check(tiff(RGB / 255), full_scale="1-encoded")
    assert read_picture(CASES / "float255_a.tif", "1").pixels.max() == 200
    check(tiff(RGB.astype(np.float32), extratags=[(341, "f", 3, [255] * 3)]))


def test_kinds_of_alpha(tiff):
    check(tiff(np.dstack([RGB, HALF]), extrasamples=["unassalpha"]), alpha=128)
    check(tiff(np.dstack([RGB // 2, HALF]), extrasamples=["assocalpha"]), alpha=128)
    check(tiff(np.dstack([LINEAR / 2, HALF / 255]), extrasamples=["assocalpha"]), alpha=128)
    check(tiff(np.dstack([RGB, HALF]).astype(np.float32)), warning="0–255", alpha=128)
    bands = np.dstack([GREY, HALF, HALF])
    check(tiff(bands, "minisblack", planarconfig="contig"), AS_GREY, "3 channels")


def test_palettes_ycbcr_lab_and_logluv(tiff, tmp_path):
    path, table = tmp_path / "b.tif", np.zeros((3, 256), np.uint16)
    table[:, :4] = CODES.T
    for scale in (1, 257):
        check(tiff(patches(range(4), np.uint8), "palette", colormap=table * scale))
    indexed = np.dstack([patches(range(4), np.uint8), np.full((16, 64), 5, np.uint8)])
    # tifffile writes no palette with alpha, so the table goes in under a private tag.
    colours = (65000, "H", 48, table[:, :16].ravel())
    with_alpha = tiff(indexed, "minisblack", bitspersample=4, extrasamples=[2], extratags=[colours])
    retag(with_alpha, PhotometricInterpretation=3)
    with_alpha.write_bytes(
        with_alpha.read_bytes().replace(struct.pack("<HH", 65000, 3), struct.pack("<HH", 320, 3))
    )
    check(with_alpha, alpha=85)
    for compression in ("raw", "tiff_lzw", "jpeg"):
        Image.fromarray(RGB).convert("YCbCr").save(path, compression=compression)
        check(path, within=3)
    to_lab = ImageCms.buildTransform(*map(ImageCms.createProfile, ("sRGB", "LAB")), "RGB", "LAB")
    ImageCms.applyTransform(Image.fromarray(RGB), to_lab).save(path)
    check(path, within=3)
    check(tiff(tifffile.imread(path) ^ np.uint8([0, 128, 128]), "icclab"), within=3)
    xyz = pyvips.Image.new_from_array(100 * colour.sRGB_to_XYZ(RGB / 255)).cast("float")
    xyz.copy(interpretation="xyz").tiffsave(path)
    check(path, within=4)


def test_subsampled_ycbcr(tiff):
    luma, blue, red = np.moveaxis(np.array(Image.fromarray(RGB).convert("YCbCr"))[::2, ::2], 2, 0)
    blocks = np.dstack([luma] * 4 + [blue, red]).reshape(8, 64, 3)
    path = tiff(blocks, "ycbcr", subsampling=(1, 1), compression="lzw")
    check(retag(path, ImageLength=16, RowsPerStrip=16, YCbCrSubSampling=(2, 2)), within=3)
    with pytest.raises(InputError, match="damaged"):
        read_picture(retag(path, StripByteCounts=40))


@pytest.mark.parametrize("compression", ["raw", "jpeg"])
def test_cmyk_tiffs_read_as_a_jpeg_of_the_same_inks(tmp_path, compression):
    inks = Image.fromarray(RGB).convert("CMYK")
    inks.save(tmp_path / "a.jpg", quality=100)
    inks.save(tmp_path / "a.tif", compression=compression)
    check(tmp_path / "a.tif", middles(render(read_picture(tmp_path / "a.jpg")).pixels), within=4)


@pytest.mark.parametrize(
    ("first", "warning"),
    [({"subfiletype": 1}, ""), ({"subfiletype": 1, "subifds": 1}, ""), ({}, "page 2 of 2")],
)
def test_a_thumbnail_before_the_picture(tmp_path, first, warning):
    with tifffile.TiffWriter(tmp_path / "a.tif", bigtiff=not first) as file:
        file.write(RGB[::4, ::4] // 2, **first)
        file.write(RGB[:, ::-1], extratags=[(274, "H", 1, 2)])
    assert check(tmp_path / "a.tif", warning=warning).orientation == 2


@pytest.mark.parametrize("suffix", ["gif", "webp", "png", "avif", "tif", "mpo"])
def test_later_frames_are_named(tmp_path, suffix):
    first, *later = (Image.fromarray(RGB // each) for each in (1, 2, 3))
    first.save(tmp_path / f"a.{suffix}", save_all=True, append_images=later, quality=100)
    if suffix == "mpo":
        # Pillow marks later pictures as of no kind, where a stereo camera marks them as views.
        content = bytearray((tmp_path / "a.mpo").read_bytes())
        entries = content.index(struct.pack("<I", 0x030000), content.index(b"MPF\0") + 50)
        content[entries + 18] = content[entries + 34] = 2
        (tmp_path / "a.mpo").write_bytes(content)
    check(tmp_path / f"a.{suffix}", warning="1 of 3 was read", within=4)


def test_heic_of_several_images_premultiplied_deep_or_narrow(tmp_path):
    path, exact = tmp_path / "a.heic", {"quality": -1, "chroma": 444}
    heif = pillow_heif.from_pillow(Image.fromarray(RGB // 2))
    heif.add_from_pillow(Image.fromarray(RGB))
    heif.save(path, primary_index=1, **exact)
    check(path, warning="image 2 of 2")
    pillow_heif.encode("RGBa", (64, 16), np.dstack([RGB // 2, HALF]).tobytes(), path, **exact)
    check(path, alpha=128, within=4)
    narrow = np.rint(16 + GREY / 255 * 219).astype(np.uint8)
    pillow_heif.encode("L", (64, 16), narrow.tobytes(), path, full_range_flag=0, **exact)
    check(path, AS_GREY)
    pillow_heif.encode("RGBA;16", (64, 16), b"\xff" * 8192, path, **exact)
    assert read_picture(path).alpha.min() == read_picture(path).pixels.min() == 65535


@pytest.mark.parametrize("primaries", [1, 4, 5, 6, 7, 8, 9, 10, 11, 12, 22])
def test_all_h273_primaries(tmp_path, primaries):
    from colour.models.rgb import itut_h_273 as h273

    white = h273.CCS_WHITEPOINTS_ITUTH273[primaries]
    to_xyz = h273.MATRICES_ITUTH273_RGB_TO_XYZ[primaries]
    linear = colour.XYZ_to_sRGB(CODES / 255 @ to_xyz.T, white, "Bradford", False)
    path = written_png(tmp_path / "a.png", RGB, cICP=bytes([primaries, 8, 0, 1]))
    assert_allclose(read_picture(path).linear(slice(1), slice(8, 64, 16)).T, linear, atol=2e-3)


def test_unknown_code_points_are_named(tmp_path):
    check(written_png(tmp_path / "a.png", RGB, cICP=bytes([77, 13, 0, 1])), warning="point 77")
    profile = b"P3\0\0" + zlib.compress(P3)
    path = written_png(tmp_path / "a.png", RGB, cICP=bytes([1, 99, 0, 1]), iCCP=profile)
    picture = read_picture(path)
    assert (picture.colour_note, len(picture.warnings)) == ("Display P3", 1)
    content = (CASES / "premul_a.avif").read_bytes()
    (tmp_path / "a.avif").write_bytes(content.replace(b"nclx\0\1\0\r", b"nclx\0\1\0\x63"))
    check(tmp_path / "a.avif", warning="point 99", alpha=128, within=5)


@pytest.mark.parametrize("suffix", ["png", "jpg", "tif", "webp"])
@pytest.mark.parametrize("fault", ["junk", "cut", "cut table", "grey", "cmyk"])
def test_a_profile_that_is_not_applied_is_not_named(tmp_path, suffix, fault):
    profile = {
        "junk": b"junk" * 99,
        "cut": P3[:300],
        "cut table": Image.open(CASES / "argyll_l.png").info["icc_profile"][:2000],
        "grey": bytes(imagecodecs.cms_profile("gray", gamma=1.0)),
        "cmyk": P3[:16] + b"CMYK" + P3[20:],
    }[fault]
    Image.fromarray(RGB).save(tmp_path / f"a.{suffix}", icc_profile=profile, quality=100)
    picture = check(tmp_path / f"a.{suffix}", warning="profile is not applied", within=3)
    assert picture.colour_note == "no usable profile, assumed to be sRGB"


@pytest.mark.parametrize(("suffix", "kind"), [("png", "rgb"), ("png", "gray"), ("webp", "gray")])
def test_a_grey_picture_takes_a_grey_or_an_rgb_profile(tmp_path, suffix, kind):
    linear = (
        profile_for(Target(32))
        if kind == "rgb"
        else bytes(imagecodecs.cms_profile("gray", gamma=1.0))
    )
    Image.fromarray(GREY).save(tmp_path / f"a.{suffix}", icc_profile=linear, lossless=True)
    check(tmp_path / f"a.{suffix}", 255 * colour.cctf_encoding(AS_GREY / 255))


ADOBE = {0x13E: (0.313, 0.329), 0x13F: (0.64, 0.33, 0.21, 0.71, 0.15, 0.06)}


@pytest.mark.parametrize(
    ("name", "first", "private", "is_adobe", "warning"),
    [
        ("a.jpg", {}, {0xA001: 0xFFFF, 0xA005: {1: "R03"}}, True, ""),
        ("a.tif", ADOBE, {}, True, ""),
        ("a.jpg", ADOBE, {0xA001: 0xFFFF}, True, ""),
        ("a.jpg", {}, {0xA001: 2}, True, ""),
        ("_DSC0001.jpg", {}, {0xA001: 0xFFFF}, True, "such a name"),
        ("a.jpg", {}, {0xA001: 0xFFFF}, False, ""),
        ("_DSC0001.jpg", {}, {0xA001: 1, 0xA005: {1: "R98"}}, False, ""),
        ("a.jpg", {}, {0xA001: 1, 0xA005: {1: "R03"}}, False, "both"),
    ],
)
def test_a_cameras_adobe_rgb_mode(tmp_path, name, first, private, is_adobe, warning):
    exif = Image.Exif()
    exif.update(first | {0x8769: private})
    Image.fromarray(RGB).save(
        tmp_path / name, exif=exif.tobytes(), **{"quality": 100} if "jpg" in name else {}
    )
    adobe = colour.RGB_to_RGB(CODES / 255, "Adobe RGB (1998)", "sRGB", None, True, False)
    picture = read_picture(tmp_path / name)
    assert_allclose(picture.colour_at(8, 8), adobe[0] if is_adobe else LINEAR[0, 0], atol=0.012)
    assert warning in " ".join(picture.warnings) and bool(warning) == bool(picture.warnings)


@pytest.mark.parametrize("name", ["dcf_adobe_a.jpg", "dcf_adobe.tif"])
def test_the_adobe_rgb_cases(name):
    assert_allclose(render(read_picture(CASES / name)).pixels[8, 8], (233, 57, 46), atol=3)


@pytest.mark.parametrize("name", ["a.dng", "renamed.tif"])
def test_camera_raw_is_developed_to_linear_light(tmp_path, name):
    scene = np.tile(LINEAR, (4, 1, 1))
    picture = check(written_dng(tmp_path / name, np.rot90(scene), orientation=6))
    assert (picture.bit_depth, picture.metadata.artist) == (16, "Raw Author")
    camera = next(each for each in BUILT_IN[SENSORS] if not each.is_observer)
    assert (
        from_camera(picture, NamedConditions(sensor=camera.id).resolved(BUILT_IN).viewing)
        is picture
    )


def test_a_raw_never_gives_its_thumbnail(tmp_path):
    picture = read_picture(CASES / "raw_thumb_a.dng")
    assert (picture.width, picture.height) == (384, 96)
    (tmp_path / "cut.dng").write_bytes((CASES / "raw_thumb_a.dng").read_bytes()[:40_000])
    tifffile.imwrite(tmp_path / "unknown.nef", RGB)
    for name in ("cut.dng", "unknown.nef"):
        with pytest.raises(InputError, match="camera raw"):
            read_picture(tmp_path / name)


@pytest.mark.parametrize(
    "start",
    [
        b"II*\0\x10\0\0\0CR\2\0",
        b"\0\0\0\x18ftypcrx ",
        b"IIRO",
        b"IIU\0",
        b"FUJIFILMCCD-RAW ",
        34713,
        32767,
        65535,
    ],
)
def test_raw_is_known_by_its_content_and_names_the_extra(tiff, monkeypatch, start):
    path = tiff(RGB)
    if isinstance(start, int):
        retag(path, Compression=start)
    else:
        path.write_bytes(start + bytes(999))
    path = path.rename(path.with_suffix(".bin"))
    assert kind_of(path) == "picture"
    monkeypatch.setitem(sys.modules, "rawpy", None)
    with pytest.raises(InputError, match="is camera raw, which needs the 'raw' extra"):
        read_picture(path)


def test_a_sound_jpeg_of_twelve_bits_is_not_called_damaged(tmp_path):
    content = imagecodecs.jpeg8_encode(RGB.astype(np.uint16) * 16, bitspersample=12)
    (tmp_path / "a.jpg").write_bytes(content)
    with pytest.raises(InputError, match="kind that ColorLab cannot read"):
        read_picture(tmp_path / "a.jpg")


@pytest.mark.parametrize("value", [256, 70_000, -1])
def test_a_text_pgm_may_not_pass_its_maximum(tmp_path, value):
    (tmp_path / "a.pgm").write_text(f"P2 2 1 255\n255 {value}\n")
    with pytest.raises(InputError, match=f"holds {value}, and its header allows 0 to 255"):
        read_map(tmp_path / "a.pgm")
