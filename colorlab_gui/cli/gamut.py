"""colorlab gamut"""

import json
import textwrap
from argparse import ArgumentParser, Namespace
from itertools import pairwise
from pathlib import Path

from colorlab_gui.cli import paths
from colorlab_gui.cli.flags import add_flag
from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import UnknownEntry
from colorlab_gui.core.solids.registry import SOLIDS, Solid, SolidOptions
from colorlab_gui.core.solids.report import RING_EDGES, Report, report
from colorlab_gui.files.gamuts.stored import PRESS, read_gamut
from colorlab_gui.files.library.library import Library


def add_arguments(parser: ArgumentParser) -> None:
    solids = textwrap.fill(
        f"solids: {' '.join(SOLIDS.ids())} {PRESS.id}", 80, break_on_hyphens=False
    )
    parser.epilog = f"{solids}\nVolumes are in CIELAB, after Bradford adaptation to D50."
    parser.add_argument(
        "gamuts",
        metavar="GAMUT",
        nargs="+",
        help="an ICC profile, a measurement in CGATS (such as .ti3), or a solid's id",
    )
    add_flag(parser, SolidOptions, "intent")
    parser.add_argument("--json", action="store_true", help="print JSON")


def _solid(word: str, library: Library) -> Solid:
    path = Path(word)
    if not path.is_file():
        try:
            return library.catalogue[SOLIDS][word]
        except UnknownEntry as error:
            if not path.suffix and len(path.parts) == 1:
                raise InputError(f"There is no such file. {error}") from None
    record, notes = read_gamut(path)
    for note in notes:
        complain(f"{path.name}: {note}")
    return record.solid()


def _print_table(found: Report) -> None:
    names = [f"{k} {solid.name}" for k, solid in enumerate(found.solids, start=1)]
    width, numbers = max(*map(len, names), 12), range(1, len(names) + 1)
    covers = [f"covers {k}" for k in numbers] * (len(names) > 1)
    print(f"{'CIELAB, D50':<{width}}", *(f"{each:>10}" for each in ("volume", *covers)))
    for name, figures, shares in zip(names, found.figures, found.coverage, strict=True):
        cells = (f"{share:10.1%}" for share in shares[: len(covers)])
        print(f"{name:<{width}} {figures.volume:10,.0f}", *cells)
    print(f"\n{'Rings':<{width}}", *(f"{k:>10}" for k in numbers))
    for ring, (low, high) in enumerate(pairwise(RING_EDGES)):
        cells = (f"{each.layers[ring]:10,.0f}" for each in found.figures)
        print(f"{f'L* {low}–{high}':<{width}}", *cells)


def run(options: Namespace, library: Library) -> int:
    solids = [_solid(word, library) for given in options.gamuts for word in paths.matches(given)]
    found = report(solids, SolidOptions(intent=options.intent))
    if not options.json:
        _print_table(found)
        return 0
    gamuts = [
        {
            "name": solid.name,
            "volume": figures.volume,
            "rings": figures.layers.tolist(),
            "covers": shares.tolist(),
        }
        for solid, figures, shares in zip(solids, found.figures, found.coverage, strict=True)
    ]
    print(json.dumps({"gamuts": gamuts}, indent=1))
    return 0
