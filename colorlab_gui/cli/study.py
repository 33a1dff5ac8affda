"""colorlab study"""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.studies.registry import STUDIES
from colorlab_gui.files.library.library import Library


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", help="the study; without one, list them")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(options: Namespace, library: Library) -> int:
    if options.name is None:
        if options.json:
            print(
                json.dumps({"studies": [{"id": study.id, "name": study.name} for study in STUDIES]})
            )
        else:
            print("\n".join(f"{study.id:<20}{study.name}" for study in STUDIES))
        return 0
    study = STUDIES[options.name]
    if absent := library.data.absent(*study.needs):
        names = ", ".join(each.id for each in absent)
        complain(
            f"Rows are left out for lack of these data sets: {names}. See 'colorlab data --help'."
        )
    rows = study.rows(library.catalogue)
    if options.json:
        print(json.dumps({"rows": [asdict(row) for row in rows]}, indent=1))
        return 0
    width = max((len(row.id) for row in rows), default=0)
    print(f"{study.name}\n\n{'':<{width}}{'computed':>13}{study.beside:>12}")
    for row in rows:
        value = f"{row.value:.0f}" if abs(row.value) >= 1e4 else f"{row.value:.5g}"
        published = "" if row.published is None else f"{row.published:g}"
        print(f"{row.id:<{width}}{value:>13}{published:>12}".rstrip())
    if study.remark:
        print(f"\n{study.remark}")
    return 0
