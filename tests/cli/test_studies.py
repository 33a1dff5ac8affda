import json

import pytest

from colorlab_gui.core.studies.registry import STUDIES
from tests.support.commands import colorlab
from tests.support.shared import expected_rows, shared

STUDIES_WITH_FIGURES = [each for each in STUDIES.ids() if each != "constancy"]


@pytest.mark.parametrize(
    "study",
    STUDIES_WITH_FIGURES,
)
def test_meets_the_expected_figures(study, monkeypatch):
    monkeypatch.setenv("COLORLAB_DATA", str(shared("data")))
    outcome = colorlab("study", study, "--json")
    assert (outcome.status, outcome.err) == (0, "")
    ours = {row["id"]: row for row in json.loads(outcome.out)["rows"]}
    for row in expected_rows(study):
        expected = pytest.approx(float(row["expected"]), abs=float(row["tolerance"]))
        assert ours[row["id"]]["value"] == expected, row["id"]
        assert ours[row["id"]]["published"] == (
            float(row["published"]) if row["published"] else None
        )


def test_rows_that_need_an_absent_set_are_left_out_and_the_set_is_named():
    outcome = colorlab("study", "ellipses", "--json")
    assert outcome.status == 0
    assert "luo-rigg" in outcome.err
    assert {row["id"].split("/")[-1] for row in json.loads(outcome.out)["rows"]} == {"macadam"}
    assert json.loads(colorlab("study", "underwater", "--json").out) == {"rows": []}


def test_constancy_prints_its_table():
    lines = [
        line.split() for line in colorlab("study", "constancy").out.splitlines() if "/" in line
    ]
    scores = {key: float(value) for key, value in lines}
    assert scores["observer/planck/vrhel/banded"] == pytest.approx(8.7, abs=0.05)
    assert scores["observer/planck/vrhel/lee"] == pytest.approx(2.2, abs=0.05)
    assert min(value for key, value in scores.items() if key.endswith("gaussian")) > 1
