"""Files that may not be committed, read from ../shared."""

import csv
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def shared(relative):
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        if os.environ.get("CI") == "true":
            pytest.fail(f"../shared/{relative} is missing")
        pytest.skip(f"needs ../shared/{relative}, which cannot be bundled")
    return path


def expected_rows(study):
    with shared("expected.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["study"] == study]
    assert rows
    return rows
