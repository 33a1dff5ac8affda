"""Damaged files give a result or a clear error, and nothing else. COLORLAB_FUZZ sets the rounds."""

import json
import os
import random
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.lessons import COURSE, lessons_in
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.measurements import read_pairs, read_patches
from colorlab_gui.files.spectra.reading import read_spectra
from colorlab_gui.model.document.scene_files import read_scene
from colorlab_gui.model.lessons.documents import read_lesson
from tests.support import tables

ROUNDS = int(os.environ.get("COLORLAB_FUZZ", "150"))
V1 = Path(__file__).parents[1] / "fixtures" / "v1"
SCRAPS = [
    *b',;\t "\n.-0eE%#<>{}[]\0\xff',
    b"1e999",
    b"nan",
    b"9" * 400,
    b"1e-320",
    b"\r\n\r\n",
    b"1e300",
]
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    1e308,
    1e100,
    10**400,
    "",
    "\0",
    "\ud800",
    "x" * 9000,
    [],
    [[]],
    {},
    [1.0] * 3,
]


def read_colours(path):
    assert np.isfinite(read_spectra(path).xyz()).all()


TEXTS = {
    "columns": (read_colours, tables.two_spectra()),
    "rows": (
        read_colours,
        tables.table(
            zip(*(line.split(",") for line in tables.two_spectra().split()), strict=True), ";"
        ),
    ),
    "CGATS": (read_colours, tables.cgats()),
    "TM-27": (read_colours, tables.tm27()),
    "rawtoaces": (read_colours, tables.rawtoaces()),
    "pairs": (read_pairs, tables.pairs(14)),
    "patches": (read_patches, tables.patches()),
}
TEXTS |= {
    name: (read_colours, (V1.parent / "spectra" / name).read_text("utf-8"))
    for name in (
        "cxf-a.cxf",
        "jcamp-a.jdx",
        "raw-columns-a.txt",
        "two-tables-a.csv",
        "display-a.ccss",
        "detector-overlap-a.sig",
        "stated-kind-a.csv",
    )
} | {"packed JCAMP": (read_colours, tables.PACKED_JCAMP)}


def damaged(content, chance):
    for _ in range(chance.choice([1, 1, 2, 5])):
        start = chance.randrange(len(content) + 1)
        scrap = chance.choice([*SCRAPS, b"", content[chance.randrange(len(content) + 1) :][:30]])
        scrap = bytes([scrap]) if isinstance(scrap, int) else scrap
        content = content[:start] + scrap + content[start + chance.choice([0, 1, 3, 40, 9999]) :]
    return content


@pytest.mark.parametrize("kind", TEXTS)
def test_text_readers(tmp_path, kind):
    (read, text), path = TEXTS[kind], tmp_path / "file.txt"
    path.write_text(text, encoding="utf-8")
    read(path)
    for seed in range(ROUNDS):
        path.write_bytes(damaged(text.encode(), random.Random(seed)))
        try:
            read(path)
        except InputError as error:
            assert path.name in str(error), seed


@pytest.mark.parametrize(
    "make", [lambda rows: tables.xlsx(a=rows, b=rows), tables.ods], ids=["xlsx", "ods"]
)
def test_workbooks(tmp_path, make):
    """Mostly damaged inside the archive, since its checksums catch what is damaged outside."""
    content, path, read = make(tables.rows_of(tables.two_spectra())), tmp_path / "book", 0
    parts = tables.unzipped(content)
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        (name,) = chance.choices(list(parts), [len(part) for part in parts.values()])
        inside = tables.zipped(parts | {name: damaged(parts[name], chance)})
        path.write_bytes(inside if seed % 4 else damaged(content, chance))
        try:
            read_colours(path)
            read += 1
        except InputError as error:
            assert path.name in str(error), seed
    assert 0 < read < ROUNDS


def places(value):
    for key in value if isinstance(value, dict) else range(min(len(value), 3)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


@pytest.mark.parametrize(
    ("source", "read"),
    [
        (V1 / "scene.colorlab", read_scene),
        (V1 / "lesson.lesson", read_lesson),
        (lessons_in(COURSE)[0], read_lesson),
    ],
)
def test_documents(tmp_path, source, read):
    content, path, named = source.read_bytes(), tmp_path / source.name, 0
    for seed in range(ROUNDS):
        chance, document = random.Random(seed), json.loads(content)
        holder, key = chance.choice(list(places(document)))
        holder[key] = chance.choice(ODD_VALUES)
        path.write_bytes(json.dumps(document).encode() if seed % 4 else damaged(content, chance))
        with suppress(InputError):
            named += bool(read(path, Library().contents).omissions)
    assert ROUNDS / 3 < named < ROUNDS


@pytest.mark.parametrize("read", [read_spectra, lambda path: read_scene(path, Library().contents)])
def test_deep_nesting_and_huge_files_are_refused(tmp_path, read):
    path = tmp_path / "odd.json"
    path.write_text("[" * 200_000)
    with pytest.raises(InputError, match="nested too deeply"):
        read(path)
    os.truncate(path, 2**33)
    with pytest.raises(InputError, match="larger than the limit"):
        read(path)
