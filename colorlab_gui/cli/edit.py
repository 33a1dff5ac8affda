"""colorlab edit"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from colorlab_gui.cli import paths
from colorlab_gui.cli.flags import add_flag, given
from colorlab_gui.cli.parsing import finite
from colorlab_gui.cli.picture_flags import add_picture_flags, read_and_tell
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.photo.editing import SATURATION, Edit
from colorlab_gui.core.photo.resampling import Resampling, resample
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.core.vision.deficiency import KINDS, Deficiency
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.images.writing import check_format, save_picture
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.photo.subject import InGamut


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    parser.epilog = (
        "All of it is done in linear light. Colours out of gamut come back at constant L and h."
    )
    add("input", metavar="IN", type=paths.one_file)
    add("-o", "--output", metavar="OUT", type=paths.path, required=True)
    add_flag(parser, Resampling, "blur")
    add_flag(parser, Resampling, "resize")
    add_flag(parser, Resampling, "rotation", "--rotate")
    add(
        "--blend",
        metavar="FILE",
        type=paths.one_file,
        help="another picture, cut to the same proportions",
    )
    add("--blend-share", metavar="SHARE", type=finite, help="of that picture (default: 0.5)")
    add_flag(parser, Edit, "hue")
    add_flag(parser, Edit, "lightness")
    second = parser.add_mutually_exclusive_group()
    add_flag(second, Edit, "strength", "--chroma")
    second.add_argument(
        "--saturation",
        metavar="N",
        type=finite,
        help=f"{SATURATION.help} It then stays as lightness changes, in place of chroma.",
    )
    add("--vision", choices=KINDS, help="last of all, show it as seen with this deficiency")
    add_flag(parser, Deficiency, "severity", default=None, metavar="K")
    add("--gamut", choices=RGB_STANDARDS, default="srgb", help="of the output (default: srgb)")
    add_picture_flags(parser)


def _within_a_turn(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def _as_seen(edit: Edit, vision: Deficiency, gamut: str, peak: float) -> Effect:
    """What is seen is the edited picture, whose colours are back in the gamut."""
    before = edit.effect() if edit == Edit() else InGamut(edit, gamut, peak).effect()
    return lambda planes, rows: vision.planes(before(planes, rows))


def run(options: Namespace, _library: Library) -> int:
    if options.blend_share is not None and not options.blend:
        raise InputError("--blend-share needs --blend.")
    if options.severity is not None and not options.vision:
        raise InputError("--severity needs --vision.")
    if not 0 <= (options.severity or 0) <= 1:
        raise InputError(f"--severity must be from 0 to 1, not {options.severity:g}.")
    vision = options.vision and Deficiency(options.vision, **given(options, "severity"))
    share = (
        0.0 if not options.blend else 0.5 if options.blend_share is None else options.blend_share
    )
    how = Resampling(share, options.blur, options.resize, _within_a_turn(options.rotation))
    edit = Edit(hue=_within_a_turn(options.hue), **given(options, "lightness", "strength"))
    if options.saturation is not None:
        SATURATION.check(options.saturation)
        edit = replace(edit, strength=options.saturation, second="saturation")
    check_format(options.output)
    for source in (options.input, options.blend or options.input):
        refuse_to_overwrite(source, options.output)
    picture = read_and_tell(options.input, options.full_scale)
    other = options.blend and read_and_tell(options.blend, options.full_scale)
    result = resample(picture, how, other=other)
    effect = _as_seen(edit, vision, options.gamut, result.peak) if vision else edit.effect()
    losses = save_picture(
        options.output, result, effect, options.gamut, keep_location=options.keep_location
    )
    print("; ".join([f"Wrote {options.output}", f"input: {picture.colour_note}", *losses]))
    return 0
